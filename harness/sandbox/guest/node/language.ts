import { define } from './define.ts';
import { random } from './random.ts';

async function fromAsync(items: AsyncIterable<unknown>, convert = (item: unknown, _index: number) => item) {
  const source =
    Symbol.asyncIterator in Object(items) || Symbol.iterator in Object(items) ? items : Array.from(Object(items));
  const result: unknown[] = [];
  for await (const item of source) result.push(await convert(item, result.length));
  return result;
}

/** An error keeps the stack that it was made with, which already names the solution's line. */
function captureStackTrace(target: { stack?: string }): void {
  if (target.stack === undefined) define(target, { stack: new Error().stack });
}

/** QuickJS throws when it closes a helper such as `map` over an iterator that has no `return`, as an array's has not. */
function mendIteratorHelpers(): void {
  const source = [].values();
  const prototype = Object.getPrototypeOf(Reflect.get(source, 'drop').call(source, 0));
  const close: () => unknown = prototype.return;
  define(prototype, {
    return() {
      try {
        return close.call(this);
      } catch (error) {
        if (error instanceof TypeError && error.message === 'not a function') return { value: undefined, done: true };
        throw error;
      }
    },
  });
}

let lastMatch: RegExpExecArray | undefined;
let keepsLastMatch = false;

/** Adds `RegExp.$1` and its kin. Every method that matches goes through `exec` once that is replaced. */
export function keepLastMatch(): void {
  if (keepsLastMatch) return;
  keepsLastMatch = true;
  const { exec } = RegExp.prototype;
  define(RegExp.prototype, {
    exec(text: string) {
      const match = exec.call(this, text);
      // A copy, since the solution may change what it is given.
      if (match)
        lastMatch = Object.assign(match.slice(), { index: match.index, input: match.input }) as RegExpExecArray;
      return match;
    },
  });
  const parts: Record<string, (match: RegExpExecArray) => string | undefined> = {
    'input $_': ({ input }) => input,
    'lastMatch $&': (match) => match[0],
    'lastParen $+': (match) => match.slice(1).at(-1),
    'leftContext $`': ({ input, index }) => input.slice(0, index),
    "rightContext $'": (match) => match.input.slice(match.index + match[0].length),
  };
  for (let group = 1; group <= 9; group++) parts[`$${group}`] = (match) => match[group];
  for (const [names, part] of Object.entries(parts)) {
    const get = () => (lastMatch && part(lastMatch)) ?? '';
    for (const name of names.split(' ')) Object.defineProperty(RegExp, name, { get, configurable: true });
  }
}

/** What V8 has in the language's own objects and QuickJS lacks, or does otherwise. */
export function installLanguage(): void {
  define(Array, { fromAsync });
  define(Error, { captureStackTrace, stackTraceLimit: 10 });
  define(Math, { random });
  define(Symbol, { dispose: Symbol('Symbol.dispose'), asyncDispose: Symbol('Symbol.asyncDispose') });
  mendIteratorHelpers();
  // The native pair would write to a `TupleMap` or a transcript's dict without going through its `set`.
  define(Map.prototype, {
    getOrInsert(key: unknown, value: unknown) {
      return this.has(key) ? this.get(key) : this.set(key, value).get(key);
    },
    getOrInsertComputed(key: unknown, compute: (key: unknown) => unknown) {
      return this.has(key) ? this.get(key) : this.set(key, compute(key)).get(key);
    },
  });
}
