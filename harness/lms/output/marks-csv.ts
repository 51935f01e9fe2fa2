import Papa from 'papaparse';
import { exerciseKey, finalScore, type MarkedStudent } from '../../grading/index.ts';

/** Where a formula could start: at the cell's start, or after the `;` at which a Spanish Excel splits the line. */
const FORMULA_START = /(?<=^|;)(?=[\s"]*[=+\-@＝＋－＠])/g;

/** With the byte-order mark by which Excel knows UTF-8. `exercises` are keys, as `exerciseKey` gives them. */
export function marksHeader(exercises: string[]): string {
  return `\ufeff${csvLine(['id', 'name', ...exercises, 'mark', 'computed', 'notes'])}`;
}

export function marksRow({ id, name, mark, assessment, overrides, notes }: MarkedStudent, exercises: string[]): string {
  const own = new Map(assessment.exercises.map((exercise) => [exerciseKey(exercise), finalScore(exercise, overrides)]));
  const scores = exercises.map((key) => own.get(key) ?? null).map((score) => (score === null ? '' : +score.toFixed(2)));
  return csvLine([id, name, ...scores, mark ?? '', assessment.mark ?? '', notes.map(({ text }) => text).join(' ')]);
}

function csvLine(cells: (string | number)[]): string {
  const asText = (cell: string) => cell.replace(/\p{Cc}/gu, ' ').replace(FORMULA_START, "'");
  return `${Papa.unparse([cells.map((cell) => asText(String(cell)))])}\r\n`;
}
