import { type ClassTally, type ExerciseTally, PASS_MARK, passRate } from '../../grading/index.ts';
import { counted } from '../layout.ts';
import { html, type Markup } from './markup.ts';
import { markText, markVerdict } from './parts.ts';

/** In pixels. Across, the histogram is drawn in percentages, so that its text keeps its size at any width. */
const CHART = { height: 210, baseline: 186, tallestBar: 146 };
const RATES_IN_SIGHT = 7;

export function headlineFigures(tally: ClassTally): Markup {
  const figures = {
    Students: tally.students.length,
    Passed: tally.passed,
    Mean: markText(tally.mean),
    Median: markText(tally.median),
    'Need a look': tally.needingALook.length,
  };
  const items = Object.entries(figures).map(([label, value]) => html`<div><dt>${label}</dt><dd>${value}</dd></div>`);
  return html`<dl class="figures">${items}</dl>`;
}

export function histogram(marks: number[]): Markup {
  const { height, baseline, tallestBar } = CHART;
  const counts = Array.from({ length: 10 }, (_, bin) => marks.filter((mark) => binOf(mark) === bin).length);
  const across = (mark: number) => `${(2 + 9.6 * mark).toFixed(1)}%`;
  const bars = counts.map((count, bin) => {
    const size = Math.ceil((tallestBar * count) / Math.max(1, ...counts));
    const bar = html`<rect class="${markVerdict(bin)}" x="${across(bin + 0.08)}" y="${baseline - size}" width="8.1%" height="${size}" rx="2"/>`;
    return count > 0 && [bar, html`<text x="${across(bin + 0.5)}" y="${baseline - size - 6}">${count}</text>`];
  });
  const ticks = [...counts.keys(), 10].map((mark) => html`<text x="${across(mark)}" y="${height - 5}">${mark}</text>`);
  const inWords = counts.map((count, bin) => `${bin} to ${bin + 1}: ${counted(count, 'student')}`).join('; ');
  return html`<svg class="histogram" width="100%" height="${height}" role="img" aria-label="Histogram of marks. ${inWords}">
    ${bars}<g class="axis"><line x1="2%" x2="98%" y1="${baseline}" y2="${baseline}"/>${ticks}</g>
    <line class="pass-line" x1="${across(PASS_MARK)}" x2="${across(PASS_MARK)}" y1="18" y2="${baseline}"/>
    <text x="${across(PASS_MARK)}" y="12">pass mark</text></svg>`;
}

/** In the course's order, unless the list scrolls: then the hardest exercises are the ones in sight. */
export function passRates({ exercises, modules }: ClassTally): Markup {
  const item = ([place, exercise]: [number, ExerciseTally]) => {
    const { module, name, passed, marked } = exercise;
    return html`<li><a href="#exercise-${place}">${modules.length > 1 && html`<small>${module}/</small>`}${name}</a>
      <svg class="bar" aria-hidden="true"><rect width="${Math.round(100 * share(exercise))}%" height="100%"/></svg>
      <b>${passRate(exercise)}</b><small>${passed} of ${marked}</small></li>`;
  };
  const listed = [...exercises.entries()];
  if (listed.length > RATES_IN_SIGHT) listed.sort(([, a], [, b]) => share(a) - share(b));
  return html`<ul class="rates">${listed.map(item)}</ul>`;
}

function share({ passed, marked }: ExerciseTally): number {
  return passed / (marked || 1);
}

function binOf(mark: number): number {
  return Math.min(9, Math.floor(mark));
}
