import {
  type Context,
  type Keywords,
  PyObject,
  type PyType,
  type RichComparison,
  TYPES,
  type Value,
} from '../../python/index.ts';
import type { OpenText } from '../../support/index.ts';
import type { Bridge } from '../bridge.ts';
import { Declarations } from '../declarations/declarations.ts';
import { Shape } from '../declarations/shape.ts';
import type { Id, Origin } from '../wire.ts';
import { readAttribute, removeAttribute, writeAttribute } from './attributes.ts';
import { callSolution } from './call.ts';
import { SolutionInstance } from './solution-instance.ts';

/** What the guest tells of a function. */
interface Description {
  id: Id;
  name: string;
  origin: Origin;
  /** JavaScript's count of its parameters, up to the first with a default. */
  length: number;
}

/** A function of the solution's, or one of its methods with the object that it was read from. */
export class SolutionFunction extends PyObject {
  constructor(
    private readonly bridge: Bridge,
    private readonly description: Description,
    private readonly receiver?: { id: Id; className: string },
  ) {
    super();
  }

  get type(): PyType {
    return TYPES.function;
  }

  private get id(): Id {
    return this.description.id;
  }

  private get name(): string {
    return this.description.name;
  }

  /** A function that was assigned to a prototype has no name but that of its attribute. */
  boundTo(id: Id, className: string, attribute: string): SolutionFunction {
    return new SolutionFunction(this.bridge, { ...this.description, name: this.name || attribute }, { id, className });
  }

  override call(_cx: Context, args: readonly Value[], keywords: Keywords): Value {
    const { receiver } = this;
    const { id, origin, length } = this.description;
    const declaration = Declarations.of(this.bridge.program).function(origin);
    const name = receiver ? `${receiver.className}.${this.name}` : this.name;
    const callee = { id, name, declaration, length, receiver: receiver?.id, hasSelf: receiver !== undefined };
    const result = callSolution(this.bridge, callee, args, keywords);
    if (result instanceof SolutionInstance) result.madeBy ??= name;
    return result;
  }

  override getAttribute(_cx: Context, name: string): Value | undefined {
    const own = readAttribute(this.bridge, this.id, this.name, name);
    return own === undefined && name === '__name__' ? this.name : own;
  }

  override setAttribute(_cx: Context, name: string, value: Value): boolean {
    return writeAttribute(this.bridge, this.id, name, value, Shape.unknown);
  }

  override deleteAttribute(_cx: Context, name: string): boolean {
    return removeAttribute(this.bridge, this.id, name);
  }

  override compare(_cx: Context, operator: RichComparison, other: Value): Value | undefined {
    if (operator !== '==' || !(other instanceof SolutionFunction)) return undefined;
    return this.id === other.id && this.receiver?.id === other.receiver?.id;
  }

  override hash(): bigint {
    return BigInt(-this.id);
  }

  override repr(cx: Context): OpenText {
    return `<function ${this.name} at 0x${cx.addressOf(this).toString(16)}>`;
  }
}
