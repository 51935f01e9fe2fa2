import { describe, expect, test } from 'vitest';
import { Program } from '../../sandbox/program.ts';
import { DEFAULT_LIMITS } from '../../support/limits.ts';
import { violationsOf } from './violations.ts';

function violations(source, { caller = 'f', mustCall = ['g'], others = {} } = {}) {
  const files = new Map(Object.entries({ 'm.ts': source, ...others }));
  const program = new Program({ kind: 'files', files, modules: new Map() }, DEFAULT_LIMITS);
  for (const path of files.keys()) expect(program.file(path).compiled.message).toBeUndefined();
  return violationsOf([{ name: 'e', weight: 1, function: caller, mustCall }], ['m'], program);
}

const sentences = (...args) => violations(...args).map(({ sentence }) => sentence);
const G = 'export function g(x) { return x; }\n';
const REFUSED = ['f must call g.'];

describe('in one file', () => {
  test.each([
    'export function f(x) { return g(x); }',
    'export const f = (xs) => xs.map(g);',
    'export const f = async (x) => await g?.(x);',
    'export const f = (x) => (g as any)!.call(null, x);',
    'export const f = (x) => `${g<number>(x)}`;',
    'export const f = (x, by = g) => by(x);',
    'export const f = ({ x = g(1) }) => x;',
    'export const f = (o) => o[g(1)].a;',
    'export const f = (o) => o.a[g(1)];',
    'export const f = () => ({ [g(1)]: 2 });',
    'export const f = () => [g(1)].length;',
    'export const f = () => ({ a: g(1), b: 2 }).b;',
    'export const f = g;',
    'export function f(x) { let y; return (y = g(x)); }',
    'const o = { a: 1 }; export function f(x) { o.a = g(x); }',
    'export function* f(x) { yield g(x); }',
    'export function f(x) { return h(x); function h(y) { return g(y); } }',
    'export function f(x) { const h = (y) => g(y); return h(x); }',
    'export function f(x) { { const g = 1; } return g(x); }',
    'export function f(x) { for (const g of []); try {} catch (g) {} return g(x); }',
    'export function f(x) { for (const h of [g]) h(x); }',
    'export function f(x) { if (false) {} else g(x); }',
    'export function f(x) { if (x) return 1; switch (x) { case 1: return 2; default: g(x); } }',
    'export function f(x) { const unused = g(x); }',
    'export function f(x) { class C { v = g(x); } return new C(); }',
    'const a = g, b = a; export const f = (x) => b(x);',
    'let a, b; a = b; b = a; a = g; export const f = (x) => b(x);',
    'const [a] = [g]; export const f = (x) => a(x);',
    'const { a: { b } } = { a: { b: g } }; export const f = (x) => b(x);',
    'const fast = remember(g); function remember(h) { return h; } export const f = (x) => fast(x);',
    'const even = (n) => odd(n); const odd = (n) => even(g(n)); export const f = even;',
    'const o = { a(x) { return this.b(x); }, b: (x) => g(x) }; export const f = (x) => o.a(x);',
    'const o = { a: g }; const p = { ...o }; export const f = (x) => p.a(x);',
    'const o = { a: g }; export const f = (k) => o[k](1);',
    'const o = { a: g }; export const f = () => Object.values(o).map((h) => h(1));',
    'const o = {}; o.a = g; export const f = (x) => o.a(x);',
    'const o = {}; function fill(p) { p.a = g; } fill(o); export const f = (x) => o.a(x);',
    'const o = {}; Object.assign(o, { a: g }); export const f = (k) => o[k](1);',
    'const t = new Map(); t.set(1, g); export const f = (x) => t.get(1)(x);',
    'const t = []; function add(h) { t.push(h); } add(g); export const f = (x) => t[0](x);',
    'class C { static #a(x) { return g(x); } static b(x) { return C.#a(x); } } export const f = (x) => C.b(x);',
    'class A { a() { g(1); } } class B extends A {} export const f = () => new B().a();',
    'export class T { get mean() { return g(1); } } export const f = (t) => t.mean;',
    'function T() {} T.prototype.a = function () { g(1); }; export const f = () => new T().a();',
    'export class f { constructor(private by = g) {} }',
    'namespace N { export function a(x) { return g(x); } } export const f = (x) => N.a(x);',
    'globalThis.a = g; export const f = (x) => a(x);',
    'export function f(x: number): number; export function f(x) { return g(x); }',
    'function mine(x) { return g(x); } export { mine as f };',
    'export default function f(x) { return g(x); }',
    'export function f(xs) { let o = {}; for (const x of xs) o = { ...o, [x]: 1 }; return g(o.a); }',
    `export const f = (o) => g(o${'.a'.repeat(60)});`,
    'export function f(x) { let h; h = g; return h(x); }',
    'export function f(x) { const o = { all: [g] }; return o.all[0](x); }',
    'export function f(x) { const o = { [g(x)]: 1 }; }',
    'export function f(x) { while (true) { if (x) break; g(x); } }',
    'export function f(x) { out: { break out; } do g(x); while (false); }',
    'export function f(x) { if (false) return; return !false && g(x); }',
    'export function f(x) { try { return 1; } finally { g(x); } }',
    'export function f(x) { if (g) return g(x); }',
    'export const f = (x, h) => (g && g(x)) + (h || g)(x);',
    'export const f = (x) => (g || Number)(x);',
    'export const f = (x) => (x ? g : Number)(x);',
    'export function f(x) { if (x.some(g)) console.log(x.map(g).length); }',
    'export function f(x) { console.log(g(x).name); }',
    'export function f(x) { let h; if ((h = g)) return h(x); }',
    'const one = g(1); export const f = (x) => x + one;',
    'const o = { get a() { return g(1); } }; export const f = (x) => x > o.a;',
    'const o = { length: (x) => g(x) }; export const f = (x) => o.length(x);',
    'const o = { toString: () => g(1) }; export const f = () => `${o}`;',
  ])('accepts %s', (source) => {
    expect(sentences(G + source)).toEqual([]);
  });

  test.each([
    'export function f(x) { return x; }',
    'export function f(x) { /* g(x) */ return "g(x)" + `g(x)` + /g(x)/; }',
    'export function f(x: ReturnType<typeof g>): typeof g { type T = typeof g; return x as typeof g; }',
    'export function f(x) { const g = (y) => y; return g(x); }',
    'export function f(x) { return g(x); function g(y) { return y; } }',
    'export function f(x) { g(x); { var g = Number; } }',
    'export const f = (x, g) => g(x);',
    'export const f = ({ a: [g] }, ...rest) => g(rest);',
    'export const f = (xs) => xs.map((g) => g(1));',
    'export const f = function g(x) { return x && g(x - 1); };',
    'export function f(x) { try {} catch (g) { g(x); } }',
    'export function f(x) { g: for (;;) break g; return { g: x.g }; }',
    'export const f = (x) => x.g();',
    'export function f(x) { g; void g; typeof g; const unused = g; }',
    'export function f(x) { if (g) return x; while (!g); return g ? x : 0; }',
    'export function f(x) { console.log(g, [g], { g }, g as any); return String(g) + `${g}`; }',
    'export function f(x) { if (g !== undefined && (x || g)) return g && x; return g, x; }',
    'export function f(x) { g ?? x; switch (g) { case g: } return g.name + g.length + g.toString(); }',
    'const h = (x) => g(x), a = g; export function f(x) { if (h && a) return x; }',
    'const o = { g }; export function f(x) { o.g; void o.g; return typeof o.g; }',
    'export function f(x) { function a() { g(x); } const b = () => g(x); }',
    'export function f(x) { if (false) g(x); return x; g(x); }',
    'export function f(x) { false && g(x); 1 || g(x); while (0) g(x); return !true ? g(x) : x; }',
    'export function f(x) { if (true) return x; else g(x); g(x); }',
    'export function f(x) { if (x) { return 1; } else throw x; g(x); }',
    'export function f(x) { for (;;) { continue; g(x); } switch (x) { case 1: break; g(x); } }',
    'export function f(x) { () => g(x); class C { a() { g(x); } } let u = [g, { g }]; u = g; }',
    'export const f = (x) => x; export const other = (x) => g(f(x));',
    'export const f = (x) => x; console.log(f(g(1)), f.call(null, g(1)));',
    'const data = [1]; data.map(g); export const f = () => data;',
    'const apply = (h, x) => h(x); apply(g, 1); export const f = (x) => apply(Number, x);',
    'const o = { a: (x) => x, b: (x) => g(x) }; export const f = (x) => o.a(x);',
    'const o = {}; o.a = (x) => x; o.b = g; export const f = (x) => o.a(x);',
    'class C { g() {} a() { this.g(); return this; } } export const f = () => new C().a();',
    'namespace N { export function g(x) {} } export const f = (x) => N.g(x);',
  ])('refuses %s', (source) => {
    expect(sentences(G + source)).toEqual(REFUSED);
  });

  test('the required function is the export, whatever it is called inside', () => {
    expect(sentences('const a = (x) => x; export const g = a; export const f = (x) => a(x);')).toEqual([]);
    const decoy = 'const a = (x) => x, g = (x) => x; export { a as g }; export const f = (x) => g(x);';
    expect(sentences(decoy)).toEqual(REFUSED);
  });

  test('it need not be exported', () => {
    expect(sentences('const g = (x) => x; export const f = (x) => g(x);')).toEqual([]);
  });

  test('each missing call has its sentence', () => {
    const source = `${G}export const h = () => 1; export const f = () => h();`;
    expect(sentences(source, { mustCall: ['g', 'h', 'k'] })).toEqual(['f must call g.', 'f must call k.']);
  });

  test('a function can be made to call itself', () => {
    const rule = { mustCall: ['f'] };
    expect(sentences('export const f = (n) => (n ? f(n - 1) : 0);', rule)).toEqual([]);
    expect(sentences('export const f = function go(n) { return n && go(n - 1); };', rule)).toEqual([]);
    expect(sentences('export function f(n) { return n; }', rule)).toEqual(['f must call itself.']);
    expect(sentences('function go(n) { return n; } export { go as f };', rule)).toEqual(['f must call itself.']);
  });

  test('both may be methods', () => {
    expect(sentences('export class T { g() {} f() { this.g(); } }')).toEqual([]);
    expect(sentences('export class T { g() {} f() { return new T(); } }')).toEqual(REFUSED);
  });

  test.each([
    ['reduce', 'export const f = (xs) => xs.reduce(Math.max);'],
    ['Number', 'export const f = (xs) => xs.map(Number);'],
    ['round', 'import { round as r } from "docgrade/python"; export const f = (x) => r(x);'],
    ['readFileSync', 'import fs from "fs"; export const f = (x) => fs.readFileSync(x);'],
  ])('the built-in %s can be required', (name, source) => {
    expect(sentences(source, { mustCall: [name] })).toEqual([]);
    expect(sentences('export const f = (x) => x;', { mustCall: [name] })).toEqual([`f must call ${name}.`]);
  });

  test('a rule about a function that is not there is unchecked', () => {
    const sentence = 'f must call g, but no function named f was found.';
    expect(violations(G)).toEqual([{ exercise: 'e', sentence, unchecked: true }]);
  });
});

