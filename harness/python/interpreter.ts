import { Context } from './context.ts';
import { compile, compileHelper } from './evaluation/compile.ts';
import { attempt, rethrow } from './evaluation/exceptions.ts';
import { Frame, type Namespace, newNamespace } from './evaluation/frame.ts';
import { BrokenHelper, HelperModule } from './evaluation/helper-module.ts';
import { executeBlock } from './evaluation/statements.ts';
import type { Host } from './host.ts';
import type { Statement } from './syntax/ast.ts';
import { Unsupported } from './syntax/errors.ts';
import { DEFINITIONS } from './types/index.ts';
import { Raised } from './values/exception.ts';
import type { PyObject, Value } from './values/object.ts';

/** Runs the examples of one transcript, which share their variables. */
export class Interpreter {
  readonly cx: Context;
  readonly globals: Map<string, Value>;
  readonly #namespace: Namespace;
  readonly #helpers = new Map<string, HelperModule>();

  constructor(host: Host) {
    this.cx = new Context(host, DEFINITIONS);
    this.#namespace = newNamespace(this.cx);
    this.globals = this.#namespace.globals;
  }

  /**
   * Runs one example as doctest does, with a fresh step budget. Throws `Raised` for a Python exception, and
   * `Unsupported` for Python that we lack. Whatever else the host throws passes through.
   */
  execute(source: string): void {
    const { cx } = this;
    const tree = compile(cx, source);
    cx.beginExample();
    try {
      run(this.#namespace, tree);
    } catch (thrown) {
      const isHelpers = thrown instanceof Raised && thrown.isHelpersMistake;
      const reason = isHelpers ? BrokenHelper.from(cx, thrown) : thrown;
      if (reason instanceof Unsupported) reason.line ??= cx.line;
      throw reason;
    }
  }

  /**
   * Keeps an import statement until an example reads the global `name` that it binds. Under the name `*`, it is kept
   * until one reads a name that is not known otherwise.
   */
  defer(name: string, statement: string): void {
    const bind = () => run(this.#namespace, compile(this.cx, statement));
    this.#namespace.deferred.push({ name, bind });
  }

  /** For `Host.importModule`: runs a course's Python module, the first time that it is asked for. */
  importHelper(name: string, { file, source }: { file: string; source: string }): PyObject {
    const known = this.#helpers.get(name);
    if (known) return known;
    const helper = new HelperModule(this.cx, name, file);
    // It is listed before it runs, so that two helpers can import each other.
    this.#helpers.set(name, helper);
    try {
      run(helper.namespace, compileHelper(helper, source));
      return helper;
    } catch (thrown) {
      this.#helpers.delete(name);
      if (!(thrown instanceof Raised) || helper.usesSolution) throw thrown;
      throw BrokenHelper.from(this.cx, thrown);
    }
  }
}

function run(namespace: Namespace, tree: readonly Statement[]): void {
  rethrow(attempt(namespace.cx, () => executeBlock(Frame.atTopLevel(namespace), tree)));
}
