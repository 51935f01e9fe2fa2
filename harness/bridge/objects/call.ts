import { bindArguments, type Formal, type Keywords, typeError, type Value } from '../../python/index.ts';
import type { Bridge } from '../bridge.ts';
import type { LazyDeclaration } from '../declarations/declarations.ts';
import type { Outbound } from '../outbound.ts';
import type { Trace } from '../trace.ts';
import type { Id, Request, ToGuest } from '../wire.ts';

export interface Callee {
  id: Id;
  /** As Python's messages show it: `fill_up`, `Queue.join`. */
  name: string;
  declaration: LazyDeclaration;
  /** A number of positional arguments that is known to fit. */
  length?: number;
  /** The `this` of the call, or `new` for a class. */
  receiver?: Id | 'new';
  /** Python counts `self` among the arguments of a method. */
  hasSelf: boolean;
}

const SELF: Formal = { name: 'self', kind: 'positional-only', isOptional: false };
const REST: Formal = { name: '*', kind: 'rest', isOptional: true };

/** Calls a function or a class of the solution's, under Python's rules for arguments. */
export function callSolution(bridge: Bridge, callee: Callee, args: readonly Value[], keywords: Keywords): Value {
  const { id, name, declaration, receiver = null } = callee;
  const { trace, cx } = bridge;
  let values: readonly (Value | undefined)[] = args;
  if (keywords.size > 0 || args.length !== callee.length) {
    trace.unfitting = declaration.value;
    values = inOrder(callee, args, keywords);
  }
  trace.unfitting = undefined;
  const request = (outbound: Outbound): Request => {
    const wires = values.map(
      (value, index): ToGuest =>
        value === undefined ? ['undefined'] : outbound.encode(value, declaration.shapeAt(index)),
    );
    return receiver === 'new' ? ['new', id, wires] : ['call', id, receiver, wires];
  };
  const call: Trace['call'] = {
    name,
    args: values,
    get declaration() {
      return declaration.value;
    },
  };
  trace.call = call;
  // A level of Python's stack, so that recursion through a callback ends where it would in CPython.
  call.result = cx.nested('', () => bridge.ask(request)) ?? null;
  // A callback may have made other calls meanwhile.
  trace.call = call;
  return call.result;
}

/** Undefined stands for a parameter that takes its default. */
function inOrder(callee: Callee, args: readonly Value[], keywords: Keywords): readonly (Value | undefined)[] {
  const { name, hasSelf } = callee;
  const declaration = callee.declaration.value;
  if (!declaration) {
    if (keywords.size > 0) throw typeError(`${name}() takes no keyword arguments`);
    return args;
  }
  const { parameters, rest } = declaration;
  if (keywords.size === 0 && args.length === parameters.length) return args;
  const self = hasSelf ? [SELF] : [];
  const formals = parameters.map(
    ({ name, optional }, index): Formal => ({
      name: name ?? `arg${index + 1}`,
      kind: 'positional',
      isOptional: optional,
    }),
  );
  const allFormals = [...self, ...formals, ...(rest ? [REST] : [])];
  const { values, extraArgs } = bindArguments(name, allFormals, [...self.map(() => null), ...args], keywords);
  return [...values.slice(self.length, self.length + formals.length), ...extraArgs];
}
