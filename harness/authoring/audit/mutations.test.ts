import { parseSync } from 'oxc-parser';
import { expect, test } from 'vitest';
import { loadCourse } from '../../course/load-course.ts';
import { PROJECT_ROOT } from '../../dev/docgrade.test-support.ts';
import { parseSolutions, pathOf, readReferences } from '../references.ts';
import { edited } from './edit.ts';
import { mutationsIn } from './mutations.ts';

/** The code with each mutation of one kind, or of any. */
function variantsOf(code, kind) {
  const head = 'export function f(a: number, b: number, s: string, xs: number[]) {\n';
  const { solutions, modules } = parseSolutions({
    kind: 'files',
    files: new Map([['m.ts', `${head}${code}\n}`]]),
    modules: new Map([['m', 'm.ts']]),
  });
  return mutationsIn(modules.get('m'))
    .filter((mutation) => kind === undefined || mutation.kind === kind)
    .map((mutation) => edited(solutions, [mutation]).files.get('m.ts').slice(head.length, -2));
}

test.each([
  ['boundary', 'return a < b', ['return a <= b']],
  ['comparison', 'return a < b === !s', ['return a < b !== !s', 'return a >= b === !s']],
  ['operator', 'return a+-b', ['return a - -b', 'return a+b']],
  ['operator', 'return s + s', []],
  ['operator', 'a += b++', ['a -= b++', 'a = b++', 'a += b--']],
  ['condition', 'if (a && b) return', ['if (true) return', 'if (a) return', 'if (b) return']],
  ['constant', 'return 0.75', ['return 0.76', 'return 0.74']],
  ['constant', 'return 1e-9', ['return 2e-9', 'return 0']],
  ['constant', 'return 0 ** a', ['return 1 ** a', 'return (-1) ** a']],
  [
    'constant',
    "return { 1: true, 'k': ',' } as { 1: true }",
    ["return { 1: false, 'k': ',' } as { 1: true }", "return { 1: true, 'k': '?,' } as { 1: true }"],
  ],
  ['call', 'return Math.floor(a / b) * a', ['return (a / b) * a', 'return Math.ceil(a / b) * a']],
  ['call', 'return s.trim()', ['return s']],
  ['dropped statement', 'if (a) return; b++; return b', ['{} b++; return b', 'if (a) return; {} return b']],
  [
    'sort order',
    'return xs.sort((x, y) => x - y)',
    ['return xs.sort((x, y) => x - y).reverse()', 'return xs', 'return xs.sort((x, y) => y - x)'],
  ],
  [
    'missed item',
    'for (const c of s) a++',
    ['for (const c of [...s].slice(1)) a++', 'for (const c of [...s].slice(0, -1)) a++'],
  ],
  ['dropped statement', 'return { get x() { return a } }', []],
  ['missed item', 'xs.filter(f).map(f)', ['xs.slice(1).filter(f).map(f)', 'xs.slice(0, -1).filter(f).map(f)']],
  ['missed item', 'a = xs[0]; xs.forEach(f)', ['a = xs[0]; xs.slice(0, -1).forEach(f)']],
  ['missed item', "s.split('\\n').map(f)", ["s.split('\\n').slice(1).map(f)"]],
  ['missed item', 'new Map().forEach(f)', []],
  ['lost copy', 'return [...xs].sort()', ['return xs.sort()']],
  [
    'lost copy',
    'return xs.slice().pop(), xs.toSorted()',
    ['return xs.pop(), xs.toSorted()', 'return xs.slice().pop(), xs.sort()'],
  ],
  ['lost copy', 'const own = [a]; return [[...own], [...s], own.toSorted(), xs.slice(1)]', []],
])('%s: %s', (kind, code, expected) => {
  expect(variantsOf(code, kind)).toEqual(expected);
});

test('leaves alone what cannot change a sorted order', () => {
  const code = 'const order = (x, y) => (x < y ? -1 : 1); return xs.sort(order)';
  expect([...variantsOf(code, 'constant'), ...variantsOf(code, 'boundary')]).toEqual([]);
  expect(variantsOf(code, 'comparison')).toHaveLength(1);
});

test('leaves alone a statement under an audit-skip comment, and what no transcript sees', () => {
  expect(variantsOf("// audit-skip: only saves time\nif (a < 0) return 1;\nconsole.error('a', a + 1);")).toEqual([]);
});

test('no variant of the course is caught merely for its syntax', async () => {
  const { solutions, modules } = readReferences(PROJECT_ROOT, await loadCourse(PROJECT_ROOT, { hidden: false }));
  const mutations = [...modules.values()].flatMap(mutationsIn);
  const broken = mutations.filter((mutation) => {
    const path = pathOf(mutation.node);
    return parseSync(path, edited(solutions, [mutation]).files.get(path)).errors.length > 0;
  });
  expect(mutations.length).toBeGreaterThan(300);
  expect(broken.map(({ text }) => text)).toEqual([]);
});
