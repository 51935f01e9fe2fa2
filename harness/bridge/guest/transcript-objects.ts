import { callHost } from '../../sandbox/guest/index.ts';
import * as python from '../../student-lib/index.ts';
import type { CallbackReply, CallbackRequest, HostMessage, Id } from '../wire.ts';
import { decode, receive } from './decode.ts';
import { Encoder } from './encode.ts';

/** Marks an error that stands for an exception of the transcript's, with that exception's id. */
export const RAISED = Symbol('raised by the transcript');
const ABSENT = Symbol('absent');
/** The prototype that gives iterators `map`, `take` and the other helpers. */
const IteratorPrototype: object = Object.getPrototypeOf(Object.getPrototypeOf([].values()));

/** The solution's stand-in for a function, iterator or other object that stays with the transcript. */
export function transcriptObject(kind: 'callback' | 'iterator' | 'opaque', id: Id): object {
  if (kind === 'callback') return (...args: unknown[]) => askTranscript(['call', id, essentialCount(args)], args);
  const next = () => {
    const value = askTranscript(['next', id], []);
    return value === ABSENT ? { value: undefined, done: true } : { value, done: false };
  };
  const own = kind === 'iterator' ? Object.assign(Object.create(IteratorPrototype), { next }) : {};
  return new Proxy(own, {
    get(target, name) {
      if (typeof name === 'symbol' || name in target) return Reflect.get(target, name);
      const value = name === 'then' ? ABSENT : askTranscript(['get', id], [name]);
      return value === ABSENT ? undefined : value;
    },
  });
}

/** An array's methods add an index and the array to what they pass. Python's `int` or `round` must not get those. */
function essentialCount(args: unknown[]): number {
  const [item, index, array] = args.slice(-3);
  const padded = Array.isArray(array) && typeof index === 'number' && Object.is(array[index], item);
  return padded ? args.length - 2 : args.length;
}

/** Gives the transcript's answer, or throws its exception. */
export function askTranscript(callback: CallbackRequest, args: unknown[]): unknown {
  const encoder = new Encoder();
  const message = encoder.message('values', encoder.encodeAll([...args]));
  const reply = receive(callHost<HostMessage<CallbackReply>>('callback', callback, message));
  if (reply[0] === 'value') return decode(reply[1]);
  if (reply[0] === 'absent') return ABSENT;
  const [, raised, name, text] = reply;
  const Kind: ErrorConstructor = /Error$|^StopIteration$/.test(name) ? (Reflect.get(python, name) ?? Error) : Error;
  throw Object.assign(new Kind(text), { name, [RAISED]: raised });
}
