import {
  advance,
  call,
  findAttribute,
  joinText,
  type PyException,
  type PyObject,
  Raised,
  str,
  Unsupported,
  type Value,
} from '../python/index.ts';
import { GuestDamaged } from '../sandbox/index.ts';
import { type OpenText, plainText } from '../support/index.ts';
import type { Bridge } from './bridge.ts';
import { Shape } from './declarations/shape.ts';
import type { CallbackReply, GuestMessage, HostMessage } from './wire.ts';

/** Where the solution's output goes. */
export interface Printer {
  write(stream: 'out' | 'err', text: OpenText): void;
}

/** A trip to the host takes the time of many loop turns, and an endless loop of them must not reach the wall clock. */
const STEPS = { print: 150, other: 50 };

/** Does what the solution asks of the transcript's side: a call, an item, an attribute, or printing. */
export function answerCallback(bridge: Bridge, callback: unknown, message: GuestMessage): HostMessage<CallbackReply> {
  const [kind, target, essential]: unknown[] = Array.isArray(callback) ? callback : [];
  bridge.cx.spend(kind === 'print' ? STEPS.print : STEPS.other);
  try {
    if (kind === 'print') print(bridge, target === 'out' ? 'out' : 'err', message);
    const [value, shape] = kind === 'print' ? [] : perform(bridge, kind, Number(target), Number(essential), message);
    return bridge.compose((outbound) =>
      value === undefined ? ['absent'] : ['value', outbound.encode(value, shape ?? Shape.unknown)],
    );
  } catch (thrown) {
    if (!(thrown instanceof Raised)) throw thrown;
    const reply = raisedReply(bridge, thrown.exception);
    return bridge.compose(() => reply);
  }
}

function perform(
  bridge: Bridge,
  kind: unknown,
  id: number,
  essential: number,
  message: GuestMessage,
): [Value | undefined, Shape] {
  const { cx } = bridge;
  const { object, shape, mostArguments = essential } = bridge.handles.at(id) ?? {};
  if (!object || !shape) throw new GuestDamaged('it named an unknown object');
  const args = bridge.decode(message);
  if (kind === 'call') {
    const count = wantedCount(object, Math.min(essential, mostArguments));
    return [call(cx, object, args.slice(0, count)), shape.result()];
  }
  if (kind === 'next') return [advance(cx, object), shape.item(Number.POSITIVE_INFINITY)];
  // The solution gets a file's methods, and no way from there to the transcript's own variables.
  const name = String(args[0]);
  return [name.startsWith('_') ? undefined : findAttribute(cx, object, name), Shape.unknown];
}

/** A callback ignores extra arguments, as a JavaScript function would. */
function wantedCount({ arity }: PyObject, essential: number): number {
  return arity ? Math.max(arity.required, Math.min(essential, arity.most)) : essential;
}

function print(bridge: Bridge, stream: 'out' | 'err', message: GuestMessage): void {
  const { cx, printer } = bridge;
  try {
    const texts = bridge.decode(message).map((value) => str(cx, value));
    printer.write(stream, joinText([joinText(texts, ' '), '\n']));
  } catch (thrown) {
    // A line for debugging must not change a verdict.
    if (stream === 'out' || !(thrown instanceof Raised || thrown instanceof Unsupported)) throw thrown;
    const reason = thrown instanceof Raised ? plainText(str(cx, thrown.exception)) : thrown.message;
    printer.write(stream, `(not shown: ${reason})\n`);
  }
}

function raisedReply({ cx, handles }: Bridge, exception: PyException): CallbackReply {
  return ['raised', handles.lend(exception), exception.type.name, plainText(str(cx, exception))];
}
