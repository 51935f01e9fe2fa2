/** The methods of `str` that test it, look in it or cut it up. */
import type { Context } from '../context.ts';
import { textOf, toFlag, toSize, toText } from '../operations/convert.ts';
import { typeName } from '../operations/type-of.ts';
import { CHARACTER_TESTS } from '../text/character-classes.ts';
import { countPoints, slicePoints } from '../text/code-points.ts';
import { split, splitFromRight, splitLines } from '../text/split.ts';
import { type Method, type Methods, mapTable } from '../values/definition.ts';
import { typeError, valueError } from '../values/exception.ts';
import type { Value } from '../values/object.ts';
import { newList, newTuple, tupleItems } from '../values/sequence.ts';
import { changedIn, expects, NONE, named, ONE, takes } from '../values/signature.ts';
import { sliceBound } from '../values/slice.ts';

const PART_BYTES = 32;

/** The part of a string between the optional `start` and `end` of a search. */
interface Window {
  text: string;
  start: number;
}

/** There is none when the start is past the end: not even an empty string is found there. */
function windowOf(cx: Context, text: string, from: Value, to: Value): Window | undefined {
  if (from === null && to === null) return { text, start: 0 };
  const points = cx.codePoints.of(text);
  const place = (bound: Value, otherwise: number) => {
    const index = Number(sliceBound(bound) ?? otherwise);
    return index < 0 ? Math.max(0, index + points.length) : index;
  };
  if (typeof points !== 'string') cx.allocate(points.length);
  const start = place(from, 0);
  const stop = Math.min(place(to, points.length), points.length);
  return start > stop ? undefined : { text: slicePoints(points, start, stop), start };
}

function toPart(value: Value): string {
  const text = textOf(value);
  if (text === undefined) throw typeError(`must be str, not ${typeName(value)}`);
  return text;
}

/** With a `name`, the method looks for one `str`, which 3.13 checks first and in other words. */
function searching(
  answer: (window: Window | undefined, wanted: Value, cx: Context) => Value,
  name?: string,
): Method<string> {
  const run = (cx: Context, self: string, wanted: Value, start: Value = null, end: Value = null) => {
    if (name && textOf(wanted) === undefined && cx.since(13)) toText(wanted, `${name}() argument 1`);
    return answer(windowOf(cx, self, start, end), wanted, cx);
  };
  return [changedIn(13, takes(1, 3), expects(1, 3)), run];
}

function finder(name: 'find' | 'index' | 'rfind' | 'rindex'): Method<string> {
  const search = name.startsWith('r') ? 'lastIndexOf' : 'indexOf';
  return searching((window, wanted, cx) => {
    const part = toPart(wanted);
    const at = window?.text[search](part) ?? -1;
    cx.allocate(at < 0 ? (window?.text.length ?? 0) : at);
    if (window && at >= 0) return BigInt(window.start + countPoints(window.text.slice(0, at)));
    if (name.endsWith('index')) throw valueError('substring not found');
    return -1n;
  }, name);
}

export function countParts(text: string, part: string): number {
  if (part === '') return countPoints(text) + 1;
  let count = 0;
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + part.length)) count++;
  return count;
}

function endTest(test: 'startsWith' | 'endsWith'): Method<string> {
  const name = test.toLowerCase();
  return searching((window, wanted) => {
    const choices = tupleItems(wanted);
    return (choices ?? [wanted]).some((choice) => {
      const text = textOf(choice);
      if (text !== undefined) return window?.text[test](text);
      if (choices) throw typeError(`tuple for ${name} must only contain str, not ${typeName(choice)}`);
      throw typeError(`${name} first arg must be str or a tuple of str, not ${typeName(choice)}`);
    });
  });
}

function partitioner(search: 'indexOf' | 'lastIndexOf'): Method<string> {
  const partition = (_cx: Context, self: string, value: Value) => {
    const separator = toPart(value);
    if (separator === '') throw valueError('empty separator');
    const at = self[search](separator);
    if (at >= 0) return newTuple([self.slice(0, at), separator, self.slice(at + separator.length)]);
    return newTuple(search === 'indexOf' ? [self, '', ''] : ['', '', self]);
  };
  return [ONE, partition];
}

function listOfParts(cx: Context, parts: string[]): Value {
  cx.allocate(parts.length * PART_BYTES);
  return newList(parts);
}

function splitter(cut: typeof splitFromRight): Method<string> {
  const run = (cx: Context, self: string, given: Value = null, limit: Value = -1n) => {
    const most = toSize(limit);
    const separator = textOf(given);
    if (separator === undefined && given !== null) throw typeError(`must be str or None, not ${typeName(given)}`);
    if (separator === '') throw valueError('empty separator');
    cx.checkSize(self.length * 8);
    return listOfParts(cx, cut(self, separator, most < 0 ? Number.POSITIVE_INFINITY : most));
  };
  return [named('sep=, maxsplit='), run];
}

export const SEARCHING_METHODS: Methods<string> = {
  ...mapTable(CHARACTER_TESTS, (test): Method<string> => [NONE, (_cx, self) => test(self)]),
  count: searching((window, wanted) => {
    const part = toPart(wanted);
    return BigInt(window ? countParts(window.text, part) : 0);
  }, 'count'),
  endswith: endTest('endsWith'),
  find: finder('find'),
  index: finder('index'),
  partition: partitioner('indexOf'),
  rfind: finder('rfind'),
  rindex: finder('rindex'),
  rpartition: partitioner('lastIndexOf'),
  rsplit: splitter(splitFromRight),
  split: splitter(split),
  splitlines: [named('keepends='), (cx, self, keeps = false) => listOfParts(cx, splitLines(self, toFlag(cx, keeps)))],
  startswith: endTest('startsWith'),
};
