import { inMemory, moduleOf } from '../dev/course.test-support.ts';
import { groupsOf, runGroups, Watchdog } from '../runner/index.ts';

// One for all cases, in this thread: starting a sandbox for each would take most of the time.
const watchdog = await Watchdog.start(() => {});

/** The outcome and the line of each example of `t.test`. */
export async function run(solution, transcript, fixtures = {}) {
  const module = moduleOf({ 't.test': `${transcript}\n` }, { limits: { steps: 100_000 } });
  const [parsed] = module.transcripts;
  parsed.fixtures = new Map(Object.entries(fixtures));
  const solutions = inMemory(typeof solution === 'string' ? { 'm.ts': solution } : solution);
  const results = runGroups({ groups: groupsOf(module), solutions, options: { smallStack: true } }, watchdog);
  const { value } = await results.next();
  return value.runs[0].outcomes.map((outcome, index) => ({ ...outcome, line: parsed.examples[index].line }));
}

/** The examples that do not pass, after `from m import *`. */
export async function failures(solution, transcript, fixtures) {
  const examples = await run(solution, `>>> from m import *\n\n${transcript}`, fixtures);
  return examples.filter(({ verdict }) => verdict !== 'pass');
}
