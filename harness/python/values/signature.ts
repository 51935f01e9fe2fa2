/** CPython words a bad call by how the function was declared. There is a signature here for each way. */
import type { PythonVersion } from '../host.ts';
import type { Parameter } from '../syntax/ast.ts';
import type { Signature } from './definition.ts';
import { isRaised, typeError } from './exception.ts';
import type { Keywords, Value } from './object.ts';
import { bindArguments, countOf, type Formal, unexpectedKeyword } from './parameters.ts';

const lastPart = (name: string) => name.slice(name.lastIndexOf('.') + 1);

export function rejectKeywords(name: string, keywords: Keywords): void {
  if (keywords.size > 0) throw typeError(`${name}() takes no keyword arguments`);
}

export function byPosition(least: number, most: number, complain: (name: string, given: number) => string): Signature {
  return (name, args, keywords) => {
    rejectKeywords(name, keywords);
    if (args.length < least || args.length > most) throw typeError(complain(name, args.length));
    return args;
  };
}

export const ANY = byPosition(0, Number.POSITIVE_INFINITY, () => '');
export const NONE = byPosition(0, 0, (name, given) => `${name}() takes no arguments (${given} given)`);
export const ONE = byPosition(1, 1, (name, given) => `${name}() takes exactly one argument (${given} given)`);

function bound(least: number, most: number, given: number, exactly: string): string {
  if (least === most) return exactly + countOf(least, 'argument');
  return given < least ? `at least ${countOf(least, 'argument')}` : `at most ${countOf(most, 'argument')}`;
}

/** By position only: `pop expected at most 1 argument, got 2`. */
export function expects(least: number, most = least): Signature {
  return byPosition(least, most, (name, n) => `${lastPart(name)} expected ${bound(least, most, n, '')}, got ${n}`);
}

/** By position only: `find() takes at most 3 arguments (4 given)`. */
export function takes(least: number, most = least): Signature {
  const complain = (name: string, n: number) =>
    `${lastPart(name)}() takes ${bound(least, most, n, 'exactly ')} (${n} given)`;
  return byPosition(least, most, complain);
}

/** For a function that a later version declares in another way. It takes whatever it took before. */
export function changedIn(version: PythonVersion, before: Signature, after: Signature): Signature {
  return (name, args, keywords, cx) => {
    try {
      return before(name, args, keywords);
    } catch (thrown) {
      if (!isRaised(thrown, 'TypeError') || !cx?.since(version)) throw thrown;
      return after(name, args, keywords);
    }
  };
}

/** From 3.13 on, `int` and `str` count arguments that all come by position as `expects` does. */
export function constructorOf(header: string): Signature {
  const byName = named(header);
  const later: Signature = (name, args, keywords) =>
    (keywords.size > 0 ? byName : expects(0, formalsOf(header).length))(name, args, keywords);
  return changedIn(13, byName, later);
}

/** Reads a header such as `iterable, /, start=, *, strict=`, where `=` marks what may be left out. */
function formalsOf(header: string): Formal[] {
  const words = header.split(', ').filter(Boolean);
  const kindAt = (index: number): Parameter['kind'] => {
    if (index < words.indexOf('/')) return 'positional-only';
    return words.slice(0, index).includes('*') ? 'keyword-only' : 'positional';
  };
  return words
    .map((word, index) => ({ name: word.replace('=', ''), kind: kindAt(index), isOptional: word.endsWith('=') }))
    .filter(({ name }) => name !== '/' && name !== '*');
}

/** A function that CPython writes in Python. With `self` first in the header, it is a method. */
export function defined(header: string, shownAs?: string): Signature {
  const formals = formalsOf(header);
  const self = formals[0]?.name === 'self' ? [null] : [];
  return (name, args, keywords) => {
    const shown = shownAs ?? (self.length > 0 ? name.split('.').slice(-2).join('.') : lastPart(name));
    return bindArguments(shown, formals, [...self, ...args], keywords).values.slice(self.length);
  };
}

/** A function that CPython writes in C, and that takes keywords. */
export function named(header: string, shownAs?: string): Signature {
  const formals = formalsOf(header);
  return (fullName, args, keywords) => {
    const name = shownAs ?? `${lastPart(fullName)}()`;
    checkCounts(name, formals, args.length, keywords.size);
    const values = formals.map((formal, index) => {
      const value = index < args.length ? args[index] : byKeyword(formal, keywords);
      if (value !== undefined || formal.isOptional) return value;
      throw typeError(`${name} missing required argument '${formal.name}' (pos ${index + 1})`);
    });
    checkKeywords(name, formals, args.length, keywords);
    return values;
  };
}

function byKeyword(formal: Formal, keywords: Keywords): Value | undefined {
  return formal.kind === 'positional-only' ? undefined : keywords.get(formal.name);
}

function checkCounts(name: string, formals: Formal[], given: number, keywordCount: number): void {
  if (given + keywordCount > formals.length) {
    const most = countOf(formals.length, given === 0 ? 'keyword argument' : 'argument');
    throw typeError(`${name} takes at most ${most} (${given + keywordCount} given)`);
  }
  const positional = formals.filter(({ kind }) => kind !== 'keyword-only');
  const least = positional.filter(({ kind, isOptional }) => kind === 'positional-only' && !isOptional).length;
  if (given >= least && given <= positional.length) return;
  if (positional.length === 0) throw typeError(`${name} takes no positional arguments`);
  const isExact = given < least ? least === positional.length : !positional.some(({ isOptional }) => isOptional);
  const [side, count] = given < least ? ['at least', least] : ['at most', positional.length];
  throw typeError(
    `${name} takes ${isExact ? 'exactly' : side} ${countOf(count, 'positional argument')} (${given} given)`,
  );
}

function checkKeywords(name: string, formals: Formal[], given: number, keywords: Keywords): void {
  if (keywords.size === 0) return;
  for (const [index, formal] of formals.slice(0, given).entries()) {
    if (byKeyword(formal, keywords) === undefined) continue;
    throw typeError(`argument for ${name} given by name ('${formal.name}') and position (${index + 1})`);
  }
  for (const keyword of keywords.keys()) {
    if (formals.some((formal) => formal.name === keyword && formal.kind !== 'positional-only')) continue;
    const subject = name === 'function' ? 'this function' : name;
    throw typeError(`'${keyword}' is an invalid keyword argument for ${subject}`).rewordedIn(
      13,
      unexpectedKeyword(subject, keyword, formals),
    );
  }
}
