/** Source to a tree, or to the error that the running version of CPython has for it. */
import type { Context } from '../context.ts';
import type { PythonVersion } from '../host.ts';
import type { Statement } from '../syntax/ast.ts';
import { InvalidPython, Unsupported } from '../syntax/errors.ts';
import { parse, parseModule } from '../syntax/parse.ts';
import { error } from '../values/exception.ts';
import { BrokenHelper, type HelperModule } from './helper-module.ts';

/** A class's transcripts are parsed once, not once a student. Running a tree never changes it. */
const trees = new Map<string, Statement[]>();
const MOST_TREES = 20_000;

function remembered(key: string, make: () => Statement[]): Statement[] {
  const tree = trees.get(key) ?? make();
  if (trees.size >= MOST_TREES) trees.clear();
  trees.set(key, tree);
  return tree;
}

const F_STRING = /(?<!\w)(r?f|fr)['"]/i;

/** The errors of 3.11 that a later version may diagnose further, each with what the source then has in it. */
const DIAGNOSED_LATER: [PythonVersion, message: RegExp, source: RegExp][] = [
  [12, /./, F_STRING],
  [12, /^invalid syntax/, /\bimport\b.*\bfrom\b/],
  [13, /^invalid syntax/, /\bimport\s*(#.*)?$|[-+*/%@~]\s*not\b/m],
  [13, /^unterminated/, /\\['"]/],
];

export function compile(cx: Context, source: string): Statement[] {
  const tree = treeOrError(source, false);
  if (!(tree instanceof InvalidPython)) return tree;
  const laterTree = F_STRING.test(source) ? treeOrError(source, true) : tree;
  // A transcript that expects no such error was recorded on a version that accepts the f-string.
  if (!(laterTree instanceof InvalidPython) && (!cx.mentions(/SyntaxError/) || cx.since(12))) return laterTree;

  const isUnsure = DIAGNOSED_LATER.some(
    ([version, message, sign]) => message.test(tree.message) && sign.test(source) && cx.since(version),
  );
  if (!tree.exact || isUnsure) throw new Unsupported(`this invalid Python (${tree.message})`, tree.line);
  const isReworded = tree.message.startsWith('non-default argument') && cx.since(12);
  throw error(tree.type, isReworded ? 'parameter without a default follows parameter with a default' : tree.message);
}

function treeOrError(source: string, freeFields: boolean): Statement[] | InvalidPython {
  try {
    return remembered(freeFields ? `f\0${source}` : source, () => parse(source, freeFields));
  } catch (thrown) {
    if (thrown instanceof InvalidPython) return thrown;
    throw thrown;
  }
}

export function compileHelper(helper: HelperModule, source: string): Statement[] {
  try {
    return remembered(`module\0${source}`, () => parseModule(source));
  } catch (thrown) {
    if (thrown instanceof InvalidPython) {
      throw new BrokenHelper(helper.placeOf(thrown.line), `${thrown.type}: ${thrown.message}`);
    }
    if (!(thrown instanceof Unsupported)) throw thrown;
    throw new Unsupported(thrown.construct).placedIn(helper.placeOf(thrown.line ?? 1));
  }
}
