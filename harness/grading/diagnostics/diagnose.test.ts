import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { inMemory } from '../../dev/course.test-support.ts';
import { PROJECT_ROOT, tempFolder, writeFiles } from '../../dev/docgrade.test-support.ts';
import { DEFAULT_LIMITS } from '../../support/index.ts';
import { diagnose } from './diagnose.ts';

function diagnosticsOf(files, names = ['f'], crashes = []) {
  const solutions = files.kind ? files : inMemory(typeof files === 'string' ? { 'm.ts': files } : files);
  return (
    diagnose({ solutions, modules: ['m', 'math'], limits: DEFAULT_LIMITS, exercises: [{ names, crashes }] })[0] ?? []
  );
}

const inFunction = (body) => `import { readFileSync } from 'node:fs';
export function f(n: number, s: string, xs: number[], d: Map<string, number>, t: readonly [number, string]) { ${body} }`;

test('a diagnostic has its file, its line and the code there', () => {
  expect(diagnosticsOf('export function f(xs: number[]) {\r\n  return xs.lenght;\r\n}')).toEqual([
    {
      file: 'm.ts',
      line: 2,
      message: "Property 'lenght' does not exist on type 'number[]'. Did you mean 'length'?",
      code: 'return xs.lenght;',
    },
  ]);
});

describe('a bug is named', () => {
  test.each([
    ['xs.append(1);', "'append' does not exist"],
    ['return d.length;', "'length' does not exist"],
    ['return Math.pi;', "Did you mean 'PI'"],
    ['return readFileSync(s).split(",");', "'split' does not exist on type 'Buffer'"],
    ['const p = { total: 1 }; return p.totl;', "Did you mean 'total'"],
    ['const total = 1; return totl;', "Did you mean 'total'"],
    ['return len(xs);', "Cannot find name 'len'"],
    ['const total = 0; total += 1;', 'because it is a constant'],
    ['t[0] = 1;', 'read-only'],
    ['s[0] = "a";', 'only permits reading'],
    ['return (n > 0, n);', 'comma'],
    ['return xs.length();', 'not callable'],
    ['return Math.round(n, 2);', 'Expected 1 arguments'],
    ['return s.split();', 'Expected 1-2 arguments'],
    ['return Math.max(xs);', "'number[]' is not assignable"],
    ['return d.get(n);', "'number' is not assignable"],
    ['return xs.sort((a, b) => a > b);', "'boolean' is not assignable"],
    ['const out: number[] = []; out.push(s);', "'string' is not assignable"],
    ['let total = 0; total += s;', "'string' is not assignable"],
    ['let total: number; for (const x of xs) total += x;', 'before being assigned'],
    ['return s === n;', 'no overlap'],
    ['return xs === [];', 'by reference'],
    ['return n === NaN;', "always return 'false'"],
    ['return xs + xs;', "Operator '+'"],
    ['return "-" * n;', 'arithmetic operation'],
    ['for (const i of n) {}', 'iterator'],
    ['for (const [k, v] of { a: 1 }) {}', 'iterator'],
    ['const [a, b, c] = t;', 'no element at index'],
    ['return t[2];', 'no element at index'],
    ['return 1 + d.get(s)! ?? 0;', 'unreachable'],
    ['return\n n + 1;', 'Unreachable'],
    ['const g = (): number => n.toFixed(1);', "'string' is not assignable"],
    ['function g(): [string, number] { return [s, s]; }', "'string' is not assignable"],
    ['function g(): [string, number] { return [s, n, n]; }', 'allows only 2'],
    ['function g(): string[] { return d.keys(); }', 'MapIterator'],
    ['function g(): number[] { return xs.map((x) => { x * 2; }); }', "'void' is not assignable"],
    ['function g(): number { n + 1; }', 'must return a value'],
    ['function g(a: number, b: number) {} g(1);', 'Expected 2 arguments'],
    ['class C { size = 0; g() { return size; } }', "'this.size'"],
    ['class C {} return C();', "include 'new'"],
  ])('%s', (body, message) => {
    expect(diagnosticsOf(inFunction(body))).toMatchObject([{ message: expect.stringContaining(message) }]);
  });

  test('in JavaScript, under any name', () => {
    const source = 'exports.f = function () { const xs = [1]; return xs.lenght; };';
    expect(diagnosticsOf({ 'm.js': source })).toMatchObject([{ file: 'm.js' }]);
    const renamed = {
      ...inMemory({ 'm (1).ts.txt': inFunction('xs.lenght;') }),
      modules: new Map([['m', 'm (1).ts.txt']]),
    };
    expect(diagnosticsOf(renamed)).toMatchObject([{ file: 'm (1).ts.txt' }]);
  });

  test('once, and with a few others at most', () => {
    const found = diagnosticsOf(inFunction('a; a; b; c; e; g; h; i;'));
    expect(found.map(({ message }) => message.at(-3))).toEqual(['a', 'b', 'c', 'e', 'g']);
  });
});

