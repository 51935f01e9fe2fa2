import { expect } from 'vitest';
import { startGrader } from '../grading/grader.ts';
import { startInThreadFirst } from '../pool/in-thread.ts';
import { inMemory, moduleOf } from './course.test-support.ts';

/** Runs `t.test` against a solution: the source of `m.ts`, or several files by name. */
export async function run(solution, transcript, { fixtures = {}, ...grading } = {}) {
  const module = moduleOf({ 't.test': `${transcript}\n` }, grading);
  for (const each of module.transcripts) each.fixtures = new Map(Object.entries(fixtures));
  const grader = startGrader({ modules: [module] }, startInThreadFirst());
  try {
    const { transcripts } = await grader.grade(
      inMemory(typeof solution === 'string' ? { 'm.ts': solution } : solution),
    );
    return transcripts[0];
  } finally {
    await grader.close();
  }
}

/** The examples that do not pass, after `from m import *`. */
export async function failures(solution, transcript, settings) {
  const { examples } = await run(solution, `>>> from m import *\n\n${transcript}`, settings);
  expect(examples.length).toBeGreaterThan(1);
  return examples.filter(({ verdict }) => verdict !== 'pass');
}

export async function expectPass(solution, transcript, settings) {
  const failed = await failures(solution, transcript, settings);
  expect(failed.map(({ source, want, got, problem }) => ({ source, want, got: problem ?? got }))).toEqual([]);
}

/** For near misses: every example that expects output fails, and no other does. */
export async function expectEachToFail(solution, transcript, settings) {
  const { examples } = await run(solution, `>>> from m import *\n\n${transcript}`, settings);
  expect(examples.some(({ want }) => want !== '')).toBe(true);
  expect(examples.map(({ source, verdict }) => [source, verdict])).toEqual(
    examples.map(({ source, want }) => [source, want === '' ? 'pass' : 'fail']),
  );
}
