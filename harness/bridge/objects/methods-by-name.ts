/** Methods that a transcript may ask for by name, and that a JavaScript class does not have in that form. */
import {
  type Context,
  call,
  error,
  NativeFunction,
  newStr,
  type PyObject,
  type PyType,
  repr,
  str,
  typeError,
  type Value,
} from '../../python/index.ts';
import type { SolutionFunction } from './solution-function.ts';
import { SolutionInstance } from './solution-instance.ts';

/** `Point.norm`, which takes its object as the first argument. */
export function unboundMethod(owner: PyType, name: string, method: SolutionFunction): PyObject {
  return new NativeFunction(
    `${owner.name}.${name}`,
    (cx, _, [self, ...args], keywords) => {
      if (!(self instanceof SolutionInstance)) throw typeError(`${owner.name}.${name}() needs an object as 'self'`);
      return call(cx, method.boundTo(self.id, owner.name), args, keywords);
    },
    null,
  );
}

/** `q.__len__` for an object that has `length`, and the like. */
export function standIn(cx: Context, object: SolutionInstance, name: string): PyObject | undefined {
  const result = resultOf(cx, object, name);
  return result && new NativeFunction(`${object.type.name}.${name}`, result, object);
}

function resultOf(cx: Context, object: SolutionInstance, name: string): (() => Value) | undefined {
  switch (name) {
    case '__str__':
      return () => newStr(str(cx, object));
    case '__repr__':
      return () => newStr(repr(cx, object));
    case '__len__':
      return object.length(cx) === undefined ? undefined : () => BigInt(object.length(cx) ?? 0);
    case '__iter__':
      return object.iteratorMethod === undefined ? undefined : () => object.iterate(cx) ?? null;
    case '__next__':
      return object.isIterator ? () => nextOf(object) : undefined;
    default:
      return undefined;
  }
}

function nextOf(iterator: SolutionInstance): Value {
  const item = iterator.next();
  if (item === undefined) throw error('StopIteration');
  return item;
}
