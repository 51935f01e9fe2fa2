import { formatFloat, round } from 'docgrade/python';

const FINAL_EXAM = 0;

/** The exam that a sentence is about (a CAT's number, or 0 for the final) and the grade that ends the sentence. */
export function grd_xtr(s: string): [exam: number, grade: number] {
  const cat = s.match(/CAT(\d)/);
  const lastWord = s.slice(s.lastIndexOf(' '));
  // parseFloat skips the space before the number, and stops at a full stop or a newline after it.
  return [cat ? Number(cat[1]) : FINAL_EXAM, Number.parseFloat(lastWord)];
}

/** A sentence with the weighted average, to 2 decimals, of the five grades in a text that has one to a line. */
export function grd_clc(s: string): string {
  let average = 0;
  for (const sentence of s.trimEnd().split('\n')) {
    const [exam, grade] = grd_xtr(sentence);
    average += grade * weightOf(exam);
  }
  // "weigthed" is the course's spelling.
  return `Your weigthed average grade is ${formatFloat(round(average, 2))}.`;
}

/** The final exam is one half of the average, and the CATs share the other. */
function weightOf(exam: number): number {
  if (exam === FINAL_EXAM) return 0.5;
  return 0.5 * (exam === 1 ? 0.1 : 0.3);
}