describe('in CommonJS', () => {
  test.each([
    'function g() {} function f() { CALL(g) } module.exports = { f, g };',
    'exports.g = function () {}; exports.f = function () { CALL(exports.g) };',
    'module.exports.g = () => {}; module.exports.f = () => { CALL(module.exports.g) };',
    'module.exports = { g() {}, f() { CALL(this.g) } };',
    'const g = (exports.g = () => {}); exports.f = () => { CALL(g) };',
    'const lib = {}; lib.g = () => {}; lib.f = () => { CALL(lib.g) }; module.exports = lib;',
    'function g() {} function f() { CALL(g) } Object.assign(exports, { f, g });',
    'function g() {} function f() { CALL(g) } export = { f, g };',
    'exports.f = exports.g = void 0; const g = () => {}; exports.g = g; exports.f = () => { CALL((0, exports.g)) };',
  ])('%s', (source) => {
    expect(sentences(source.replace(/CALL(\(.*?\)+) /, '$1() '))).toEqual([]);
    expect(sentences(source.replace(/CALL\(.*?\)+ /, ''))).toEqual(REFUSED);
  });

  test('a property that has the name of an export is not that export', () => {
    expect(sentences('function g() {} function f(row) { return row.g; } module.exports = { f, g };')).toEqual(REFUSED);
  });
});

