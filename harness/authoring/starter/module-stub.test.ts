import { describe, expect, test } from 'vitest';
import { isBlankStarter } from '../../lms/submissions/blank-starter.ts';
import { complaintOf, editorProject, parseSolutions } from '../references.ts';
import { startersOf } from './module-stub.ts';

const project = editorProject();

/** The first file is the module; `others` are handed out with it. Whatever must stay private is named "secret". */
function starterOf(files, others = []) {
  const paths = [Object.keys(files)[0], ...others];
  const modules = new Map(paths.map((path) => [path.replace(/\..*/, ''), path]));
  const references = parseSolutions({ kind: 'files', files: new Map(Object.entries(files)), modules }, project);
  const starters = startersOf(references.modules);
  const [text] = starters.files.values();
  const errors = [...parseSolutions(starters, project).modules.values()].flatMap((file) =>
    file.getPreEmitDiagnostics(),
  );
  expect(errors.map(complaintOf), text).toEqual([]);
  expect(text).not.toMatch(/secret/i);
  expect(isBlankStarter(text), text).toBe(true);
  return text;
}

/** Without bodies and layout. */
const outline = (text) =>
  text
    .replace(/ \{\s*throw new Error\(.*\);\s*\}/g, ' …')
    .replace(/(?<=\()\n *|\n *(?=\))/g, '')
    .replace(/\s+/g, ' ')
    .trim();

test('keeps types, signatures and doc comments, and gives each function a body that throws', () => {
  const text = starterOf({
    'tanks.ts': `/** The secret of this file. */

import { round } from 'docgrade/python';

/** A tank. */
export interface Tank {
  // a secret
  /** In litres. */
  capacity: number; /* secret */
  levels: number[]; // secret
}

/** A secret helper. */
function secretSum(levels: number[]) { return levels.length; }

// Use the secret formula.
/**
 * How full it is.
 * @param tank any tank
 */
export function level(tank: Tank /* secret */): number {
  return round(secretSum(tank.levels));
}`,
  });
  expect(text).toBe(`/** A tank. */
export interface Tank {
  /** In litres. */
  capacity: number;
  levels: number[];
}

/**
 * How full it is.
 * @param tank any tank
 */
export function level(tank: Tank): number {
  throw new Error('level is not written yet');
}
`);
});

describe('functions', () => {
  test.each([
    ['an arrow', 'export const f = (x: number) => x + secret;', 'export function f(x: number): number …'],
    [
      'an expression',
      'export const f = function secretName(x: string) { return [x]; };',
      'export function f(x: string): string[] …',
    ],
    [
      'several in a statement',
      'export const f = () => 1, g = () => secret > 1;',
      'export function f(): number … export function g(): boolean …',
    ],
    [
      'a declared type',
      'type Op = (a: number) => number; export const f: Op = (a) => a * secret;',
      'type Op = (a: number) => number; export const f: Op = (a) => …;',
    ],
    [
      'renamed',
      '/** Doc. */ function secretName(x: 1 | 2) { return x; } export { secretName as f };',
      '/** Doc. */ export function f(x: 1 | 2): number …',
    ],
    [
      'a helper under another name',
      '/** Secret. */ function secretHelper(x: number) { return x; } export const f = secretHelper;',
      'export function f(x: number): number …',
    ],
    [
      'made by another',
      'const secretMaker = (n: number) => (x: number) => x * n; export const f = secretMaker(2);',
      'export function f(x: number): number …',
    ],
    [
      'wrapped',
      'const secretWrap = <F>(code: F) => code; export const f = secretWrap((x: number) => x + secret);',
      'export function f(x: number): number …',
    ],
    [
      'a tuple that only its maker calls readonly',
      'const secretWrap = <F>(code: F) => code; export const f = secretWrap((pair: readonly [number, string]) => pair[0]);',
      'export function f(pair: readonly [number, string]): number …',
    ],
    ['a built-in', 'export const f = Math.max;', 'export function f(...values: number[]): number …'],
    [
      'the default export',
      'export default function f(x: number) { return secret; }',
      'export function f(x: number): number …',
    ],
    ['in a default object', 'function f() { return secret; } export default { f };', 'export function f(): number …'],
    [
      'generic',
      'export function f<T extends object>(xs: T[]) { return xs[secret]; }',
      'export function f<T extends object>(xs: T[]): T …',
    ],
    ['async', 'export async function f() { return secret; }', 'export async function f(): Promise<number> …'],
    [
      'a generator',
      'export function* f(): Iterable<number> { yield secret; }',
      'export function f(): Iterable<number> …',
    ],
    [
      'a pattern',
      'export function f([secretA, secretB = 4]: number[], ...rest: string[]): void {}',
      'export function f(argument1: number[], ...rest: string[]): void …',
    ],
    [
      'plain defaults',
      "export function f(a = -1.5, b = ',', c: number[] = []): void {}",
      "export function f(a: number = -1.5, b: string = ',', c: number[] = []): void …",
    ],
    [
      'computed defaults',
      'export function f(a = secret, b = [secret], c = (x: number) => x * secret): void {}',
      'export function f(a?: number, b?: number[], c?: ((...args: any[]) => any)): void …',
    ],
    [
      'a computed default before a required one',
      'export function f(a = secret, b: number): void {}',
      'export function f(a: number, b: number): void …',
    ],
    [
      'an answer in the inferred type',
      "export const f = (x: number) => (x % 2 ? 'secret odd' : { secretKey: 1 });",
      'export function f(x: number): any …',
    ],
    [
      'overloads',
      '/** Text. */ export function f(x: string): string;\n/** Number. */ export function f(x: number): number;\nexport function f(x: string | number) { return x ?? secret; }',
      '/** Text. */ export function f(x: string): string; /** Number. */ export function f(x: number): number; export function f(x: string | number): string | number …',
    ],
  ])('%s', (_, solution, expected) => {
    expect(outline(starterOf({ 'm.ts': `const secret = 42;\n${solution}` }))).toBe(expected);
  });
});

