import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { itemAt } from '../../support/index.ts';
import { EXAM, type Setting } from './setting.ts';

type Edit = [right: string | RegExp, wrong: string];

/** The mistakes are made in the exam's module: a boundary, a count that is one off, and a crash. */
const LANGUAGES = {
  ts: {
    signature: (number: number) => `export const student = ${number};`,
    mistakes: [
      ['level >= capacity', 'level > capacity'],
      ['index + 1', 'index'],
      ['selected.push', 'selected.append'],
    ] satisfies Edit[],
  },
  py: {
    signature: (number: number) => `student = ${number}`,
    mistakes: [
      ['level < capacity', 'level <= capacity'],
      ['short + 1', 'short'],
      ['sum(water)', 'water.sum()'],
    ] satisfies Edit[],
  },
};

/** In the function that all three of the exam's exercises call. */
const ENDLESS_LOOP: Edit = [
  new RegExp(`^export function ${EXAM.exercise}\\(.*\\{$`, 'm'),
  '$&\n  let turn = 0;\n  while (turn < 10) turn = (turn + 1) % 10;',
];

export interface ClassPlan {
  size: number;
  language?: keyof typeof LANGUAGES;
  /** One student in this many makes a mistake. */
  wrongEvery?: number;
  /** One in this many has an endless loop instead. */
  loopEvery?: number;
  /** Comments make each file about this long. */
  sourceKb?: number;
}

export interface Student {
  id: string;
  folder: string;
  answer: 'right' | 'wrong' | 'endless';
}

const COMMENT = '// Each tank takes its contributions in order, and is full once their sum reaches its capacity.\n';

let enrolled = 0;

/** A folder for each student, with every module. No file is written twice in a benchmark, so no cache can help. */
export function writeClass(setting: Setting, plan: ClassPlan): { folder: string; students: Student[] } {
  const { size, language = 'ts', wrongEvery, loopEvery, sourceKb = 0 } = plan;
  const { signature, mistakes } = LANGUAGES[language];
  const answers = language === 'ts' ? join(setting.course, 'solutions') : setting.pythonAnswers;
  const sources = setting.modules.map(({ name }) => ({
    name,
    text: readFileSync(join(answers, `${name}.${language}`), 'utf8'),
  }));
  const classFolder = mkdtempSync(join(setting.scratch, 'class-'));
  const students = Array.from({ length: size }, (_, index): Student => {
    const id = `student${++enrolled}`;
    const folder = join(classFolder, id);
    const isOneIn = (every?: number) => every !== undefined && index % every === 0;
    const answer = isOneIn(loopEvery) ? 'endless' : isOneIn(wrongEvery) ? 'wrong' : 'right';
    const mistake = itemAt<Edit>(mistakes, Math.floor(index / (wrongEvery ?? 1)) % mistakes.length);
    mkdirSync(folder);
    for (const { name, text } of sources) {
      const isEdited = answer !== 'right' && name === EXAM.module;
      const code = isEdited ? text.replace(...(answer === 'wrong' ? mistake : ENDLESS_LOOP)) : text;
      assert(!isEdited || code !== text, `the mistake of ${id} fits nowhere in ${name}.${language}`);
      const comments = COMMENT.repeat(Math.max(0, sourceKb * 1024 - code.length) / COMMENT.length);
      writeFileSync(join(folder, `${name}.${language}`), `${comments}${code}\n${signature(enrolled)}\n`);
    }
    return { id, folder, answer };
  });
  return { folder: classFolder, students };
}