describe('code that runs well gets none', () => {
  test.each([
    'const g = (a, b) => a + b; let x; x = g(1, 2); return x;',
    'return d.get(s) + 1 + xs.find((x) => x > 0) + s.match(/a/)[0];',
    'const o = {}; o[s] = 1; o.count = 2; return o.count + o.other;',
    'const o = { a: 1 }; o.b = 2; return o.b + o[s];',
    'class C { constructor() { this.total = 0; } g() { return this.total; } }',
    'class C { readonly n = 0; private m = 0; g() { this.n = 1; } } new C().m;',
    'const g = (o: object, u: unknown, v: string | number) => o.a + u.b + v.length;',
    'const g = (a: list, b: Array, c: int): float => a;',
    'return parseInt(n / 2) + Math.abs(s) + s * 2 + (s > n) + (s == n) + isNaN(s) + s.includes(n);',
    'return new Date(s) - new Date(0) + (n > 0) * 2;',
    'const row = [s]; row.push(n); return [s].concat(xs);',
    'const parts = s.split(","); parts[1] = Number(parts[1]); s = parts;',
    'let best = null; let all = []; for (const x of xs) { best = x; all.push(x); } return best.toFixed(1);',
    'let sign: number; if (n < 0) sign = -1; else if (n >= 0) sign = 1; return sign;',
    'function g(): number { if (n < 0) return 0; if (n >= 0) return 1; }',
    'function g(): [string, number] { const pair = [s, n]; return pair; }',
    'function g(): Map<string, number> { return { a: 1 }; }',
    'function g(): number { return null; }',
    'function g(): [number] { return [1, 2]; }',
    'const g = (all: []) => all[0] + all[1];',
    'function g(a, total) { return a + (total || 0); } g(1);',
    'switch (n) { case 1: return 1; break; } return 2; throw new Error("f is not written yet");',
    'return typeof window === "undefined" ? module.exports : window;',
    'try { n++; } catch (error) { return error.message; }',
    'for (const x of new Map([[s, xs]]).get(s)) {}',
    'return xs.reduce((all, x) => all.concat([x]), []).length + xs.reduce((text, x) => text + x, "");',
    'return [import.meta.dirname, /[a--b]/v, new Intl.Collator("ca"), process.argv, new Set(xs).union(new Set())];',
  ])('%s', (body) => {
    expect(diagnosticsOf(inFunction(body))).toEqual([]);
  });

  test("nor do the course's solutions, with their types or as JavaScript", async () => {
    const { transformSync } = await import('oxc-transform');
    for (const name of readdirSync(join(PROJECT_ROOT, 'solutions'))) {
      const text = readFileSync(join(PROJECT_ROOT, 'solutions', name), 'utf8');
      const { code } = transformSync(name, text);
      for (const files of [{ 'm.ts': text }, { 'm.ts': code }, { 'm.js': code }]) {
        expect(diagnosticsOf(files, text.match(/\w+/g))).toEqual([]);
      }
    }
  });
});

describe('only what the exercise reaches is shown', () => {
  const FILES = {
    'm.ts': `import { shared } from './lib.js';
      const TABLE = new Map(), OTHER = inOther;
      TABLE.set(1, inFilling);
      console.log(neighbour(), inTopLevel);
      const helper = () => inHelper + TABLE.size;
      export function f() { return [1].map(helper) + shared(); }
      export function neighbour() { return inNeighbour + OTHER; }
      function renamed() { return inRenamed; }
      export { renamed as g };
      export class C {
        n = inField;
        push() { return this.grow(); }
        grow() { return inGrow; }
        pop() { return inPop; }
        toString() { return inToString; }
      }`,
    'lib.ts': 'export const shared = () => inShared; export const unused = () => inUnused;',
  };

  test.each([
    [['f'], [], ['inFilling', 'inHelper', 'inShared']],
    [['neighbour'], [], ['inOther', 'inNeighbour']],
    [['g'], [], ['inRenamed']],
    [['C', 'push'], [], ['inField', 'inGrow', 'inToString']],
    [[], [{ file: 'm.ts', line: 4 }], ['inOther', 'inTopLevel', 'inNeighbour']],
  ])('%s', (names, crashes, expected) => {
    expect(diagnosticsOf(FILES, names, crashes).map(({ message }) => /'(\w+)'/.exec(message)[1])).toEqual(expected);
  });
});

test("nothing outside the student's folder is read", () => {
  const folder = tempFolder({ 'answers.ts': 'export const answer = { secret: 42 };\ndeclare global { var seen: 1 }' });
  const solution = `/// <reference path="${folder}/answers.ts" />
    import { answer } from '../answers.ts';
    import { answer as again } from '${folder}/answers.ts';
    export const f = () => answer.secrt + again.secrt + seen;`;
  const own = join(folder, 'own');
  writeFiles(own, { 'm.ts': solution });
  expect(diagnosticsOf({ kind: 'folders', folders: [own] })).toMatchObject([{ message: "Cannot find name 'seen'." }]);
});

test("one student's declarations do not reach the next", () => {
  expect(diagnosticsOf(`declare global { interface Array<T> { lenght: T } } ${inFunction('xs.lenght;')}`)).toEqual([]);
  expect(diagnosticsOf(inFunction('xs.lenght;'))).toHaveLength(1);
});