test('a constant keeps its type and loses its value', () => {
  const text = starterOf({
    'm.ts': `/** The table. */
export const TABLE = { secretKey: 'secret' } as const;
export const WORDS = ['secret', 'secrets'] as const;
export const WORD = 'secret';
export const RATES: Map<string, number> = new Map([['secret', 1]]);
export const [FIRST] = ['secret'];
export namespace tools { export const secret = 1; }
export type Word = (typeof WORDS)[number];
export type Key = keyof typeof TABLE;
export function f(word: Word, table: typeof TABLE): void {}`,
  });
  expect(outline(text.replaceAll(' // Give it its value.', ''))).toBe(
    '/** The table. */ export let TABLE: any; export let WORDS: readonly [string, string]; export let WORD: string; ' +
      'export let RATES: Map<string, number>; export let FIRST: string; export let tools: any; ' +
      'export type Word = string; export type Key = string; export function f(word: Word, table: any): void …',
  );
});

test('has the private types that signatures need, and no others', () => {
  const text = starterOf({
    'm.ts': `type Name = string;
/** A row. */
interface Row extends Partial<Map<Name, 1>>, SecretNode { name: Name }
type SecretState = { seen: number };
class SecretNode {}
enum SecretKind { SecretA }
export enum Colour { Red, Green = 'g'.length, Blue = 'b' }
export function f(rows: Row[], node: Set<SecretNode>, kind: SecretKind): Colour { return Colour.Red; }
export function g() { const state: SecretState = { seen: 0 }; return state; }`,
  });
  expect(outline(text)).toBe(
    '/** A row. */ interface Row extends Partial<Map<Name, 1>> { name: Name } type Name = string; ' +
      'export enum Colour { Red, Green = 1, Blue = "b", } ' +
      'export function f(rows: Row[], node: Set<any>, kind: any): Colour … export function g(): any …',
  );
});

