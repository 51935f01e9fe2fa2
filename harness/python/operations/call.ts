import type { Context } from '../context.ts';
import { typeError } from '../values/exception.ts';
import { type Keywords, NO_KEYWORDS, PyObject, type Value } from '../values/object.ts';
import { typeName } from './type-of.ts';

export function isCallable(value: Value): boolean {
  return value instanceof PyObject && value.isCallable;
}

export function call(cx: Context, callee: Value, args: readonly Value[], keywords: Keywords = NO_KEYWORDS): Value {
  cx.spend(1);
  const result = callee instanceof PyObject ? callee.call?.(cx, args, keywords) : undefined;
  if (result === undefined) throw typeError(`'${typeName(callee)}' object is not callable`);
  return result;
}
