import type { Assessment, ExampleResult, TranscriptResult } from '../grading/results.ts';
import { groupBy } from '../group-by.ts';
import { listOf, type Note } from './student.ts';

const IMPORT = /^(from|import) /;

/** What the instructor should know of how a student's transcripts ran. */
export function runNotes({ transcripts, exercises }: Assessment): Note[] {
  const faultyRules = exercises.flatMap(({ verdict, brokenRules }) => (verdict === 'error' ? brokenRules : []));
  return [
    ...loadingNotes(transcripts),
    ...stoppedNotes(transcripts),
    ...faultyRules.map((text) => ({ text, flag: 'not run', instructorOnly: true })),
  ];
}

/** One slip here costs a whole module, so the instructor may want to see it. */
function loadingNotes(transcripts: TranscriptResult[]): Note[] {
  const places = transcripts
    .flatMap(({ hidden, examples }) => (hidden ? [] : examples))
    .flatMap(({ verdict, source, crash }) =>
      verdict === 'fail' && crash && IMPORT.test(source) ? `${crash.file}, line ${crash.line}` : [],
    );
  return [...new Set(places)].map((place) => ({
    text: `An error at ${place} keeps the file from loading.`,
    flag: 'does not load',
  }));
}

/** Our own errors, and limits met. */
function stoppedNotes(transcripts: TranscriptResult[]): Note[] {
  const stopped = transcripts.flatMap(({ module, examples }) =>
    examples.filter(({ verdict, limit }) => verdict === 'error' || limit).map((example) => ({ module, example })),
  );
  return Array.from(groupBy(stopped, ({ example }) => example.limit ?? 'error').values(), (group) => {
    const byFile = groupBy(group, ({ module, example }) => `${module}/${example.file}`);
    const places = Array.from(byFile, ([file, [{ example }]]) => `${file}:${example.line}`);
    return { ...describe(group[0].example, listOf(places, 3)), instructorOnly: true };
  });
}

function describe({ limit, problem, hidden }: ExampleResult, places: string): Note {
  if (limit === 'seconds') {
    const text = `Stopped by the wall-clock time limit, which can depend on the machine's load, at ${places}.`;
    return { text, flag: 'wall clock' };
  }
  if (limit) return { text: `Went over the limit "${limit}" at ${places}.`, flag: 'limit hit' };
  return { text: `docgrade could not run ${places}${hidden ? '.' : `: ${problem}`}`, flag: 'not run' };
}
