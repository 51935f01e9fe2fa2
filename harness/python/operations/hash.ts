/** CPython's hashes, which decide the order of a set. Those that it draws at random on each run are fixed here. */

import { decompose } from '../../support/index.ts';
import type { Context } from '../context.ts';
import { type Raised, typeError } from '../values/exception.ts';
import type { Value } from '../values/object.ts';
import { OpenStr, OpenValue } from '../values/open.ts';
import { numberOf } from './convert.ts';
import { typeName } from './type-of.ts';

const MODULUS = (1n << 61n) - 1n;
const PRIME_5 = 2870177450012600261n;
const word = (n: bigint) => BigInt.asUintN(64, n);

export function unhashable(value: Value): Raised {
  return typeError(`unhashable type: '${typeName(value)}'`);
}

export function hash(cx: Context, value: Value): bigint {
  if (typeof value === 'string') {
    cx.spend(value.length / 16);
    // An open key must be found both as '12' and as 12, so the two hash alike.
    return mayBeNumeral(value) && String(Number(value)) === value ? hashFloat(Number(value)) : hashText(value);
  }
  if (typeof value === 'number') return hashFloat(value);
  if (typeof value !== 'object') return hashInt(BigInt(value));
  if (value === null) return 0xfca86420n;
  if (value instanceof OpenStr) return hash(cx, value.plain);
  if (value instanceof OpenValue) return hash(cx, numberOf(value) ?? value.readings[0]);
  return value.hash?.(cx) ?? BigInt(cx.addressOf(value) / 16);
}

/** A quick first test of whether text spells a number: it starts with a digit or a minus sign. */
export function mayBeNumeral(text: string): boolean {
  const code = text.charCodeAt(0);
  return code === 45 || (code >= 48 && code <= 57);
}

export function hashText(text: string): bigint {
  let mixed = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) mixed = Math.imul(mixed ^ text.charCodeAt(index), 0x01000193);
  return text === '' ? 0n : BigInt(mixed >>> 0);
}

function hashInt(n: bigint): bigint {
  const reduced = n % MODULUS;
  return reduced === -1n ? -2n : reduced;
}

function hashFloat(x: number): bigint {
  if (Number.isNaN(x)) return 0n;
  if (!Number.isFinite(x)) return x > 0 ? 314159n : -314159n;
  if (Number.isInteger(x)) return hashInt(BigInt(x));
  const [mantissa, exponent] = decompose(x);
  return hashInt(mantissa << BigInt((exponent % 61) + 61));
}

/** xxHash over the hashes of the items. */
export function mixHashes(cx: Context, items: readonly Value[]): bigint {
  const [prime1, prime2] = [11400714785074694791n, 14029467366897019727n];
  cx.spend(2 * items.length);
  let mixed = PRIME_5;
  for (const item of items) {
    mixed = word(mixed + hash(cx, item) * prime2);
    mixed = word(((mixed << 31n) | (mixed >> 33n)) * prime1);
  }
  return mixed;
}

export function hashTuple(cx: Context, items: readonly Value[]): bigint {
  return BigInt.asIntN(64, mixHashes(cx, items) + (BigInt(items.length) ^ PRIME_5 ^ 3527539n));
}

export function hashFrozenSet(members: readonly { hash: bigint }[]): bigint {
  let mixed = word(BigInt(members.length + 1) * 1927868237n);
  for (const member of members) mixed ^= word((member.hash ^ 89869747n ^ (member.hash << 16n)) * 3644798167n);
  mixed ^= (mixed >> 11n) ^ (mixed >> 25n);
  return BigInt.asIntN(64, mixed * 69069n + 907133923n);
}
