import { diffWordsWithSpace } from 'diff/lib/diff/word.js';
import type { ExampleResult, ExerciseResult, MarkedStudent } from '../../grading/index.ts';
import { awaitsMark, gradeFor, PASS_MARK } from '../../grading/index.ts';
import { clip } from '../../support/index.ts';
import type { CrashSite, Options, Verdict } from '../../transcript/index.ts';
import { shownMark } from '../class-wording.ts';
import { failureBlock, indent } from '../doctest-block.ts';
import { type Content, html, type Markup } from './markup.ts';

const OUTPUT_SHOWN = 3000;
const VERDICT_WORDS: Record<Verdict, string> = { pass: 'PASS', fail: 'FAIL', error: 'NOT MARKED' };

export function courseTitle(modules: { name: string }[]): string {
  return modules.length > 3 ? `${modules.length} modules` : modules.map(({ name }) => name).join(', ');
}

export function markVerdict(mark: number | null): Verdict {
  if (mark === null) return 'error';
  return mark >= PASS_MARK ? 'pass' : 'fail';
}

export function markText(mark: number | null): string {
  return mark === null ? 'No mark' : mark.toFixed(2);
}

export function badge(verdict: Verdict): Markup {
  return html`<span class="badge ${verdict}">${VERDICT_WORDS[verdict]}</span>`;
}

/** The final mark. An excused student has the platform's own word for that. */
export function finalMarkText(student: Pick<MarkedStudent, 'mark' | 'grade'>): string {
  return awaitsMark(student) ? markText(null) : shownMark(student);
}

export function studentHeader(above: Content, student: MarkedStudent): Markup {
  const { name, mark, grade } = student;
  const onPlatform =
    mark !== null &&
    grade &&
    grade.maximum !== 10 &&
    `${grade.shown ?? gradeFor(mark, grade.maximum)} / ${grade.maximum}`;
  return html`<header class="masthead">
    <div><p class="eyebrow">${above}</p><h1>${name}</h1></div>
    <p class="mark ${markVerdict(mark)}">${finalMarkText(student)}${mark !== null && html`<small> / 10</small>`}${
      onPlatform && html` <small class="scaled">${onPlatform} on the platform</small>`
    }</p>
    </header>`;
}

/** Why the mark is not the one that the results add up to, or not the one that the platform will show. */
export function markRemarks(student: MarkedStudent): string[] {
  const { mark, assessment, overrides, grade } = student;
  const computed = assessment.mark === null ? 'no mark' : `${markText(assessment.mark)} out of 10`;
  const automatic = `The automatic results alone give ${computed}.`;
  if (grade && grade.kept.length > 0) {
    if (grade.shown === undefined) {
      return [
        'Your instructor has graded members of this team by hand. The grade on the platform is the one that counts.',
      ];
    }
    const kept = mark === null ? grade.shown : `${grade.shown} out of ${grade.maximum}`;
    return mark !== null && mark === assessment.mark
      ? []
      : [`The grade on the platform, ${kept}, was kept, and is the one that counts. ${automatic}`];
  }
  if (mark !== null) return overrides ? [`Your instructor has adjusted this mark. ${automatic}`] : [];
  return [
    'This work could not be marked automatically. That is not a 0: your instructor will look at it.',
    ...(grade?.shown === undefined ? [] : [`The ${grade.shown} that the platform shows is from an earlier run.`]),
  ];
}

export function diagnosticList(diagnostics: ExerciseResult['diagnostics'] = []): Content {
  return diagnostics.map(
    ({ file, line, message, code }) => html`<div class="failure consequence">
      <p class="place">TypeScript · ${file}, line ${line}</p><p>${message}</p><pre>${code}</pre></div>`,
  );
}

export function noteList(notes: string[]): Content {
  return notes.length > 0 && html`<ul class="notes">${notes.map((note) => html`<li>${note}</li>`)}</ul>`;
}

/** doctest's block, and under it whatever helps to find the cause. */
export function failure(result: ExampleResult, place: string, options?: Options): Markup {
  const { verdict, got, traceback, difference, hint, crash, stderr, causedBy } = result;
  const shown = {
    ...result,
    got: clip(got, OUTPUT_SHOWN, 'ends'),
    traceback: traceback && clip(traceback, OUTPUT_SHOWN, 'ends'),
  };
  return html`<div class="failure ${causedBy === undefined ? verdict : 'consequence'}">
    <p class="place">${place}${causedBy !== undefined && ` · follows from line ${causedBy}`}</p>
    <pre>${markedBlock(shown, options)}</pre>${[
      difference && html`<p><b>First difference:</b> <code>${difference}</code></p>`,
      crash && html`<p><b>${crash.file}, line ${crash.line}:</b></p><pre>${excerptOf(crash)}</pre>`,
      stderr && html`<p><b>Written to standard error:</b></p><pre>${clip(stderr, OUTPUT_SHOWN, 'ends')}</pre>`,
      hint && html`<p><b>Hint:</b> ${hint}</p>`,
    ]}</div>`;
}

/** Where the block ends with the two outputs as they are, the words that differ are marked in them. */
function markedBlock(result: ExampleResult, options?: Options): Content {
  const block = failureBlock(result, options);
  const [want, got] = [indent(result.want), indent(result.got)];
  const outputs = `${want}Got:\n${got}`;
  if (options?.ELLIPSIS || options?.NORMALIZE_WHITESPACE || !want || !block.endsWith(outputs)) return block;
  const marked = markedChanges(want, got);
  return [block.slice(0, -outputs.length), marked.want, 'Got:\n', marked.got];
}

function excerptOf(crash: CrashSite): string[] {
  const width = String(crash.excerpt.at(-1)?.line).length;
  return crash.excerpt.map(
    ({ line, text }) => `${line === crash.line ? '>' : ' '} ${String(line).padStart(width)} | ${text}\n`,
  );
}

/** Past this many edits the marks would be all over the text, and finding them gets slow. */
const MOST_EDITS = 40;

/** The two texts, each with a mark on the words that the other lacks. No marks where they have little in common. */
export function markedChanges(want: string, got: string): { want: Content; got: Content } {
  const runs = diffWordsWithSpace(want, got, { maxEditLength: MOST_EDITS }) ?? [];
  const shared = runs.flatMap(({ value, added, removed }) => (added || removed ? [] : value)).join('');
  if (3 * shared.trim().length <= Math.min(want.trim().length, got.trim().length)) return { want, got };
  const without = (other: 'added' | 'removed') =>
    runs
      .filter((run) => !run[other])
      .map(({ value, added, removed }) => (added || removed ? html`<mark>${value}</mark>` : value));
  return { want: without('added'), got: without('removed') };
}
