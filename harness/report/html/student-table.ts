import type { ClassTally, ExerciseCell, StudentRow } from '../../grading/index.ts';
import { html, type Markup } from './markup.ts';
import { finalMarkText, markText, markVerdict } from './parts.ts';

/** In characters, with some for the space around each. Past this the exercises' names are turned to fit. */
const HEADINGS_WIDTH = { all: 105, around: 4 };
const SIGNS = { pass: '✓', fail: '✗', error: '?' };

/** Students by exercises, those who need a look on top. The page's script adds sorting and search. */
export function studentTable({ students, exercises, needingALook }: ClassTally): Markup {
  const places = new Map(students.map((student, place) => [student, place]));
  const rows = [...new Set([...needingALook, ...students])].map((student) => row(student, places.get(student) ?? 0));
  const heading = (label: string) => html`<th scope="col"><button type="button">${label}</button></th>`;
  const names = exercises.map(({ module, name }) =>
    exercises.some((other) => other.name === name && other.module !== module) ? `${module}/${name}` : name,
  );
  const width = names.reduce((sum, name) => sum + name.length + HEADINGS_WIDTH.around, 0);
  return html`<div class="toolbar"><h2 id="students">Students</h2>
    <p id="shown" role="status">${students.length}</p>
    <a href="#wrong-answers">Skip to the wrong answers</a>
    <input id="search" type="search" placeholder="Search by name, id or note" aria-label="Search students"></div>
    <div class="card scroll roll" tabindex="0" role="region" aria-labelledby="students">
    <table id="roll" class="${width > HEADINGS_WIDTH.all ? 'many' : 'few'}">
    <thead><tr>${['Student', 'Mark', 'Needs a look', ...names].map(heading)}</tr></thead>
    <tbody>${rows}</tbody></table>
    <button id="show-all" type="button" hidden></button></div>
    <p class="more">✓ passed · ✗ failed · a percentage is partial credit · ? not marked${students.some(({ overridden }) => overridden) && ' · * overridden'}</p>`;
}

function row(student: StudentRow, place: number): Markup {
  const { id, name, mark, computedMark, overridden, results, concerns } = student;
  const computed =
    (overridden || mark !== computedMark) && html`<small>computed: ${markText(computedMark).toLowerCase()}</small> `;
  const flags = [...new Set(concerns.map(({ flag }) => flag))];
  const reasons = concerns.map(({ text }) => text).join('\n');
  const urgency = (mark === null ? 100 : 0) + flags.length;
  return html`<tr id="row-${place}">
    <th scope="row"><a href="#student-${place}">${name}</a>${id !== name && html` <small>${id}</small>`}</th>
    <td class="${markVerdict(mark)}" data-value="${mark ?? -1}">${computed}${finalMarkText(student)}</td>
    <td data-value="${-urgency}" title="${reasons}">${flags.map((flag) => html`<span class="flag">${flag}</span> `)}</td>
    ${results.map(cell)}</tr>`;
}

function cell(result: ExerciseCell | undefined): Markup {
  if (!result) return html`<td data-value="-2"></td>`;
  const { score, overridden } = result;
  const verdict = score === null ? 'error' : overridden ? (score === 1 ? 'pass' : 'fail') : result.verdict;
  const text = verdict === 'fail' && score ? `${Math.min(99, Math.round(100 * score))}%` : SIGNS[verdict];
  return html`<td class="${verdict}" data-value="${score === null ? -1 : +score.toFixed(2)}">${text}${overridden && '*'}</td>`;
}
