import type { ClassTally, StudentRow } from '../../grading/index.ts';
import { changedExercises, keptReasons, markBefore, shownMark } from '../class-wording.ts';
import { type Content, html } from './markup.ts';

/** What to check before a second upload: whose mark changed, and whose grade was left alone. */
export function regradeLists({ students, changed, withKeptGrades }: ClassTally): Content {
  const places = new Map(students.map((student, place) => [student, place]));
  const list = (
    id: string,
    title: string,
    listed: StudentRow[],
    cells: (student: StudentRow) => [string, string[]],
  ) => {
    const rows = listed.map((student) => {
      const [mark, details] = cells(student);
      return html`<tr><th scope="row"><a href="#student-${places.get(student)}">${student.name}</a>
        ${student.id !== student.name && html`<small>${student.id}</small>`}</th>
        <td class="new-mark">${mark}</td><td>${details.map((detail) => html`<p>${detail}</p>`)}</td></tr>`;
    });
    return (
      rows.length > 0 &&
      html`<section class="card"><h3 id="${id}">${title} <small>${rows.length}</small></h3>
        <div class="scroll regrade" tabindex="0" role="region" aria-labelledby="${id}"><table><tbody>${rows}</tbody></table></div>
        </section>`
    );
  };
  const arrows = (text: string) => text.replace(' -> ', ' → ');
  return [
    list('changed', 'Changed marks', changed, (student) => [
      `${markBefore(student)} → ${shownMark(student)}`,
      changedExercises(student).map(arrows),
    ]),
    list('kept', 'Kept grades', withKeptGrades, (student) => [shownMark(student), keptReasons(student)]),
  ];
}
