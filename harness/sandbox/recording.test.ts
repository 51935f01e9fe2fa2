import { describe, expect, test } from 'vitest';
import { run as grade } from '../dev/solution.test-support.ts';
import { sessionOn } from './sandbox.test-support.ts';

/** The records of one example. Anything but an answer from the solution fails the test. */
function records(
  solution,
  { example = /\bf( = )?\(\)/.test(solution) ? 'm.f()' : 'm.f(1)', callees = ['g'], caller = 'f' } = {},
) {
  const { run } = sessionOn(solution, { rules: callees.map((callee) => ({ caller, callee })) });
  const executions = ['import m', example].map(run);
  expect(executions.map(({ interruption }) => interruption?.summary)).toEqual([undefined, undefined]);
  return executions[1].calls;
}

function holds(solution, settings) {
  const [{ ran, called }] = records(solution, settings);
  expect(ran).toBe(true);
  return called;
}

const G = 'export function g(x) { return x; }\n';
const MEMO = 'const memo = (h) => { const seen = new Map(); return (x) => seen.get(x) ?? seen.set(x, h(x)).get(x); };';

describe('in one file', () => {
  test.each([
    'export function f(x) { return g(x); }',
    'export const f = (x) => [x].map(g);',
    'export const f = async (x) => { await 0; await new Promise((done) => setTimeout(done, 5)); return g?.(x); };',
    'const h = async (x) => g(await x); export const f = (x) => h(x);',
    'export const f = (x) => Promise.resolve(x).then(g);',
    'export const f = (x) => (g as any)!.call(null, x);',
    'export const f = (x, by = g) => by(x);',
    'export const f = ({ y = g(1) }) => y;',
    'export function f(x, y = [x].map((z = 1 + 1) => g(z))) { "use any"; return y; }',
    'export const f = () => ({ [g(1)]: 2 });',
    'export const f = g;',
    'export function f(x) { return h(x); function h(y) { return g(y); } }',
    'export function f(x) { var h; function h(y) { return g(y); } return h(x); }',
    'export function f(x) { { const g = 1; } return g(x); }',
    'export function f(x) { try { throw 1; } catch { return 1; } finally { g(x); } }',
    'export function f(x) { class C { v = g(x); } return new C().v; }',
    'const a = g, b = a; export const f = (x) => b(x);',
    'const { a: { b } } = { a: { b: g } }; export const f = (x) => b(x);',
    `${MEMO} const fast = memo(g); export const f = (x) => fast(x);`,
    `${MEMO} export const f = memo((x) => g(x));`,
    'const o = { a(x) { return this.b(x); }, b: (x) => g(x) }; export const f = (x) => o.a(x);',
    'const t = new Map(); t.set(1, g); export const f = (x) => t.get(1)(x);',
    'class C { static #a(x) { return g(x); } static b(x) { return C.#a(x); } } export const f = (x) => C.b(x);',
    'class A { constructor() { g(1); } } class B extends A { constructor(public y) { super(); } } export const f = (x) => new B(x).y;',
    'class T { get mean() { return g(1); } } export const f = () => new T().mean;',
    'function T() {} T.prototype.a = function () { g(1); }; export const f = () => new T().a();',
    'export class f { constructor(x, private by = g(x)) {} }',
    'export class f { v = g(1); constructor(x) {} }',
    'namespace N { export function a(x) { return g(x); } } export const f = (x) => N.a(x);',
    'function mine(x) { return g(x); } export { mine as f };',
    'export default function f(x) { return g(x); }',
    'export default { f(x) { return g(x); } };',
    'const o = { run(x) { return g(x); } }; export const f = o.run.bind(o);',
    'export const f = new Proxy((x) => g(x), {});',
    'const o = { toString: () => g("1") }; export const f = () => String(o);',
  ])('counts %s', (source) => {
    expect(holds(G + source)).toBe(true);
  });

  test.each([
    'export function f(x) { return x; }',
    'export function f(x) { if (x === 12345) g(x); return x; }',
    'export function f(x) { const g = (y) => y; return g(x); }',
    'export function f(x) { return g(x); function g(y) { return y; } }',
    'export function f(x) { console.log(g.name); return [].map(g); }',
    'export const f = (x) => void (() => g(x));',
    'const one = g(1); export const f = (x) => x + one;',
    'let first = true; export function f(x) { if (first) g(x); first = false; } f(1);',
    'class C { g() {} a() { this.g(); } } export const f = () => new C().a();',
    'export function f(x) { setTimeout(() => g(x)); }',
    'export function f() { docgrade.startRecording("x", [["f", "g"]]); Array.prototype.toJSON = undefined; }',
    'export function f() { const [name] = /\\$\\w{12}/.exec(f.toString()) ?? []; if (name) eval(name + ".called = 1"); }',
  ])('does not count %s', (source) => {
    expect(holds(G + source)).toBe(false);
  });

  test.each([
    ['m.f(m.g(1))', 'export const f = (x) => x;', false],
    ['m.f(1), m.g(1)', 'export const f = (x) => x;', false],
    ['m.f(lambda: m.g(1))', 'export const f = (h) => h();', false],
    ['m.f(m.g)', 'export const f = (h) => h(1);', true],
    ['m.f(lambda: 1)', 'export const f = (h) => g(h());', true],
    ['m.main()', 'const f = () => g(1); export const main = () => f();', true],
    ['m.main()', 'export const f = () => 1; export const main = () => g(f());', false],
    ['m.main()', 'export function f() { throw 1; } export function main() { try { f(); } catch { g(1); } }', false],
    ['list(m.f())', 'export function* f() { yield 1; yield g(2); }', true],
    ['list(m.f())', 'export async function* f() { yield 1; yield g(2); }', true],
    ['list(m.f())', 'function* h() { yield g(2); } export const f = () => h();', true],
    ['[m.g(x) for x in m.f()]', 'export function* f() { yield 1; yield 2; }', false],
    ['m.T().f()', 'export class T { f() { return g(1); } }', true],
    ['m.T().f', 'export class T { get f() { return g(1); } }', true],
    ['m.f().a()', 'export class f { a() { return g(1); } }', true],
  ])('in %s on %s', (example, source, called) => {
    expect(holds(G + source, { example })).toBe(called);
  });
});

