import type { ExampleResult, ExerciseResult, MarkedStudent, SourceText } from '../../grading/index.ts';
import { groupBy, listOf } from '../../support/index.ts';
import type { CrashSite } from '../../transcript/index.ts';
import { wentWrong } from '../failures.ts';
import { counted } from '../layout.ts';
import type { ExampleIndex } from './example-index.ts';
import { type Content, html, Markup } from './markup.ts';
import { badge, diagnosticList, failure, markText, noteList, studentHeader } from './parts.ts';

/** These keep the page quick for a large class. A module that did not pass is always shown. */
const MODULES_SHOWN = 3;
const FAILURES_SHOWN = 5;
const FILES_SHOWN = 10;
const CHARACTERS_SHOWN = 20_000;

/** The instructor's view of one student: failures, hidden ones too, beside the code. It shows when its link is followed. */
export function studentSection(student: MarkedStudent, place: number, index: ExampleIndex): Markup {
  const { id, name, assessment, notes, sources } = student;
  const crashes = assessment.transcripts.flatMap(({ examples }) => examples.flatMap(({ crash }) => crash ?? []));
  const card = (source: SourceText) => sourceCard(source, crashes);
  const modules = Array.from(
    groupBy(assessment.exercises, ({ module }) => module),
    ([module, exercises]) => ({
      module,
      exercises,
      passed: exercises.every(({ verdict }) => verdict === 'pass'),
    }),
  ).sort((a, b) => Number(a.passed) - Number(b.passed));
  const shown = modules.filter(({ passed }, position) => !passed || position < MODULES_SHOWN);
  const alsoPassed = modules.slice(shown.length).map(({ module }) => module);
  const sections = shown.map(
    ({ module, exercises }) => html`<h2>${module}</h2><div class="beside">
      <div>${exercises.map((exercise) => exerciseCard(exercise, index))}</div>
      <div class="code">${sources.filter((source) => source.module === module).map(card)}</div></div>`,
  );
  const others = sources.filter(({ module }) => module === undefined);
  const notShown = others.slice(FILES_SHOWN).map(({ path }) => path);
  return html`<section class="student" id="student-${place}" tabindex="-1"><noscript>
    <nav><a href="#row-${place}">← All students</a></nav>
    ${studentHeader(id !== name && id, student)}${noteList([...overrideNotes(student), ...notes.map(({ text }) => text)])}${sections}
    ${alsoPassed.length > 0 && html`<h2>Also passed in full</h2><p>${alsoPassed.join(', ')}</p>`}
    ${others.length > 0 && html`<h2>Other files</h2>${others.slice(0, FILES_SHOWN).map(card)}`}
    ${notShown.length > 0 && html`<p class="more">Not shown: ${listOf(notShown)}.</p>`}
    </noscript></section>
  `;
}

function overrideNotes({ overrides, assessment }: MarkedStudent): string[] {
  if (!overrides) return [];
  const marks = [
    ...(overrides.whole === undefined ? [] : [`${overrides.whole} in all`]),
    ...Array.from(overrides.exercises, ([key, mark]) => `${mark} for ${key}`),
  ];
  return [`Overridden: ${marks.join(', ')}. Computed: ${markText(assessment.mark)}.`];
}

function exerciseCard(exercise: ExerciseResult, index: ExampleIndex): Markup {
  const { module, name, verdict, examples, brokenRules } = exercise;
  const failed = examples.filter(wentWrong);
  const shown = [false, true].flatMap((hidden) => firstCauses(failed.filter((result) => result.hidden === hidden)));
  const blocks = shown.map((result): Content => {
    const found = index.find(module, result);
    const block = failure(result, `${result.file}, line ${result.line}`, found?.example.options);
    return [found?.setUp && html`<pre>${found.setUp}</pre>`, block];
  });
  const more = failed.length - shown.length;
  return html`<div class="card"><h3>${name} ${badge(verdict)}</h3>${noteList(brokenRules)}${blocks}${diagnosticList(exercise.diagnostics)}${
    more > 0 && html`<p class="more">And ${counted(more, 'more failure')}, in results.json.</p>`
  }</div>`;
}

/** Failures that only follow from another are left out, unless that other belongs to no exercise here. */
function firstCauses(failed: ExampleResult[]): ExampleResult[] {
  const causes = failed.filter(({ causedBy }, position) => causedBy === undefined || position === 0);
  return causes.slice(0, FAILURES_SHOWN);
}

function sourceCard({ path, text }: SourceText, crashes: CrashSite[]): Markup {
  const crashed = new Set(crashes.filter(({ file }) => file === path).map(({ line }) => line));
  const escaped = html`${text.slice(0, CHARACTERS_SHOWN).trimEnd()}`.text;
  const lines = escaped.split('\n').map((line, index) => `<li${crashed.has(index + 1) ? ' class="fail"' : ''}>${line}`);
  return html`<div class="card"><h3>${path}</h3>
    <div class="source scroll" tabindex="0" role="region" aria-label="${path}"><ol>${new Markup(lines.join(''))}</ol></div>${
      text.length > CHARACTERS_SHOWN && html`<p class="more">The rest of this long file is not shown.</p>`
    }</div>`;
}
