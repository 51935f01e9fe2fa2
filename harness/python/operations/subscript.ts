/** `len`, `in` and square brackets. */

import type { Context } from '../context.ts';
import { Unsupported } from '../syntax/errors.ts';
import { slicePoints } from '../text/code-points.ts';
import { spellingsOf } from '../text/spellings.ts';
import { error, typeError } from '../values/exception.ts';
import { ITERATORS } from '../values/iterator.ts';
import { PyObject, type Value } from '../values/object.ts';
import { mapText, OpenStr } from '../values/open.ts';
import { PySlice, pick } from '../values/slice.ts';
import { PyType, TYPES } from '../values/type.ts';
import { sameOrEqual } from './compare.ts';
import { intOf, positionOf, textOf } from './convert.ts';
import { isIterable, iterate } from './iterate.ts';
import { typeName } from './type-of.ts';

export function lengthOf(cx: Context, value: Value): number {
  const text = textOf(value);
  if (text !== undefined) return cx.codePoints.of(text).length;
  const length = value instanceof PyObject ? value.length?.(cx) : undefined;
  if (length === undefined) throw typeError(`object of type '${typeName(value)}' has no len()`);
  return length;
}

export function contains(cx: Context, container: Value, item: Value): boolean {
  if (container instanceof OpenStr) return spellingsOf(container.text).some((text) => contains(cx, text, item));
  const text = textOf(container);
  if (text !== undefined) {
    const part = textOf(item);
    if (part === undefined) throw typeError(`'in <string>' requires string as left operand, not ${typeName(item)}`);
    const at = text.indexOf(part);
    cx.spend((at < 0 ? text.length : at) >> 6);
    return at >= 0;
  }
  const answer = container instanceof PyObject ? container.contains?.(cx, item) : undefined;
  if (answer !== undefined) return answer;
  if (!isIterable(cx, container)) throw typeError(`argument of type '${typeName(container)}' is not iterable`);
  for (const candidate of iterate(cx, container)) if (sameOrEqual(cx, candidate, item)) return true;
  return false;
}

function getCharacters(cx: Context, text: string, key: Value): string {
  const points = cx.codePoints.of(text);
  if (key instanceof PySlice) {
    const span = key.span(points.length);
    if (span.step !== 1 || typeof points !== 'string') cx.allocate(span.count * 8);
    return span.step === 1 ? slicePoints(points, span.start, span.start + span.count) : pick(points, span).join('');
  }
  const position = positionOf(key, points.length);
  if (position === undefined) throw typeError(`string indices must be integers, not '${typeName(key)}'`);
  const character = points[position];
  if (character === undefined) throw error('IndexError', 'string index out of range');
  return character;
}

export function getItem(cx: Context, container: Value, key: Value): Value {
  if (container instanceof OpenStr) return mapText(container, (spelling) => getCharacters(cx, spelling, key));
  const text = textOf(container);
  if (text !== undefined) return getCharacters(cx, text, key);
  const item = container instanceof PyObject ? container.getItem?.(cx, key) : undefined;
  if (item !== undefined) return item;
  if (!(container instanceof PyType)) throw typeError(`'${typeName(container)}' object is not subscriptable`);
  const generics = [TYPES.list, TYPES.tuple, TYPES.dict, TYPES.set, TYPES.frozenset, TYPES.type, ITERATORS.enumerate];
  if (container.module === 'collections' || generics.some((type) => container.isSubtypeOf(type))) {
    throw new Unsupported(`the generic type ${container.name}[...]`);
  }
  throw typeError(`type '${container.messageName}' is not subscriptable`);
}

export function setItem(cx: Context, container: Value, key: Value, value: Value): void {
  if (container instanceof PyObject && container.setItem?.(cx, key, value)) return;
  throw typeError(`'${typeName(container)}' object does not support item assignment`);
}

export function deleteItem(cx: Context, container: Value, key: Value): void {
  if (container instanceof PyObject && container.deleteItem?.(cx, key)) return;
  // CPython words it differently when it has got as far as treating the container as a sequence.
  const isSized = textOf(container) !== undefined || (container instanceof PyObject && container.length !== undefined);
  const verb = isSized && intOf(key) !== undefined ? "doesn't" : 'does not';
  throw typeError(`'${typeName(container)}' object ${verb} support item deletion`);
}
