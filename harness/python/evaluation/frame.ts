import { BUILTINS } from '../builtins/index.ts';
import type { Context } from '../context.ts';
import type { FunctionScope } from '../syntax/ast.ts';
import { Unsupported } from '../syntax/errors.ts';
import { error, type Raised } from '../values/exception.ts';
import type { Value } from '../values/object.ts';

/** What all the examples of a transcript share. */
export interface Namespace {
  readonly cx: Context;
  readonly globals: Map<string, Value>;
  /** The names that `from m import *` would have bound if we had them, each with its module. */
  readonly lacking: Map<string, string>;
  /** Global names with the same origin are bound to one object. See `origins.ts`. */
  readonly origins: Map<string, string | symbol>;
  /** The value of `_`. */
  lastShown?: Value;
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

  static forExample(namespace: Namespace): Frame {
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
    const builtIn = variables === this.namespace.globals ? this.#builtIn(name) : undefined;
    if (builtIn === undefined) throw this.#unbound(name);
    return builtIn;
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
    if (this.isGlobal(name)) return error('NameError', `name '${name}' is not defined`);
    const complaint = `variable '${name}' where it is not associated with a value`;
    return this.body?.locals.has(name)
      ? error('UnboundLocalError', `cannot access local ${complaint}`)
      : error('NameError', `cannot access free ${complaint} in enclosing scope`);
  }
}
