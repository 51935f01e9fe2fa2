import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LOOPING, type Setting } from './setting.ts';

const LANGUAGES = {
  ts: { answers: 'solutions', signature: (number: number) => `export const student = ${number};` },
  py: { answers: 'harness/dev/oracle/solutions', signature: (number: number) => `student = ${number}` },
};

export interface Student {
  id: string;
  folder: string;
  loops: boolean;
}

let enrolled = 0;

/** A folder for each student, with every module. No file is written twice in a benchmark, so no cache can help. */
export function writeClass(
  { course, modules, scratch }: Setting,
  language: keyof typeof LANGUAGES,
  size: number,
  loopEvery?: number,
): { folder: string; students: Student[] } {
  const { answers, signature } = LANGUAGES[language];
  const sources = modules.map(({ name }) => ({
    name,
    text: readFileSync(join(course, answers, `${name}.${language}`), 'utf8'),
  }));
  const classFolder = mkdtempSync(join(scratch, 'class-'));
  const students = Array.from({ length: size }, (_, index): Student => {
    const number = ++enrolled;
    const id = `student${number}`;
    const folder = join(classFolder, id);
    const loops = loopEvery !== undefined && index % loopEvery === 0;
    mkdirSync(folder);
    for (const { name, text } of sources) {
      const code = loops && name === LOOPING.module ? withEndlessLoop(text) : text;
      writeFileSync(join(folder, `${name}.${language}`), `${code}\n${signature(number)}\n`);
    }
    return { id, folder, loops };
  });
  return { folder: classFolder, students };
}

function withEndlessLoop(source: string): string {
  const opening = new RegExp(`^export function ${LOOPING.exercise}\\(.*\\{$`, 'm');
  return source.replace(opening, '$&\n  let turn = 0;\n  while (turn < 10) turn = (turn + 1) % 10;');
}
