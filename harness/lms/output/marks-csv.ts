import Papa from 'papaparse';
import type { CourseModule } from '../../course/index.ts';
import type { MarkedStudent } from '../../grading/index.ts';

/** Where a formula could start: at the cell's start, or after the `;` at which a Spanish Excel splits the line. */
const FORMULA_START = /(?<=^|;)(?=[\s"]*[=+\-@＝＋－＠])/g;

/** With the byte-order mark by which Excel knows UTF-8. */
export function marksHeader(modules: CourseModule[]): string {
  const exercises = modules.flatMap((module) => module.exercises.map(({ name }) => `${module.name}/${name}`));
  return `\ufeff${csvLine(['id', 'name', ...exercises, 'mark', 'notes'])}`;
}

export function marksRow({ id, name, assessment, notes }: MarkedStudent): string {
  const scores = assessment.exercises.map(({ verdict, score }) => (verdict === 'error' ? '' : +score.toFixed(2)));
  return csvLine([id, name, ...scores, assessment.mark ?? '', notes.map(({ text }) => text).join(' ')]);
}

function csvLine(cells: (string | number)[]): string {
  const asText = (cell: string) => cell.replace(/\p{Cc}/gu, ' ').replace(FORMULA_START, "'");
  return `${Papa.unparse([cells.map((cell) => asText(String(cell)))])}\r\n`;
}
