import type { Assessment, ExampleResult } from '../grading/results.ts';
import { groupBy } from '../group-by.ts';
import { listOf, type Note } from './student.ts';

/** What the instructor should know of how a student's transcripts ran: our own errors, and limits met. */
export function runNotes({ transcripts }: Assessment): Note[] {
  const remarkable = transcripts.flatMap(({ module, examples }) =>
    examples.filter(({ verdict, limit }) => verdict === 'error' || limit).map((example) => ({ module, example })),
  );
  return Array.from(groupBy(remarkable, ({ example }) => example.limit ?? 'error').values(), (group) => {
    const byFile = groupBy(group, ({ module, example }) => `${module}/${example.file}`);
    const places = Array.from(byFile, ([file, [{ example }]]) => `${file}:${example.line}`);
    return { ...describe(group[0].example, listOf(places, 3)), instructorOnly: true };
  });
}

function describe({ limit, problem, hidden }: ExampleResult, places: string): Note {
  if (limit === 'seconds') {
    return {
      text: `Stopped by the wall-clock time limit, which can depend on the machine's load, at ${places}.`,
      flag: 'wall clock',
    };
  }
  if (limit) return { text: `Went over the limit "${limit}" at ${places}.`, flag: 'limit hit' };
  return { text: `docgrade could not run ${places}${hidden ? '.' : `: ${problem}`}`, flag: 'not run' };
}
