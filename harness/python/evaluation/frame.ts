import { BUILTINS } from '../builtins/index.ts';
import type { Context } from '../context.ts';
import type { FunctionScope } from '../syntax/ast.ts';
import { Unsupported } from '../syntax/errors.ts';
import { error, type Raised } from '../values/exception.ts';
import type { Value } from '../values/object.ts';
import type { HelperModule } from './helper-module.ts';

/** The globals that all the examples of a transcript share, or those of a course's helper. */
export interface Namespace {
  readonly cx: Context;
  readonly helper?: HelperModule;
  readonly globals: Map<string, Value>;
  /** Imports that wait for their name to be read. See `Interpreter.defer`. */
  readonly deferred: { name: string; bind: () => void }[];
  /** The names that `from m import *` would have bound if we had them, each with its module. */
  readonly lacking: Map<string, string>;
  /** Global names with the same origin are bound to one object. See `origins.ts`. */
  readonly origins: Map<string, string | symbol>;
  /** The value of `_`. */
  lastShown?: Value;
}

export function newNamespace(cx: Context, helper?: HelperModule): Namespace {
  return { cx, helper, globals: new Map(), deferred: [], lacking: new Map(), origins: new Map() };
}

const INLINED = /<(list|set|dict)comp>\./g;

/** A qualified name as it shows. From 3.12 on, a comprehension other than a generator is part of the code around it. */
export function shownName(cx: Context, qualifiedName: string): string {
  const inlined = qualifiedName.replace(INLINED, '');
  return inlined !== qualifiedName && cx.since(12) ? inlined : qualifiedName;
}

/** The function or comprehension that a frame runs. */
interface Body extends FunctionScope {
  kind: 'function' | 'comprehension';
  /** What comes before the name of a function defined in it: `outer.<locals>.`. */
  prefix: string;
}

/** The variables of one running example, call or comprehension. */
export class Frame {
  readonly cx: Context;
  readonly #variables: Map<string, Value>;

  private constructor(
    readonly namespace: Namespace,
    /** The constant tuples of the example: CPython makes one object of those that are written alike. */
    readonly constants: Map<string, Value>,
    private readonly body?: Body,
    private readonly parent?: Frame,
  ) {
    this.cx = namespace.cx;
    this.#variables = body ? new Map() : namespace.globals;
  }

  static atTopLevel(namespace: Namespace): Frame {
    return new Frame(namespace, new Map());
  }

  enter(body: Body): Frame {
    return new Frame(this.namespace, this.constants, body, this);
  }

  get isTopLevel(): boolean {
    return this.body === undefined;
  }

  /** The `__qualname__` of something defined here. */
  qualify(name: string): string {
    return this.body && !this.body.globals.has(name) ? this.body.prefix + name : name;
  }

  /** Where `:=` binds: outside every comprehension. */
  get statementFrame(): Frame {
    return this.body?.kind === 'comprehension' && this.parent ? this.parent.statementFrame : this;
  }

  #variablesWith(name: string): Map<string, Value> {
    if (!this.body || !this.parent || this.body.locals.has(name)) return this.#variables;
    return this.body.globals.has(name) ? this.namespace.globals : this.parent.#variablesWith(name);
  }

  isGlobal(name: string): boolean {
    return this.#variablesWith(name) === this.namespace.globals;
  }

  get(name: string): Value {
    const variables = this.#variablesWith(name);
    const value = variables.get(name);
    if (value !== undefined) return value;
    if (variables !== this.namespace.globals) throw this.#unbound(name);
    if (this.#importDeferred(name)) return this.get(name);
    const builtIn = this.#builtIn(name);
    if (builtIn !== undefined) return builtIn;
    if (this.#importDeferred('*')) return this.get(name);
    throw this.#unbound(name);
  }

  /** Runs the next deferred import of a name, and says whether there was one. */
  #importDeferred(name: string): boolean {
    const { deferred, globals } = this.namespace;
    const at = deferred.findIndex((entry) => entry.name === name);
    if (at < 0) return false;
    // In Python it would have run before the examples, so it replaces nothing that they have bound since.
    const bound = [...globals];
    deferred[at]?.bind();
    deferred.splice(at, 1);
    for (const [key, value] of bound) globals.set(key, value);
    return true;
  }

  #builtIn(name: string): Value | undefined {
    if (name === '_') return this.namespace.lastShown;
    if (name === '__name__') return '__main__';
    const module = this.namespace.lacking.get(name);
    if (module !== undefined) throw new Unsupported(`${module}.${name}`);
    const value = BUILTINS.member(name);
    if (value === undefined && BUILTINS.lacks(name)) throw new Unsupported(`the built-in '${name}'`);
    return value;
  }

  set(name: string, value: Value): void {
    const variables = this.#variablesWith(name);
    variables.set(name, value);
    if (variables === this.namespace.globals) this.namespace.origins.delete(name);
  }

  delete(name: string): void {
    if (!this.#variablesWith(name).delete(name)) throw this.#unbound(name);
  }

  #unbound(name: string): Raised {
    if (this.isGlobal(name)) {
      const raised = error('NameError', `name '${name}' is not defined`);
      raised.isHelpersMistake = this.namespace.helper?.usesSolution === false;
      return raised;
    }
    const isInlined = this.body?.kind === 'comprehension' && !this.body.prefix.endsWith('<genexpr>.');
    if (isInlined && this.parent && !this.body?.locals.has(name) && this.cx.since(12))
      return this.parent.#unbound(name);
    const complaint = `variable '${name}' where it is not associated with a value`;
    return this.body?.locals.has(name)
      ? error('UnboundLocalError', `cannot access local ${complaint}`)
      : error('NameError', `cannot access free ${complaint} in enclosing scope`);
  }
}