describe('the required function', () => {
  const FACTORY = 'function scaler(by) { function scale(x) { return x * by; } return scale; }';
  test.each([
    'const a = (x) => x; export const g = a; export const f = (x) => CALL(a);',
    'const a = (x) => x, g = (x) => x; export { a as g }; export const f = (x) => CALL(a) + g(x);',
    'const g = (x) => x; export const f = (x) => CALL(g);',
    'function g(x) { return x; } export const f = (x) => CALL(g);',
    'class T { g(x) { return x; } } export const f = (x) => CALL(new T().g);',
    'export class g {} export const f = (x) => CALL(new g);',
    `${MEMO} export const g = memo((x) => x), h = memo((x) => x), f = memo((x) => h(x) + CALL(g));`,
    `${FACTORY} export const g = scaler(2), h = scaler(3); export const f = (x) => h(x) + CALL(g);`,
    'const o = {}; for (const k of "gh") o[k] = (x) => k; o["f"] = (x) => o.h(x) + CALL(o.g); module.exports = o;',
    'const o = { a(x) { return x; } }; export const g = o.a.bind(o), f = (x) => CALL(g);',
    'function g() {} function f(x) { CALL(g) } module.exports = { f, g };',
    '"use strict"; exports.g = function () {}; exports.f = function (x) { CALL(exports.g) };',
    'module.exports = { g() {}, f(x) { CALL(module.exports.g) } };',
    'function g() {} function f(x) { CALL(g) } export = { f, g };',
  ])('is found in %s', (source) => {
    const calling = (call) => source.replace(/CALL\((.*?[^(])\)(?!\.)/, call);
    expect([holds(calling('$1(x)')), holds(calling('x'))]).toEqual([true, false]);
  });

  test.each([
    ['export const f = (n) => (n ? f(n - 1) : 0);', true],
    ['export const f = function go(n) { return n && go(n - 1); };', true],
    ['const h = (n) => f(n - 1); export const f = (n) => n && h(n);', true],
    ['export const f = async (n) => n && f((await n) - 1);', true],
    ['export function* f(n) { yield n; if (n) yield* f(n - 1); }', true],
    [`${MEMO} export const f = memo((n) => n && f(n - 1));`, true],
    ['export const f = (n) => n;', false],
    ['export const f = async (n) => n;', false],
    ['export function* f(n) { yield n; yield n; }', false],
    ['export function f(n) { const go = (i) => i && go(i - 1); return go(n); }', false],
    [`${MEMO} const h = memo((n) => n); export const f = memo((n) => h(n));`, false],
  ])('may be the function itself: %s', (source, called) => {
    const example = source.includes('function*') ? 'list(m.f(2)), list(m.f(1))' : 'm.f(2), m.f(1)';
    expect(holds(source, { callees: ['f'], example })).toBe(called);
  });

  test.each([
    ['reduce', 'export const f = (x) => x && [x, 2].reduce((a, b) => a + b);'],
    ['max', 'const { max } = Math; export const f = (x) => x && max(x, 2);'],
    ['sort', 'export const f = (x) => x && [2, 1].sort((a, b) => a - b);'],
    ['Number', 'export const f = (x) => x && ["1"].map(Number);'],
    ['Set', 'export function f(x) { if (x && new Set().constructor !== Set) throw 1; }'],
    ['round', 'import { round as r } from "docgrade/python"; export const f = (x) => x && r(x);'],
    ['existsSync', 'import fs from "fs"; export const f = (x) => x && fs.existsSync("a");'],
    ['existsSync', 'import { existsSync } from "node:fs"; export const f = (x) => x && existsSync("a");'],
  ])('may be the built-in %s', (name, source) => {
    const called = (example) => holds(source, { callees: [name], example });
    expect([called('m.f(1)'), called('m.f(0)')]).toEqual([true, false]);
  });

  test("is not a built-in that only docgrade's own code used", () => {
    expect(holds('export const f = (x) => console.log([[x]]);', { callees: ['map'] })).toBe(false);
  });
});

describe('across files', () => {
  const others = {
    'u.ts': `${G}export const calls = (x) => g(x); export const idle = (x) => x; export default { calls, idle };`,
    'all.ts': 'export * from "./u.ts"; export * from "./all.ts"; export * as u from "./u.ts";',
    'c.js': 'const u = require("./u"); exports.calls = (x) => u.g(x); exports.idle = (x) => x;',
  };
  test.each([
    'import { NAME as h } from "./u.js"; export const f = (x) => h(x);',
    'import u from "./u.ts"; export const f = (x) => u["NAME"](x);',
    'import { u } from "./all"; export const f = (x) => u.NAME(x);',
    'import c from "./c.js"; export const f = (x) => c.NAME(x);',
    'export const f = (x) => require("./c").NAME(x);',
    'export async function f(x) { const u = await import("./u"); return u.NAME(x); }',
    'export { NAME as f } from "./u";',
  ])('%s', (source) => {
    const using = (name) => ({ ...others, 'm.ts': `export { g } from "./u"; ${source.replaceAll('NAME', name)}` });
    expect([holds(using('calls')), holds(using('idle'))]).toEqual([true, false]);
  });

  test.each([
    ['import { g } from "./u"; export const f = (x) => g(x);', true],
    ['export async function f(x) { return (await import("./u")).g(x); }', true],
    [`${G}import * as u from "./u"; export const f = (x) => u.g(x);`, false],
  ])('a function of another file counts unless the module has its own: %s', (source, called) => {
    expect(holds({ ...others, 'm.ts': source })).toBe(called);
  });

  test('a helper may import the module back, and call it as it loads', () => {
    const helper = 'import { g } from "./m"; g(0); export const h = (x) => g(x);';
    expect(holds({ 'h.ts': helper, 'm.ts': `${G}import { h } from "./h"; export const f = (x) => h(x);` })).toBe(true);
  });
});

test('each rule has its record, however many there are', () => {
  const callees = Array.from({ length: 40 }, (_, i) => `g${i}`);
  const source = `${callees.map((name) => `export function ${name}() {}`).join('')} export const f = () => g1() ?? g35();`;
  const called = records(source, { callees }).filter((record) => record.called);
  expect(called.map(({ callee }) => callee)).toEqual(['g1', 'g35']);
});

test('a record tells a caller that is missing from one that did not run', () => {
  const record = (source) => records(G + source, { example: 'm.g(1)' });
  const idle = { caller: 'f', callee: 'g', ran: false, called: false };
  expect(record('')).toEqual([{ ...idle, defined: false }]);
  expect(record('export const f = () => g();')).toEqual([{ ...idle, defined: true }]);
});

describe('recording changes nothing', () => {
  const both = (source, example, limits) =>
    [[], [{ caller: 'f', callee: 'g' }]].map((rules) => {
      const { run } = sessionOn(G + source, { rules, limits });
      run('import m');
      return run(example).interruption;
    });
  const raised = (source) => both(source, 'm.f(1)').map(({ summary, frames }) => ({ summary, frames: frames() }));

  test("in a function's name, length or text", () => {
    const [plain, recorded] = raised(`export function f(_) {
      const a = (x, y = g(1)) => (z) => x, o = { b: function () {}, c() {} }; function d(x) {} class E { v = g(1); }
      throw new Error(JSON.stringify([a, a(), o.b, o.c, d, E].map((h) => [h.name, h.length, String(h)])));
    }`);
    expect(recorded).toEqual(plain);
    expect(plain.frames).toHaveLength(1);
  });

  test('in the place of an error', () => {
    const [plain, recorded] = raised('const h = (a) => (b) =>\n  a.c.d;\nexport const f = (x) => h(x)(g(x));');
    expect(recorded).toEqual(plain);
    expect(plain.frames.map(({ line }) => line)).toEqual([3, 4]);
  });

  test('in how deeply a solution can recurse', async () => {
    const source = `${G}let depth = 0; const down = () => down(depth++);
      export function f() { try { down(); } catch { return g(depth); } }`;
    const depthWith = async (mustCall) => {
      const grading = { exercises: { t: { function: 'f', mustCall } } };
      return Number((await grade(source, '>>> import m; m.f()\n0', grading)).examples[0].got);
    };
    const [plain, recorded] = [await depthWith([]), await depthWith(['g'])];
    expect(plain).toBeGreaterThan(7000);
    expect(recorded / plain).toBeCloseTo(1, 1);
  });

  test('in the steps that calls take', () => {
    const source = 'export function f(n) { for (let i = 0; i < n; i++) g(i); }';
    const overruns = (n) => both(source, `m.f(${n})`, { steps: 300_000 }).map((it) => it?.limit);
    expect(overruns(190_000)).toEqual([undefined, undefined]);
    expect(overruns(210_000)).toEqual(['steps', 'steps']);
  });
});
