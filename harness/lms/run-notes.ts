import type {
  Assessment,
  ExampleResult,
  MarkedStudent,
  ModuleResult,
  Note,
  TranscriptResult,
} from '../grading/index.ts';
import { clip, groupBy, listOf } from '../support/index.ts';
import { exceptionIn } from '../transcript/index.ts';
import { isBlankStarter } from './submissions/blank-starter.ts';

const IMPORT = /^(from|import) /;
const REASON_LENGTH = 160;

/** What the instructor should know of how a student's transcripts ran. */
export function runNotes({ transcripts, exercises, modules }: Assessment, sources: MarkedStudent['sources']): Note[] {
  const faultyRules = exercises.flatMap(({ verdict, brokenRules }) => (verdict === 'error' ? brokenRules : []));
  return [
    ...blankNotes(modules, sources),
    ...loadingNotes(transcripts),
    ...stoppedNotes(transcripts),
    ...faultyRules.map((text) => ({ text, flag: 'not run', instructorOnly: true })),
  ];
}

/** A file that does not load costs a whole module, so the instructor may want to see it. */
function loadingNotes(transcripts: TranscriptResult[]): Note[] {
  const texts = transcripts
    .flatMap(({ hidden, examples }) => (hidden ? [] : examples.filter(({ crash }) => crash)))
    .flatMap(({ verdict, source, crash, traceback = '' }) => {
      if (verdict !== 'fail' || !crash || !IMPORT.test(source)) return [];
      const [reason = ''] = (exceptionIn(traceback) ?? '').split('\n');
      return `${crash.file} does not load: line ${crash.line}, ${clip(reason, REASON_LENGTH, 'line').replace(/\.$/, '')}.`;
    });
  return [...new Set(texts)].map((text) => ({ text, flag: 'does not load' }));
}

/** A 0 for the untouched starter is often the wrong file handed in. */
function blankNotes(modules: ModuleResult[], sources: MarkedStudent['sources']): Note[] {
  return sources
    .filter((file) => modules.some(({ name, mark }) => name === file.module && mark === 0) && isBlankStarter(file.text))
    .map(({ path }) => ({ text: `${path} is empty, or is the untouched starter.`, flag: 'blank file' }));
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