describe('across files', () => {
  const others = {
    'u.ts': `${G}export const calls = (x) => g(x); export const idle = (x) => x; export default { calls, idle };`,
    'all.ts': 'export * from "./u.ts"; export * from "./all.ts"; export * as u from "./u.ts";',
    'c.js': 'const u = require("./u"); exports.calls = (x) => u.g(x); exports.idle = (x) => x;',
  };
  test.each([
    'import { NAME } from "./u"; export const f = (x) => NAME(x);',
    'import { NAME as h } from "./u.js"; export const f = (x) => h(x);',
    'import * as u from "./u.ts"; export const f = (x) => u.NAME(x);',
    'import u from "./u.ts"; export const f = (x) => u["NAME"](x);',
    'import { NAME } from "./all"; export const f = (x) => NAME(x);',
    'import { u } from "./all"; export const f = (x) => u.NAME(x);',
    'import c from "./c.js"; export const f = (x) => c.NAME(x);',
    'const { NAME } = require("./c"); export const f = (x) => NAME(x);',
    'export const f = (x) => require("./c").NAME(x);',
    'export function f(x) { const { NAME } = require("./c"); return NAME(x); }',
    'export async function f(x) { const u = await import("./u"); return u.NAME(x); }',
    'export { NAME as f } from "./u";',
  ])('%s', (source) => {
    const using = (name) => `export { g } from "./u"; ${source.replaceAll('NAME', name)}`;
    expect(sentences(using('calls'), { others })).toEqual([]);
    expect(sentences(using('idle'), { others })).toEqual(REFUSED);
  });

  test('a helper may import the module back', () => {
    const helper = { 'h.ts': 'import { g } from "./m"; export const h = (x) => g(x);' };
    expect(sentences(`${G}import { h } from "./h"; export const f = (x) => h(x);`, { others: helper })).toEqual([]);
  });

  test('a copy in another file is not the function', () => {
    expect(sentences(`${G}import * as u from "./u"; export const f = (x) => u.g(x);`, { others })).toEqual(REFUSED);
  });
});
