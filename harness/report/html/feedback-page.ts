import type { CourseModule, Transcript } from '../../course/index.ts';
import type { Assessment, ExampleResult, ExerciseResult, TranscriptResult } from '../../grading/index.ts';
import { type MarkedStudent, notesForStudent } from '../../grading/index.ts';
import { wentWrong } from '../failures.ts';
import { type Content, html, Markup } from './markup.ts';
import { PageFrame } from './page.ts';
import { badge, courseTitle, failure, markText, noteList, studentHeader } from './parts.ts';

const NOT_MARKED = 'This work could not be marked automatically. That is not a 0: your instructor will look at it.';

/** A published transcript with its lines ready to print: they are the same for the whole class. */
interface Reprint {
  transcript: Transcript;
  lines: string[];
  whole: string;
}

/** Writes students' pages. Of a hidden transcript they give only how many examples passed. */
export class FeedbackPages {
  private readonly frame = new PageFrame(['shared.css']);
  private readonly title: string;
  private readonly reprints: Map<string, Reprint>;

  constructor(modules: CourseModule[]) {
    this.title = courseTitle(modules);
    const published = modules.flatMap(({ transcripts }) => transcripts).filter(({ hidden }) => !hidden);
    this.reprints = new Map(published.map((transcript) => [transcript.path, reprintOf(transcript)]));
  }

  pageFor(student: MarkedStudent): string {
    const { name, assessment } = student;
    const transcripts = assessment.transcripts.flatMap((result) => {
      const reprint = this.reprints.get(result.path);
      return reprint ? transcriptCard(reprint, result) : [];
    });
    return html`${this.frame.start(`Feedback for ${name}`)}
      ${studentHeader(`Feedback · ${this.title}`, name, assessment.mark)}
      ${noteList([...(assessment.mark === null ? [NOT_MARKED] : []), ...notesForStudent(student)])}
      ${transcripts.length > 0 && html`<h2>Transcripts <a href="#results">Skip to the results</a></h2>`}
      ${transcripts}
      <h2 id="results">Results</h2>
      ${resultsTable(assessment)}
      ${this.frame.end()}`.text;
  }
}

function reprintOf(transcript: Transcript): Reprint {
  const inExample = new Set(
    transcript.examples.flatMap(({ line, endLine }) => Array.from({ length: endLine - line + 1 }, (_, i) => line + i)),
  );
  const lines = transcript.text
    .split(/(?<=\n)/)
    .map((line, index) => (inExample.has(index + 1) || line === '\n' ? exampleLine(line) : html`<i>${line}</i>`).text);
  return { transcript, lines, whole: lines.join('') };
}

function exampleLine(line: string): Markup {
  const [prompt = ''] = /^ *(>>>|\.\.\.)(?= )/.exec(line) ?? [];
  return html`${prompt && html`<b>${prompt}</b>`}${line.slice(prompt.length)}`;
}

function transcriptCard({ transcript, lines, whole }: Reprint, result: TranscriptResult): Markup {
  const parts: Markup[] = [];
  const print = (text: string) => text && parts.push(html`<pre>${new Markup(text)}</pre>`);
  let printed = 0;
  for (const [index, { endLine, options, countsFor }] of transcript.examples.entries()) {
    const outcome = result.examples[index];
    if (!outcome || !wentWrong(outcome)) continue;
    print(withoutLeadingBlanks(lines.slice(printed, endLine)));
    parts.push(failure(outcome, `Line ${outcome.line}${countsFor.length > 0 ? '' : ' · not counted'}`, options));
    printed = endLine;
  }
  print(printed === 0 ? whole : withoutLeadingBlanks(lines.slice(printed)));
  return html`<section class="card">
    <h3>${result.module}/${transcript.file} <small>${passedOf(result.examples)} examples passed</small></h3>
    ${parts}${noteList(result.notes)}</section>`;
}

function withoutLeadingBlanks(lines: string[]): string {
  return lines.join('').replace(/^\n+/, '');
}

function resultsTable({ exercises, modules, mark }: Assessment): Markup {
  const rows = modules.map((module) => {
    const heading = html`<tr class="group"><th colspan="4">${module.name}</th><td>${markText(module.mark)}</td></tr>`;
    const own = exercises.filter((exercise) => exercise.module === module.name);
    const totalWeight = own.reduce((sum, { weight }) => sum + weight, 0);
    return [modules.length > 1 && heading, own.map((exercise) => resultRow(exercise, totalWeight))];
  });
  return html`<div class="card scroll" tabindex="0" role="region" aria-label="Results"><table class="results">
    <thead><tr><th>Exercise</th><th>Result</th><th>Published passed</th><th>Hidden passed</th><th>Points</th></tr></thead>
    <tbody>${rows}</tbody>
    <tfoot><tr><th colspan="4">Mark, out of 10</th><td>${markText(mark)}</td></tr></tfoot>
    </table></div>`;
}

function resultRow(exercise: ExerciseResult, totalWeight: number): Markup {
  const { name, verdict, score, weight, examples, brokenRules } = exercise;
  const worth = totalWeight > 0 ? (10 * weight) / totalWeight : 0;
  const count = (hidden: boolean) => passedOf(examples.filter((example) => example.hidden === hidden));
  return html`<tr><th scope="row">${name}${brokenRules.map((rule) => html`<p>${rule}</p>`)}</th>
    <td>${badge(verdict)}</td><td>${count(false)}</td><td>${count(true)}</td>
    <td>${verdict === 'error' ? '–' : (score * worth).toFixed(2)}<small> / ${worth.toFixed(2)}</small></td></tr>`;
}

function passedOf(examples: ExampleResult[]): Content {
  const passed = examples.filter(({ verdict }) => verdict === 'pass').length;
  // Where nothing went wrong, an example was skipped only because the transcript says so.
  const total = passed === 0 || examples.some(wentWrong) ? examples.length : passed;
  return total === 0 ? '–' : `${passed} of ${total}`;
}
