/** Values from a solution that stand for more than one Python value. The open sequence is in `sequence.ts`. */
import { type OpenText, plainText } from '../../support/index.ts';
import type { Context } from '../context.ts';
import { call, isCallable } from '../operations/call.ts';
import { typeOf } from '../operations/type-of.ts';
import { eitherText, flatten, spellingsOf } from '../text/spellings.ts';
import { Raised } from './exception.ts';
import { type Keywords, PyObject, type Value } from './object.ts';
import { PySequence } from './sequence.ts';
import { type PyType, TYPES } from './type.ts';

/** Any one of its readings, none of which is open itself. The first serves where only one can. */
export class OpenValue extends PyObject {
  constructor(readonly readings: readonly [Value, ...Value[]]) {
    super();
  }

  get type(): PyType {
    return typeOf(this.readings[0]);
  }
}

function numberReadings(value: number): [Value, ...Value[]] {
  if (!Number.isInteger(value)) return [value];
  if (Object.is(value, -0)) return [0n, 0, -0];
  return Math.abs(value) < 1e21 ? [BigInt(value), value] : [value, BigInt(value)];
}

/** A whole JavaScript number: an `int` or a `float`. */
export class OpenNumber extends OpenValue {
  constructor(
    readonly value: number,
    readings = numberReadings(value),
  ) {
    super(readings);
  }
}

/** A key of a JavaScript object that spells a number, such as `'12'` or `'1.5'`: that `str` or that number. */
export class OpenKey extends OpenValue {
  constructor(
    readonly text: string,
    numbers: readonly Value[] = numberReadings(Number(text)),
  ) {
    super([text, ...numbers]);
  }
}

/** The type of an open value, or a method that several of its readings have. */
class OpenCallable extends OpenValue {
  override call(cx: Context, args: readonly Value[], keywords: Keywords): Value {
    return either(tryEach(this.readings, (callee) => call(cx, callee, args, keywords)));
  }
}

/** A `str` made from open values, so that it has more than one spelling. */
export class OpenStr extends PyObject {
  /** After `+` in a loop it is nested too deeply for recursion, so it is flattened at its first use. */
  #text: OpenText;
  #isFlat = false;

  constructor(
    text: OpenText,
    readonly plain = plainText(text),
  ) {
    super();
    this.#text = text;
  }

  /** The text of a value for joining to another, which takes no time whatever its length. */
  static rawText(value: Value): OpenText | undefined {
    return value instanceof OpenStr ? value.#text : undefined;
  }

  get text(): OpenText {
    if (!this.#isFlat) this.#text = flatten(this.#text);
    this.#isFlat = true;
    return this.#text;
  }

  get type(): PyType {
    return TYPES.str;
  }
}

function isText(value: Value): value is string | OpenStr {
  return typeof value === 'string' || value instanceof OpenStr;
}

export function newStr(text: OpenText): string | OpenStr {
  return typeof text === 'string' ? text : new OpenStr(text);
}

export function readingsOf(value: Value): readonly Value[] {
  return value instanceof OpenValue ? value.readings : [value];
}

/** The value itself, or the first reading of an open one. */
export function plainValue(value: Value): Value {
  if (value instanceof OpenValue) return plainValue(value.readings[0]);
  return value instanceof OpenStr ? value.plain : value;
}

/** The results for the readings that have one. When all of them raise, the first exception stands. */
export function tryEach<Reading, Result>(
  readings: readonly Reading[],
  attempt: (reading: Reading) => Result | undefined,
): Result[] {
  const results: Result[] = [];
  let failure: Raised | undefined;
  for (const reading of readings) {
    try {
      const result = attempt(reading);
      if (result !== undefined) results.push(result);
    } catch (thrown) {
      if (!(thrown instanceof Raised)) throw thrown;
      failure ??= thrown;
    }
  }
  if (failure && results.length === 0) throw failure;
  return results;
}

/** Applies a function to every reading, so that the result is open where they disagree. */
export function mapReadings(value: Value, change: (reading: Value) => Value): Value {
  return value instanceof OpenValue ? either(tryEach(value.readings, change)) : change(value);
}

/** The same for the spellings of a `str`. A test holds if it holds for any, as `==` does. */
export function mapText(value: string | OpenStr, change: (spelling: string) => Value): Value {
  if (typeof value === 'string') return change(value);
  const results = tryEach(spellingsOf(value.text), change);
  return results.includes(true) || (eitherItems(results) ?? either(results));
}

/** For sequences of one length, such as `split` gives: one whose items are any of theirs. */
function eitherItems(values: readonly Value[]): Value | undefined {
  const [first] = values;
  if (!(first instanceof PySequence)) return undefined;
  const rows = values.map((value) => (value instanceof PySequence ? value.read() : []));
  if (rows.some((row) => row.length !== first.length())) return undefined;
  const items = first.read().map((_, at) => either(rows.map((row) => row[at] ?? null)));
  return new PySequence(first.kind, items);
}

/** Floats past 2^53 round differently on each path, so a long computation could gather readings without end. */
const MOST_READINGS = 6;

/** One value that is any of these. It is open only if they differ. */
export function either(values: readonly Value[]): Value {
  if (values.length > 1 && values.every(isText)) {
    return newStr(eitherText(values.map((value) => (value instanceof OpenStr ? value.text : value))));
  }
  const distinct: Value[] = [];
  for (const value of values) {
    if (distinct.length < MOST_READINGS && !distinct.some((known) => Object.is(known, value))) distinct.push(value);
  }
  const [first = null, ...others] = distinct;
  if (others.length === 0) return first;
  if (first instanceof PyObject && first.orAnyOf) return first.orAnyOf(others);
  if (isCallable(first)) return new OpenCallable([first, ...others]);
  const numbers = distinct.filter((value) => typeof value === 'bigint' || typeof value === 'number');
  if (numbers.length === distinct.length) return new OpenNumber(Number(first), [first, ...others]);
  return typeof first === 'string' && numbers.length > 0 ? new OpenKey(first, numbers) : first;
}
