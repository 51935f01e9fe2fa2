import type { Assessment, ExampleResult, MarkedStudent, Note, TranscriptResult } from '../grading/index.ts';
import { clip, groupBy, listOf } from '../support/index.ts';
import { exceptionIn } from '../transcript/index.ts';
import { isBlank } from './submissions/choose-files.ts';

type Source = MarkedStudent['sources'][number];

const REASON_LENGTH = 160;
/** How asking a module for a name that it lacks ends, whichever way the module was imported. */
const LACKS_NAME =
  /^(ImportError: cannot import name|NameError: name|AttributeError: module '[^']*' has no attribute) '/;

/** What the instructor should know of how a student's transcripts ran. */
export function runNotes(
  { transcripts, exercises, modules }: Assessment,
  { sources, missing }: Pick<MarkedStudent, 'sources' | 'missing'>,
): Note[] {
  const faultyRules = exercises.flatMap(({ verdict, brokenRules }) => (verdict === 'error' ? brokenRules : []));
  const ofModules = modules.flatMap(({ name, mark }) => {
    const own = transcripts.filter(
      ({ module, solutionModules }) => module === name && !solutionModules.some((needed) => missing.includes(needed)),
    );
    const file = sources.find(({ module }) => module === name);
    return moduleNotes(file?.path ?? name, own, mark === 0 ? file : undefined);
  });
  return [
    ...new Map(ofModules.map((note) => [note.text, note])).values(),
    ...stoppedNotes(transcripts),
    ...faultyRules.map((text) => ({ text, flag: 'not run', instructorOnly: true })),
  ];
}

/** One mistake of these kinds costs a whole module. `zero` is the module's file, if it earned nothing. */
function moduleNotes(path: string, transcripts: TranscriptResult[], zero: Source | undefined): Note[] {
  const crashes = transcripts
    .toSorted((a, b) => Number(a.hidden) - Number(b.hidden))
    .flatMap(({ unloadable, examples }) => (unloadable ? (firstCrash(examples) ?? []) : []));
  if (crashes[0]) return [loadingNote(path, crashes[0])];
  if (!zero) return [];
  // A 0 for the untouched starter is often the wrong file handed in.
  if (isBlank(zero)) return [{ text: `${path} is empty, or is the untouched starter.`, flag: 'blank file' }];
  const lacksNames = ({ examples }: TranscriptResult) => {
    const example = firstCrash(examples);
    return example !== undefined && !example.crash && LACKS_NAME.test(reasonOf(example));
  };
  const importers = transcripts.filter(({ solutionModules }) => solutionModules.length > 0);
  const published = importers.filter(({ hidden }) => !hidden);
  const telling = published.length > 0 ? published : importers;
  const [first] = telling.flatMap(({ examples }) => firstCrash(examples) ?? []);
  if (!first || !telling.every(lacksNames)) return [];
  const verb = telling[0]?.language === 'python' ? 'define' : 'export';
  const text = `${path} does not ${verb} what is asked for${first.hidden ? '' : `: ${reasonOf(first)}`}.`;
  return [{ text, flag: 'does not load', instructorOnly: first.hidden }];
}

function firstCrash(examples: ExampleResult[]): ExampleResult | undefined {
  return examples.find(({ verdict, traceback }) => verdict === 'fail' && traceback !== undefined);
}

function loadingNote(path: string, example: ExampleResult): Note {
  const { crash, hidden } = example;
  const text = `${crash?.file ?? path} does not load: ${crash ? `line ${crash.line}, ` : ''}${reasonOf(example)}.`;
  return { text, flag: 'does not load', instructorOnly: hidden };
}

function reasonOf({ traceback = '' }: ExampleResult): string {
  const [reason = ''] = (exceptionIn(traceback) ?? '').split('\n');
  return clip(reason, REASON_LENGTH, 'line').replace(/\.$/, '');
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
