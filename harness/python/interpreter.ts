import { Context } from './context.ts';
import { attempt, rethrow } from './evaluation/exceptions.ts';
import { Frame, type Namespace } from './evaluation/frame.ts';
import { executeBlock } from './evaluation/statements.ts';
import type { Host } from './host.ts';
import type { Statement } from './syntax/ast.ts';
import { InvalidPython, Unsupported } from './syntax/errors.ts';
import { parse } from './syntax/parse.ts';
import { DEFINITIONS } from './types/index.ts';
import { error } from './values/exception.ts';
import type { Value } from './values/object.ts';

/** Runs the examples of one transcript, which share their variables. */
export class Interpreter {
  readonly cx: Context;
  readonly globals = new Map<string, Value>();
  readonly #namespace: Namespace;

  constructor(host: Host) {
    this.cx = new Context(host, DEFINITIONS);
    this.#namespace = { cx: this.cx, globals: this.globals, lacking: new Map(), origins: new Map() };
  }

  /**
   * Runs one example as doctest does, with a fresh step budget. Throws `Raised` for a Python exception, and
   * `Unsupported` for Python that we lack. Whatever else the host throws passes through.
   */
  execute(source: string): void {
    const tree = compile(source);
    this.cx.beginExample();
    try {
      rethrow(attempt(this.cx, () => executeBlock(Frame.forExample(this.#namespace), tree)));
    } catch (thrown) {
      throw thrown instanceof Unsupported ? new Unsupported(thrown.construct, thrown.line ?? this.cx.line) : thrown;
    }
  }
}

/** A class's transcripts are parsed once, not once a student. Running a tree never changes it. */
const trees = new Map<string, Statement[]>();
const MOST_TREES = 20_000;

function compile(source: string): Statement[] {
  try {
    const tree = trees.get(source) ?? parse(source);
    if (trees.size >= MOST_TREES) trees.clear();
    trees.set(source, tree);
    return tree;
  } catch (thrown) {
    if (!(thrown instanceof InvalidPython)) throw thrown;
    if (thrown.exact) throw error(thrown.type, thrown.message);
    throw new Unsupported(`this invalid Python (${thrown.message})`, thrown.line);
  }
}
