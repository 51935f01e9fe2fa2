import type { WrongAnswer } from '../../grading/index.ts';
import { type ClassTally, type ExerciseTally, passRate, type StudentRow } from '../../grading/index.ts';
import { clip } from '../../support/index.ts';
import { counted } from '../layout.ts';
import { type ExampleInContext, type ExampleIndex, prompted } from './example-index.ts';
import { html, type Markup } from './markup.ts';
import { markedChanges } from './parts.ts';

const OPEN_ANSWERS = 3;
const LISTED_ANSWERS = 30;
const SOURCE_SHOWN = 1000;

/** For each exercise, what the class got wrong, most common first. */
export function wrongAnswerList({ exercises, students, modules }: ClassTally, index: ExampleIndex): Markup {
  const card = (exercise: ExerciseTally, place: number) => {
    const answers = exercise.wrongAnswers.mostCommonFirst();
    const items = answers
      .slice(0, LISTED_ANSWERS)
      .map((answer) => answerItem(answer, index.find(exercise.module, answer), students));
    const folded = items.slice(OPEN_ANSWERS);
    const more =
      counted(folded.length, 'more answer') + (answers.length > LISTED_ANSWERS ? ', without the rarest' : '');
    const title = modules.length > 1 ? `${exercise.module}/${exercise.name}` : exercise.name;
    return html`<section class="card" id="exercise-${place}">
      <h3>${title} <small>${passRate(exercise)} passed</small></h3>
      ${items.slice(0, OPEN_ANSWERS)}${items.length === 0 && html`<p class="more">No wrong answers.</p>`}
      ${folded.length > 0 && html`<details><summary>${more}</summary>${folded}</details>`}
      </section>`;
  };
  return html`<h2 id="wrong-answers">Wrong answers, most common first</h2>${exercises.map(card)}`;
}

function answerItem(answer: WrongAnswer, found: ExampleInContext | undefined, students: StudentRow[]): Markup {
  const { count, file, line, got, raised, difference } = answer;
  const links = answer.students.map((place, position) => [
    position > 0 && ', ',
    html`<a href="#student-${place}">${students[place]?.name}</a>`,
  ]);
  const unnamed = count - links.length;
  const example = found && found.setUp + prompted(found.example.source) + found.example.want;
  const marked = raised ? got : markedChanges(found?.example.want ?? '', got).got;
  return html`<div class="answer">
    <div><p class="place">${file}, line ${line}</p><pre>${clip(example ?? '', SOURCE_SHOWN, 'ends')}</pre></div>
    <div><p><b>${counted(count, 'student')}</b> ${raised ? 'raised' : 'got'}${got === '' && ' nothing'}</p>
    ${got && html`<pre class="got">${marked}</pre>`}${difference && html`<p><code>${difference}</code></p>`}
    <p class="who">${links}${unnamed > 0 && ` and ${unnamed} more`}</p></div></div>`;
}