describe('classes', () => {
  test('keep their public members only', () => {
    const text = starterOf({
      'm.ts': `/** A stack. */
export class Stack<T> implements Iterable<T> {
  static { console.log('secret'); }
  static made = 'secret'.length;
  /** Its label. */
  readonly label: string = 'secret';
  #secretA = 1;
  private secretB = 2;
  _secretC = 3;
  constructor(private items: T[], public limit = 10) {}
  /** Adds one. */
  push(item: T): void { this.secretGrow(); }
  peek = () => this.items[this.#secretA];
  get size() { return this.secretB; }
  set size(n) {}
  static of<U>(item: U) { return new Stack([item]); }
  protected secretGrow() {}
  __len__() { return 1; }
  *[Symbol.iterator](): Iterator<T> { yield* this.items; }
}`,
    });
    expect(outline(text)).toBe(
      '/** A stack. */ export class Stack<T> implements Iterable<T> { static made: number; ' +
        '/** Its label. */ readonly label!: string; constructor(items: T[], public limit: number = 10) … ' +
        '/** Adds one. */ push(item: T): void … peek(): T … get size(): number … set size(n: number) … ' +
        'static of<U>(item: U): Stack<U> … __len__(): number … [Symbol.iterator](): Iterator<T> … }',
    );
  });

  test('extend what is public, and take in what they inherit from a private class', () => {
    const text = starterOf({
      'm.ts': `import { ValueError } from 'docgrade/python';
export class Empty extends ValueError { override name = 'secret'; }
export abstract class Shape { constructor(readonly id: number) {} abstract area(): number; }
abstract class SecretBase<T> extends Shape { first(xs: T[]): T { return xs[0]; } area() { return 0; } }
export class Square extends SecretBase<number> { constructor() { super('secret'.length); } override area() { return 4; } }
export const Point = class SecretName { x = 0; };`,
    });
    expect(outline(text)).toBe(
      "import { ValueError } from 'docgrade/python'; export class Empty extends ValueError {} " +
        'export abstract class Shape { constructor(readonly id: number) … abstract area(): number; } ' +
        "export class Square extends Shape { constructor() { super(undefined as never); throw new Error('Square is not written yet'); } " +
        'area(): number … first(xs: any[]): any … } export class Point { x!: number; constructor() … }',
    );
  });
});

describe('other files', () => {
  const helper = `/** A pair. */ export type Pair = [number, number];
export const secretHelper = () => 1;
/** Swaps. */ export function swap([a, b]: Pair): Pair { return [b, a]; }`;

  test("a helper file's types and re-exported functions move into the starter", () => {
    const text = starterOf({
      'm.ts': `import * as secrets from './lib/secrets.ts';
export { swap as flip } from './lib/secrets.ts';
export * from './more.js';
export { round } from 'docgrade/python';
type Pair = string;
export function f(a: secrets.Pair, b: Pair, c: import('./lib/secrets.ts').Pair) { return secrets.secretHelper(); }`,
      'lib/secrets.ts': helper,
      'more.ts': "export const more = () => 'secret';",
    });
    expect(outline(text)).toBe(
      '/** A pair. */ type Pair = [number, number]; type Pair2 = string; /** Swaps. */ export function flip(argument1: Pair): Pair … ' +
        'export function round(x: number, digits?: number): number … export function more(): string … ' +
        'export function f(a: Pair, b: Pair2, c: Pair): number …',
    );
  });

  test('a module that is handed out too is imported, not copied', () => {
    const files = {
      'm.ts': "import type { Pair } from './pairs';\nexport { swap } from './pairs';\nexport function f(a: Pair) {}",
      'pairs.ts': helper,
    };
    expect(outline(starterOf(files, ['pairs.ts']))).toBe(
      "import { Pair } from './pairs.ts'; export { swap } from './pairs.ts'; export function f(a: Pair): void …",
    );
  });
});

describe('JavaScript', () => {
  test('an ES module has no annotations', () => {
    const solution =
      'const secret = 1;\n/** @param {number} x */\nexport function f(x, y = secret) { return x; }\nexport const K = secret;';
    expect(outline(starterOf({ 'm.mjs': solution }))).toBe(
      '/** @param {number} x */ export function f(x, y = undefined) … export let K; // Give it its value.',
    );
  });

  test.each([
    'function secret() {}\n/** Doc. */\nfunction f(x) { return secret(); }\nclass A { go(n) { secret(); } }\nmodule.exports = { f, A };',
    '/** Doc. */\nexports.f = (x) => "secret";\nmodule.exports.A = class { go(n) {} };',
    'module.exports = {\n/** Doc. */\nf(x) { return "secret"; },\nA: class { go(n) {} } };',
  ])('CommonJS becomes an ES module: %#', (solution) => {
    expect(outline(starterOf({ 'm.js': solution }))).toBe(
      '/** Doc. */ export function f(x) … export class A { constructor() … go(n) … }',
    );
  });
});
