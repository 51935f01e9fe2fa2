import { type CourseModule, type Transcript, transcriptKey } from '../../course/index.ts';
import type { ExampleResult, ExerciseResult, TranscriptResult } from '../../grading/index.ts';
import { exerciseKey, finalMarks, finalScore, type MarkedStudent, notesForStudent } from '../../grading/index.ts';
import { wentWrong } from '../failures.ts';
import { ExampleIndex } from './example-index.ts';
import { type Content, html, Markup } from './markup.ts';
import { PageFrame } from './page.ts';
import {
  badge,
  courseTitle,
  diagnosticList,
  failure,
  finalMarkText,
  markRemarks,
  markText,
  noteList,
  studentHeader,
} from './parts.ts';

/** A published transcript with its lines ready to print: they are the same for the whole class. */
interface Reprint {
  transcript: Transcript;
  lines: string[];
  whole: string;
}

/** Writes students' pages. Of a hidden transcript they give only how many examples passed, unless `revealHidden`. */
export class FeedbackPages {
  private readonly frame = new PageFrame(['shared.css']);
  private readonly reprints: Map<string, Reprint>;
  private readonly revealed?: ExampleIndex;

  constructor(modules: CourseModule[], { revealHidden = false } = {}) {
    const published = modules.flatMap(({ transcripts }) => transcripts).filter(({ hidden }) => !hidden);
    this.reprints = new Map(published.map((transcript) => [transcriptKey(transcript), reprintOf(transcript)]));
    if (revealHidden) this.revealed = new ExampleIndex(modules);
  }

  pageFor(student: MarkedStudent): string {
    const { name, assessment } = student;
    const transcripts = assessment.transcripts.flatMap((result) => {
      const reprint = this.reprints.get(transcriptKey(result));
      if (reprint) return transcriptCard(reprint, result);
      return this.revealed && result.examples.some(wentWrong) ? hiddenFailuresCard(result, this.revealed) : [];
    });
    // Exercises that share a helper share its diagnostics.
    const all = assessment.exercises.flatMap(({ diagnostics = [] }) => diagnostics);
    const diagnostics = [...new Map(all.map((one) => [`${one.file}:${one.line}: ${one.message}`, one])).values()];
    return html`${this.frame.start(`Feedback for ${name}`)}
      ${studentHeader(`Feedback · ${courseTitle(assessment.modules)}`, student)}
      ${noteList([...markRemarks(student), ...notesForStudent(student)])}
      ${transcripts.length > 0 && html`<h2>Transcripts <a href="#results">Skip to the results</a></h2>`}
      ${transcripts}
      ${diagnostics.length > 0 && html`<h2>What TypeScript says of the code that failed</h2><div class="card">${diagnosticList(diagnostics)}</div>`}
      <h2 id="results">Results</h2>
      ${resultsTable(student)}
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
  return { transcript, lines, whole: withoutOuterBlanks(lines) };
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
    print(withoutOuterBlanks(lines.slice(printed, endLine)));
    parts.push(failure(outcome, `Line ${outcome.line}${countsFor.length > 0 ? '' : ' · not counted'}`, options));
    printed = endLine;
  }
  print(printed === 0 ? whole : withoutOuterBlanks(lines.slice(printed)));
  return html`<section class="card">
    <h3>${result.module}/${transcript.file}${transcript.docstring && `: ${transcript.name}`} <small>${passedOf(result.examples)} examples passed</small></h3>
    ${parts}${noteList(result.notes)}</section>`;
}

/** Only what failed, with its set-up. The rest of the transcript, its prose included, stays hidden. */
function hiddenFailuresCard({ module, examples }: TranscriptResult, index: ExampleIndex): Markup {
  const blocks = examples.filter(wentWrong).map((result): Content => {
    const found = index.find(module, result);
    return [
      found?.setUp && html`<pre>${found.setUp}</pre>`,
      failure(result, `Line ${result.line}`, found?.example.options),
    ];
  });
  return html`<section class="card">
    <h3>${module}/${examples[0]?.file} <small>${passedOf(examples)} examples passed</small></h3>${blocks}</section>`;
}

function withoutOuterBlanks(lines: string[]): string {
  const text = lines.join('').replace(/^\n+/, '').trimEnd();
  return text && `${text}\n`;
}

function resultsTable(student: MarkedStudent): Markup {
  const { assessment, overrides } = student;
  const { exercises } = assessment;
  const { modules } = finalMarks(assessment, overrides);
  const rows = modules.map((module) => {
    const heading = html`<tr class="group"><th colspan="4">${module.name}</th><td>${markText(module.mark)}</td></tr>`;
    const own = exercises.filter((exercise) => exercise.module === module.name);
    const totalWeight = own.reduce((sum, { weight }) => sum + weight, 0);
    return [modules.length > 1 && heading, own.map((exercise) => resultRow(exercise, totalWeight, overrides))];
  });
  return html`<div class="card scroll" tabindex="0" role="region" aria-label="Results"><table class="results">
    <thead><tr><th>Exercise</th><th>Result</th><th>Published passed</th><th>Hidden passed</th><th>Points</th></tr></thead>
    <tbody>${rows}</tbody>
    <tfoot>${student.mark !== assessment.mark && html`<tr><th colspan="4">Automatic mark</th><td>${markText(assessment.mark)}</td></tr>`}
    <tr><th colspan="4">Mark, out of 10</th><td>${finalMarkText(student)}</td></tr></tfoot>
    </table></div>`;
}

function resultRow(exercise: ExerciseResult, totalWeight: number, overrides: MarkedStudent['overrides']): Markup {
  const { name, verdict, weight, examples, brokenRules } = exercise;
  const score = finalScore(exercise, overrides);
  const byHand =
    overrides?.exercises.has(exerciseKey(exercise)) && html`<small> · points set by your instructor</small>`;
  const worth = totalWeight > 0 ? (10 * weight) / totalWeight : 0;
  const count = (hidden: boolean) => passedOf(examples.filter((example) => example.hidden === hidden));
  return html`<tr><th scope="row">${name}${byHand}${brokenRules.map((rule) => html`<p>${rule}</p>`)}</th>
    <td>${badge(verdict)}</td><td>${count(false)}</td><td>${count(true)}</td>
    <td>${score === null ? '–' : (score * worth).toFixed(2)}<small> / ${worth.toFixed(2)}</small></td></tr>`;
}

function passedOf(examples: ExampleResult[]): Content {
  const passed = examples.filter(({ verdict }) => verdict === 'pass').length;
  // Where nothing went wrong, an example was skipped only because the transcript says so.
  const total = passed === 0 || examples.some(wentWrong) ? examples.length : passed;
  return total === 0 ? '–' : `${passed} of ${total}`;
}
