/** `raise`, `try` and `with`. Only a Python exception runs their blocks: a limit or a refusal passes straight through. */
import type { Context } from '../context.ts';
import { call } from '../operations/call.ts';
import { typeName } from '../operations/type-of.ts';
import type { Handler, Raise, Try, With } from '../syntax/ast.ts';
import { error, PyException, Raised, typeError } from '../values/exception.ts';
import { PyObject, type Value } from '../values/object.ts';
import { tupleItems } from '../values/sequence.ts';
import { EXCEPTIONS, PyType } from '../values/type.ts';
import { evaluate } from './expressions.ts';
import type { Frame } from './frame.ts';
import { executeBlock, type Jump } from './statements.ts';
import { assign } from './targets.ts';

/** What throwing and catching cost, against a loop turn. */
const CATCH_STEPS = 100;

/** Gives the exception that some work raises, in place of its result. The engine's own limits become Python's, or ours. */
export function attempt<T>(cx: Context, work: () => T): T | Raised {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Raised) {
      cx.spend(CATCH_STEPS);
      thrown.settleWording(cx);
      const { exception } = thrown;
      if (cx.handling && cx.handling !== exception && !exception.context) exception.follow(cx.handling);
      return thrown;
    }
    if (!(thrown instanceof RangeError) || cx.host.smallStack) throw thrown;
    if (thrown.message.includes('call stack')) return error('RecursionError', 'maximum recursion depth exceeded');
    if (/Invalid (string|array) length|maximum.*size exceeded/i.test(thrown.message)) cx.host.overrun('memoryMb');
    throw thrown;
  }
}

function isExceptionType(value: Value): value is PyType {
  return value instanceof PyType && value.isSubtypeOf(EXCEPTIONS.BaseException);
}

function instantiate(cx: Context, value: Value, complaint: string): PyException {
  const exception = isExceptionType(value) ? call(cx, value, []) : value;
  if (!(exception instanceof PyException)) throw typeError(`${complaint} must derive from BaseException`);
  return exception;
}

export function toRaise(frame: Frame, node: Raise): Raised {
  const { cx } = frame;
  if (!node.exception) {
    return cx.handling ? new Raised(cx.handling) : error('RuntimeError', 'No active exception to reraise');
  }
  const value = evaluate(frame, node.exception);
  const cause = node.cause && evaluate(frame, node.cause);
  const exception = instantiate(cx, value, 'exceptions');
  if (cause !== undefined) exception.cause = cause === null ? null : instantiate(cx, cause, 'exception causes');
  if (cx.handling && cx.handling !== exception) exception.follow(cx.handling);
  return new Raised(exception);
}

function whileHandling<T>(cx: Context, { exception }: Raised, work: () => T): T {
  const outer = cx.handling;
  cx.handling = exception;
  try {
    return rethrow(attempt(cx, work));
  } finally {
    cx.handling = outer;
  }
}

export function rethrow<T>(outcome: T | Raised): T {
  if (outcome instanceof Raised) throw outcome;
  return outcome;
}

export function executeTry(frame: Frame, node: Try): Jump | undefined {
  const outcome = attempt(frame.cx, () => executeHandled(frame, node));
  const cleanUp = () => executeBlock(frame, node.finally);
  return (outcome instanceof Raised ? whileHandling(frame.cx, outcome, cleanUp) : cleanUp()) ?? rethrow(outcome);
}

function executeHandled(frame: Frame, node: Try): Jump | undefined {
  const outcome = attempt(frame.cx, () => executeBlock(frame, node.body));
  if (!(outcome instanceof Raised)) return outcome ?? executeBlock(frame, node.otherwise);
  return whileHandling(frame.cx, outcome, () => {
    const handler = node.handlers.find(({ type }) => !type || matches(outcome.exception, evaluate(frame, type)));
    if (!handler) throw outcome;
    return executeHandler(frame, handler, outcome.exception);
  });
}

function matches(exception: PyException, wanted: Value): boolean {
  const types = tupleItems(wanted) ?? [wanted];
  if (types.every(isExceptionType)) return types.some((type) => exception.type.isSubtypeOf(type));
  throw typeError('catching classes that do not inherit from BaseException is not allowed');
}

function executeHandler(frame: Frame, { name, body }: Handler, exception: PyException): Jump | undefined {
  if (name === undefined) return executeBlock(frame, body);
  frame.set(name, exception);
  try {
    return executeBlock(frame, body);
  } finally {
    // The block may have deleted the name already.
    frame.set(name, null);
    frame.delete(name);
  }
}

export function executeWith(frame: Frame, node: With, index = 0): Jump | undefined {
  const { cx } = frame;
  const item = node.items[index];
  if (!item) return executeBlock(frame, node.body);
  const manager = evaluate(frame, item.manager);
  const entered = manager instanceof PyObject ? manager.enter?.(cx) : undefined;
  if (!(manager instanceof PyObject) || entered === undefined) {
    throw typeError(`'${typeName(manager)}' object does not support the context manager protocol`);
  }
  const outcome = attempt(cx, () => {
    if (item.target) assign(frame, item.target, entered);
    return executeWith(frame, node, index + 1);
  });
  if (!(outcome instanceof Raised)) manager.exit?.(cx, undefined);
  else if (whileHandling(cx, outcome, () => manager.exit?.(cx, outcome.exception))) return undefined;
  return rethrow(outcome);
}
