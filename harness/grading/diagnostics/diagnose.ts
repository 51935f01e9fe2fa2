import { ts } from 'ts-morph';
import type { Solutions } from '../../sandbox/index.ts';
import { clip, type Limits } from '../../support/index.ts';
import type { Diagnostic } from '../results.ts';
import { pointsAtBug } from './bugs.ts';
import { type Compilation, compile } from './compilation.ts';
import { codeReached, nodeAt } from './reach.ts';

export interface DiagnosisRequest {
  solutions: Solutions;
  /** As the transcripts import them. Those that are no solution are passed over. */
  modules: string[];
  limits: Limits;
  exercises: EntryPoints[];
}

/** Where an exercise enters the solution. */
export interface EntryPoints {
  /** Of functions, classes, variables and methods. Any other name is passed over. */
  names: string[];
  crashes: { file: string; line: number }[];
}

const MOST_SHOWN = 5;
const TEXT_CHARACTERS = 300;

/** For each exercise, the diagnostics that point at bugs in the code that it reaches, in the order of the source. */
export function diagnose(request: DiagnosisRequest): Diagnostic[][] {
  const compilation = compile(request);
  const { program, paths } = compilation;
  const checker = program.getTypeChecker();
  const bugs = [...paths.keys()].flatMap((file) =>
    program
      .getSemanticDiagnostics(file)
      .map((diagnostic) => ({ diagnostic, node: nodeAt(file, diagnostic.start ?? 0, diagnostic.length) }))
      .filter(({ diagnostic, node }) => pointsAtBug(diagnostic.code, node, checker)),
  );
  if (bugs.length === 0) return [];
  return request.exercises.map((entryPoints) => {
    const isReached = codeReached(entryPoints, compilation);
    const shown = bugs
      .filter(({ node }) => isReached(node))
      .map((bug) => worded(bug.diagnostic, bug.node, compilation));
    // The same mistake made again adds nothing to its first report.
    const distinct = shown.filter(
      ({ message }, index) => shown.findIndex((each) => each.message === message) === index,
    );
    return distinct.slice(0, MOST_SHOWN);
  });
}

function worded({ messageText }: ts.Diagnostic, node: ts.Node, { paths }: Compilation): Diagnostic {
  const file = node.getSourceFile();
  const start = node.getStart();
  const [first = '', ...reasons] = ts.flattenDiagnosticMessageText(messageText, '\n').split(/\n\s*/);
  // Of a chain of reasons the last is the plainest, unless it is only strictness about `undefined`.
  const reason = reasons.slice(-1).filter((text) => !/^Type '(undefined|null)'/.test(text));
  // The compiler's own count of lines would take a lone carriage return for an end.
  const line = file.text.slice(0, start).split('\n').length;
  return {
    file: paths.get(file) ?? '',
    line,
    message: clip([first, ...reason].join(' '), TEXT_CHARACTERS, 'line'),
    code: clip(file.text.split('\n', line).at(-1)?.trim() ?? '', TEXT_CHARACTERS, 'line'),
  };
}
