import type { OpenText } from '../../support/index.ts';
import type { Context } from '../context.ts';
import { binary } from '../operations/arithmetic.ts';
import type { Expression, FunctionDefinition, Lambda } from '../syntax/ast.ts';
import { Unsupported } from '../syntax/errors.ts';
import { newDict, type PyDict } from '../values/dict.ts';
import { type Keywords, PyObject, type Value } from '../values/object.ts';
import { arityOf, type Binding, bindArguments, type Formal } from '../values/parameters.ts';
import { newTuple } from '../values/sequence.ts';
import { type PyType, TYPES } from '../values/type.ts';
import { evaluate } from './expressions.ts';
import { type Frame, shownName } from './frame.ts';
import { executeBlock } from './statements.ts';

/** What making a function, or a frame to run it in, costs against a loop turn. */
const FRAME_STEPS = 4;

/** A `def` or a `lambda` of the transcript. */
export class PyFunction extends PyObject {
  readonly qualifiedName: string;
  readonly #formals: Formal[];
  readonly #defaults: (Value | undefined)[];
  readonly #annotations: PyDict | undefined;
  #attributes: Map<string, Value> | undefined;

  constructor(
    private readonly closure: Frame,
    private readonly node: FunctionDefinition | Lambda,
  ) {
    super();
    closure.cx.spend(4 * FRAME_STEPS);
    this.qualifiedName = closure.qualify(this.#name);
    this.#defaults = node.parameters.map((parameter) => parameter.default && evaluate(closure, parameter.default));
    this.#formals = node.parameters.map(({ name, kind, default: given }) => ({
      name,
      kind,
      isOptional: given !== undefined || kind === 'rest' || kind === 'keyword-rest',
    }));
    this.arity = arityOf(this.#formals);
    this.#annotations = node.kind === 'def' ? annotationsOf(closure, node) : undefined;
  }

  get type(): PyType {
    return TYPES.function;
  }

  get moduleName(): string {
    return this.closure.namespace.helper?.name ?? '__main__';
  }

  get #name(): string {
    return this.node.kind === 'def' ? this.node.name : '<lambda>';
  }

  get #docstring(): Value {
    const first = this.node.kind === 'def' ? this.node.body[0] : undefined;
    const value = first?.kind === 'expression' && first.value.kind === 'constant' ? first.value.value : null;
    if (typeof value !== 'string') return null;
    return dedented(value) !== value && this.closure.cx.since(13) ? dedented(value) : value;
  }

  override call(cx: Context, args: readonly Value[], keywords: Keywords): Value {
    cx.spend(FRAME_STEPS);
    const frame = this.#frameFor(cx, args, keywords);
    const { node } = this;
    return cx.nested('', () => {
      if (node.kind === 'lambda') return evaluate(frame, node.body);
      const jump = executeBlock(frame, node.body);
      return typeof jump === 'object' ? jump.returned : null;
    });
  }

  #bind(cx: Context, args: readonly Value[], keywords: Keywords): Binding {
    try {
      return bindArguments(this.qualifiedName, this.#formals, args, keywords);
    } catch {
      // Only a complaint shows the name, which depends on the version.
      return bindArguments(shownName(cx, this.qualifiedName), this.#formals, args, keywords);
    }
  }

  #frameFor(cx: Context, args: readonly Value[], keywords: Keywords): Frame {
    const { values, extraArgs, extraKeywords } = this.#bind(cx, args, keywords);
    const { locals, globals } = this.node.scope;
    const frame = this.closure.enter({ kind: 'function', locals, globals, prefix: `${this.qualifiedName}.<locals>.` });
    for (const [index, { name, kind }] of this.#formals.entries()) {
      const given = values[index];
      if (kind === 'rest') frame.set(name, newTuple(extraArgs));
      else if (kind === 'keyword-rest') frame.set(name, newDict(cx, extraKeywords));
      else frame.set(name, given !== undefined ? given : (this.#defaults[index] ?? null));
    }
    return frame;
  }

  override getAttribute(cx: Context, name: string): Value | undefined {
    if (this.#attributes?.has(name)) return this.#attributes.get(name);
    if (name === '__name__') return this.#name;
    if (name === '__qualname__') return shownName(cx, this.qualifiedName);
    if (name === '__annotations__') return this.#annotations;
    return name === '__doc__' ? this.#docstring : undefined;
  }

  override setAttribute(_cx: Context, name: string, value: Value): boolean {
    if (name.startsWith('__')) throw new Unsupported(`changing the attribute function.${name}`);
    this.#attributes ??= new Map();
    this.#attributes.set(name, value);
    return true;
  }

  override repr(cx: Context): OpenText {
    return `<function ${shownName(cx, this.qualifiedName)} at 0x${cx.addressOf(this).toString(16)}>`;
  }
}

/** A docstring as 3.13 compiles it: with no tabs, and without the spaces that start it, or the margin of its later lines. */
function dedented(docstring: string): string {
  const [first = '', ...rest] = docstring
    .split('\n')
    .map((line) => line.replace(/([^\t]*)\t/g, (_, cell: string) => cell + ' '.repeat(8 - (cell.length % 8))));
  const indents = rest.map((line) => line.search(/[^ ]/)).filter((indent) => indent >= 0);
  const margin = indents.length > 0 ? indents.reduce((a, b) => Math.min(a, b)) : 0;
  return [first.replace(/^ +/, ''), ...rest.map((line) => line.slice(margin))].join('\n');
}

/**
 * An annotation is evaluated, and may raise. We have no value for one such as `list[int]`, so only its parts are
 * evaluated, and the result is `undefined`.
 */
export function evaluateAnnotation(frame: Frame, node: Expression): Value | undefined {
  if (node.kind === 'binary' && node.operator === '|') {
    const [left, right] = [evaluateAnnotation(frame, node.left), evaluateAnnotation(frame, node.right)];
    return left === undefined || right === undefined ? undefined : binary(frame.cx, '|', left, right);
  }
  if (node.kind !== 'subscript' && node.kind !== 'tuple') return evaluate(frame, node);
  for (const part of node.kind === 'subscript' ? [node.object, node.index] : node.items) {
    evaluateAnnotation(frame, part.kind === 'starred' ? part.value : part);
  }
  return undefined;
}

/** A function's `__annotations__`, if we have a value for each. */
function annotationsOf(frame: Frame, { parameters, returns }: FunctionDefinition): PyDict | undefined {
  // CPython takes the positional-only parameters after the ordinary ones.
  const ordered = parameters.toSorted((a, b) => Number(b.kind === 'positional') - Number(a.kind === 'positional'));
  const annotations = newDict(frame.cx);
  let isWhole = true;
  for (const { name, annotation } of [...ordered, { name: 'return', annotation: returns }]) {
    const value = annotation && evaluateAnnotation(frame, annotation);
    if (value !== undefined) annotations.set(frame.cx, name, value);
    else if (annotation) isWhole = false;
  }
  return isWhole ? annotations : undefined;
}
