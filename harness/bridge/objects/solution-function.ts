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
import { Declarations, type FunctionDeclaration } from '../declarations/declarations.ts';
import type { Id, Origin } from '../wire.ts';
import { callSolution } from './call.ts';
import { SolutionInstance } from './solution-instance.ts';

/** A function of the solution's, or one of its methods with the object that it was read from. */
export class SolutionFunction extends PyObject {
  constructor(
    private readonly bridge: Bridge,
    private readonly id: Id,
    readonly name: string,
    private readonly origin: Origin,
    private readonly receiver?: { id: Id; className: string },
  ) {
    super();
  }

  get type(): PyType {
    return TYPES.function;
  }

  private get declaration(): FunctionDeclaration | undefined {
    return Declarations.of(this.bridge.program).function(this.origin);
  }

  boundTo(id: Id, className: string): SolutionFunction {
    return new SolutionFunction(this.bridge, this.id, this.name, this.origin, { id, className });
  }

  override call(_cx: Context, args: readonly Value[], keywords: Keywords): Value {
    const { id, receiver, declaration } = this;
    const name = receiver ? `${receiver.className}.${this.name}` : this.name;
    const callee = { id, name, declaration, receiver: receiver?.id, hasSelf: receiver !== undefined };
    const result = callSolution(this.bridge, callee, args, keywords);
    if (result instanceof SolutionInstance) result.madeBy ??= name;
    return result;
  }

  override getAttribute(_cx: Context, name: string): Value | undefined {
    return name === '__name__' ? this.name : undefined;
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
