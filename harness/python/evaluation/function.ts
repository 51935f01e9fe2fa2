import type { OpenText } from '../../transcript/open-text.ts';
import type { Context } from '../context.ts';
import type { Expression, FunctionDefinition, Lambda } from '../syntax/ast.ts';
import { Unsupported } from '../syntax/unsupported.ts';
import { newDict } from '../values/dict.ts';
import { type Keywords, PyObject, type Value } from '../values/object.ts';
import { arityOf, bindArguments, type Formal } from '../values/parameters.ts';
import { newTuple } from '../values/sequence.ts';
import { type PyType, TYPES } from '../values/type.ts';
import { evaluate } from './expressions.ts';
import type { Frame } from './frame.ts';
import { executeBlock } from './statements.ts';

/** What making a function, or a frame to run it in, costs against a loop turn. */
const FRAME_STEPS = 4;

/** A `def` or a `lambda` of the transcript. */
export class PyFunction extends PyObject {
  readonly qualifiedName: string;
  readonly #formals: Formal[];
  readonly #defaults: (Value | undefined)[];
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
    for (const { annotation } of node.parameters) checkAnnotation(closure, annotation);
    if (node.kind === 'def') checkAnnotation(closure, node.returns);
  }

  get type(): PyType {
    return TYPES.function;
  }

  get #name(): string {
    return this.node.kind === 'def' ? this.node.name : '<lambda>';
  }

  get #docstring(): Value {
    const first = this.node.kind === 'def' ? this.node.body[0] : undefined;
    const value = first?.kind === 'expression' && first.value.kind === 'constant' ? first.value.value : null;
    return typeof value === 'string' ? value : null;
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

  #frameFor(cx: Context, args: readonly Value[], keywords: Keywords): Frame {
    const { values, extraArgs, extraKeywords } = bindArguments(this.qualifiedName, this.#formals, args, keywords);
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

  override getAttribute(_cx: Context, name: string): Value | undefined {
    if (this.#attributes?.has(name)) return this.#attributes.get(name);
    if (name === '__name__') return this.#name;
    if (name === '__qualname__') return this.qualifiedName;
    return name === '__doc__' ? this.#docstring : undefined;
  }

  override setAttribute(_cx: Context, name: string, value: Value): boolean {
    if (name.startsWith('__')) throw new Unsupported(`changing the attribute function.${name}`);
    this.#attributes ??= new Map();
    this.#attributes.set(name, value);
    return true;
  }

  override repr(cx: Context): OpenText {
    return `<function ${this.qualifiedName} at 0x${cx.addressOf(this).toString(16)}>`;
  }
}

/**
 * An annotation is evaluated, and may raise. Its value is never used here, so of `list[int]` and `int | None`, for
 * which we have no values, only the parts are evaluated.
 */
export function checkAnnotation(frame: Frame, node: Expression | undefined): void {
  if (node?.kind === 'subscript') {
    checkAnnotation(frame, node.object);
    checkAnnotation(frame, node.index);
  } else if (node?.kind === 'binary' && node.operator === '|') {
    checkAnnotation(frame, node.left);
    checkAnnotation(frame, node.right);
  } else if (node?.kind === 'tuple') {
    for (const item of node.items) checkAnnotation(frame, item.kind === 'starred' ? item.value : item);
  } else if (node) evaluate(frame, node);
}
