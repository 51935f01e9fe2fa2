import { inMemory, moduleOf } from '../dev/course.test-support.ts';
import { startGrader } from '../grading/grader.ts';
import { startInThreadFirst } from '../pool/in-thread.ts';

/** The examples of `t.test`, run in this thread: hundreds of workers would take most of the time. */
export async function run(solution, transcript, fixtures = {}) {
  const module = moduleOf({ 't.test': `${transcript}\n` }, { limits: { steps: 100_000 } });
  for (const each of module.transcripts) each.fixtures = new Map(Object.entries(fixtures));
  const grader = startGrader({ modules: [module] }, startInThreadFirst());
  try {
    const { transcripts } = await grader.grade(
      inMemory(typeof solution === 'string' ? { 'm.ts': solution } : solution),
    );
    return transcripts[0].examples;
  } finally {
    await grader.close();
  }
}

/** The examples that do not pass, after `from m import *`. */
export async function failures(solution, transcript, fixtures) {
  const examples = await run(solution, `>>> from m import *\n\n${transcript}`, fixtures);
  return examples.filter(({ verdict }) => verdict !== 'pass');
}
