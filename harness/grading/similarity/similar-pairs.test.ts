import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { PROJECT_ROOT } from '../../dev/docgrade.test-support.ts';
import { findSimilarPairs } from './similar-pairs.ts';

const student = (id, text, path = 'm.ts', ...helpers) => ({
  id,
  name: id,
  sources: [{ path, text, module: 'm' }, ...helpers],
});
const found = async (...students) =>
  (await findSimilarPairs(students)).map(({ ids, similarity }) => `${ids.join(' ')} ${similarity}`);

const LONGEST = `export function longest(words: string[], least: number): [string, number] {
  let best = '';
  let seen = 0;
  for (const word of words) {
    if (word.length >= least && word !== best) {
      seen += 1;
      best = word.length > best.length ? \`\${word}\` : best;
    }
  }
  return [best.trim(), seen];
}
`;
const MEAN = `export function mean(rows: Row[]) {
  const total = rows.map((row) => row.value * row.weight).reduce((a, b) => a + b, 0);
  return { total, mean: total / rows.length };
}
`;
const ORIGINAL = LONGEST + MEAN;
const INDEPENDENT = `export function longest(words, least) {
  const kept = [...new Set(words)].filter((word) => !(word.length < least));
  kept.sort((a, b) => b.length - a.length);
  return [kept.at(0) ?? '', kept.length];
}
export function mean(rows) {
  let total = 0;
  let i = rows.length;
  while (i--) total = total + rows[i].weight * rows[i].value;
  return { mean: rows.length === 0 ? NaN : total / i, total };
}
`;
const STARTER = `import { tuple } from 'docgrade/python';
export interface Row { value: number; weight: number; tags: readonly string[] }
export enum Kind { A = 1, B = 2, C = 3, D = 4 }
export let LIMIT: number; // Give it its value.
export function longest(words: string[], least = 1, mark = ',', more = []): [string, number] {
  throw new Error('longest is not written yet');
}
export const mean: Mean = (rows, a, b, c) => {
  throw new Error('mean is not written yet');
};
export class Tally extends Base {
  count!: number;
  constructor(public a: number, public b: number) {
    super(undefined as never, undefined as never, undefined as never);
    throw new Error('Tally is not written yet');
  }
}
`;

describe('TypeScript and JavaScript', () => {
  test.each([
    ['other names', ORIGINAL.replace('{ total,', '{ total: t,').replace(/\b(best|seen|word|row|value)\b/g, '$1_2')],
    ['comments', ORIGINAL.replaceAll('\n', ' // mine\n').replaceAll(' = ', ' /* ` */ = ')],
    ['one line', ORIGINAL.replaceAll('\n', ' ').replaceAll("'", '"')],
    ['no semicolons', ORIGINAL.replaceAll(';', '').replace('(row)', 'row').replace('row.weight', '(row.weight)')],
    ['no types', ORIGINAL.replace(/: (string\[\]|number|\[string, number\]|Row\[\])/g, '')],
    [
      'more types',
      `type N = number;\n${ORIGINAL}`
        .replace('seen = 0', 'seen: N = 0 as N')
        .replace('.map((row)', '!.map<N>((row: Row): N'),
    ],
    ['another order', MEAN + LONGEST],
    ['arrow functions', ORIGINAL.replace('function mean(rows: Row[])', 'const mean = (rows) =>')],
    ['var, and a block', ORIGINAL.replace(/\blet\b/g, 'var').replace('=> a + b', '=> { return a + b; }')],
    ['a syntax error', ORIGINAL.replace('rows.length };\n}', 'rows.length };')],
  ])('a copy with %s is the same code', async (_, copy) => {
    expect(copy).not.toBe(ORIGINAL);
    const students = [student('a', ORIGINAL), student('b', INDEPENDENT), student('c', copy, 'm.js')];
    expect(await found(...students)).toEqual(['a c 1']);
  });

  test('a copy is found in a helper file', async () => {
    const moved = student('b', "export * from './lib/util.js';", 'm.ts', { path: 'lib/util.ts', text: ORIGINAL });
    const unused = student('c', INDEPENDENT, 'm.ts', { path: 'old.ts', text: ORIGINAL });
    expect(await found(student('a', ORIGINAL), moved, unused)).toEqual(['a b 1']);
  });

  test('the starter counts for nothing, even between two', async () => {
    expect(await found(student('a', STARTER), student('b', STARTER))).toEqual([]);
    expect(await found(student('a', STARTER + ORIGINAL), student('b', STARTER + INDEPENDENT))).toEqual([]);
    expect(await found(student('a', STARTER + ORIGINAL), student('b', ORIGINAL))).toEqual(['a b 1']);
  });
});

describe('Python', () => {
  const PYTHON = `def longest(words, least):
    best = ''
    seen = 0
    for word in words:
        if len(word) >= least and word != best:
            seen += 1
            best = f'{word}' if len(word) > len(best) else best
    return best.strip(), seen
`;
  const OTHER = `def longest(words, least):
    kept = sorted({w for w in words if not len(w) < least}, key=len)
    return (kept[-1] if kept else ''), len(kept)
`;
  const python = (id, text) => student(id, text, 'm.py');

  test.each([
    ['other names', PYTHON.replaceAll('best', 'max').replaceAll('seen', 'número')],
    ['comments and a docstring', PYTHON.replace(':\n', ':\n    """It\'s\n    mine"""\n').replace('0\n', "0 # don't\n")],
    [
      'annotations',
      `from typing import List\n${PYTHON}`
        .replace('(words, least)', '(words: List[str], least: int) -> tuple[str, int]')
        .replace('seen = 0', 'seen: int = 0\n    word: str'),
    ],
    [
      'another layout',
      PYTHON.replace("''\n    ", '""; ')
        .replace('best.strip(), seen', '(\n best.strip(),\n seen,\n)')
        .replace(' and', ' \\\n and'),
    ],
    ['a syntax error above', `print((1\n${PYTHON}`],
  ])('a copy with %s is the same code', async (_, copy) => {
    expect(await found(python('a', PYTHON), python('b', OTHER), python('c', copy))).toEqual(['a c 1']);
  });

  test('the starter counts for nothing', async () => {
    const starter = `def f(a, b, c=[1, 2, 3, 4, 5]):\n    """>>> f(1, 2)\n    3"""\n    raise NotImplementedError('f')\n`;
    expect(await found(python('a', starter + PYTHON), python('b', starter + OTHER))).toEqual([]);
    expect(await found(python('a', starter), python('b', starter))).toEqual([]);
  });
});

describe('a class', () => {
  /** Code that no other seed gives. */
  const own = (seed) => `function f(x) { return [${Array.from({ length: 30 }, (_, i) => 100 * seed + i)}]; }\n`;
  const many = (count, text) => Array.from({ length: count }, (_, i) => student(`s${i}`, text(i)));

  test('code that most of it shares counts for nothing', async () => {
    expect(await found(...many(5, (i) => (i < 3 ? ORIGINAL : own(i))))).toEqual([]);
    expect(await found(...many(6, (i) => ORIGINAL + own(i % 5)))).toEqual(['s0 s5 1']);
  });

  test('three copiers are three pairs', async () => {
    expect(await found(...many(7, (i) => (i < 3 ? ORIGINAL : own(i))))).toEqual(['s0 s1 1', 's0 s2 1', 's1 s2 1']);
  });

  test('an obvious answer that many give does not hide a copy that was altered', async () => {
    const altered = ORIGINAL.replace('seen += 1', 'seen++');
    const students = [
      ...many(300, (i) => (i < 100 ? INDEPENDENT : own(i))),
      student('a', ORIGINAL),
      student('b', altered),
    ];
    expect(await found(...students)).toEqual([expect.stringMatching(/^a b 0\.[89]/)]);
  });

  test('a copy is found though many others have each of its parts', async () => {
    const mixed = (i) => [i % 5, 10 + (i % 7), 20 + (i % 9)].map(own).join('');
    expect((await found(...many(200, mixed), student('copy', mixed(77))))[0]).toBe('s77 copy 1');
  });

  test('each module has its pairs, and the most alike come first', async () => {
    const both = (id, m, n) => student(id, m, 'm.ts', { path: 'n.ts', text: n, module: 'n' });
    const pairs = await findSimilarPairs([
      both('a', ORIGINAL, own(1)),
      both('b', own(2) + LONGEST, own(3)),
      both('c', INDEPENDENT, own(1)),
    ]);
    expect(pairs.map(({ ids, module }) => `${ids} ${module}`)).toEqual(['a,c n', 'a,b m']);
    const lines = pairs[1].sides.map(({ files }) => [...files[0].sharedLines].sort((a, b) => a - b).join());
    expect(lines).toEqual(['1,2,3,4,5,6,7,8,9,10', '2,3,4,5,6,7,8,9,10,11']);
  });

  test('solutions to different exercises are not alike', async () => {
    const solution = (name) => student(name, readFileSync(join(PROJECT_ROOT, `solutions/${name}.ts`), 'utf8'));
    expect(await found(...['tanks', 'bus', 'ebill', 'bikes'].map(solution))).toEqual([]);
  });

  test('no file stops the comparison', async () => {
    const piece = fc.constantFrom(...'([{}])`\'"\\\n:;=#<>', '"""', '${', 'def ', 'class ', '=>', 'x', '/*', ' ');
    const junk = fc.sample(fc.string({ unit: piece, maxLength: 60 }), { seed: 1, numRuns: 200 });
    const students = [
      ...junk,
      '',
      '('.repeat(50_000),
      `x = ${'1+'.repeat(40_000)}1`,
      `"${'a'.repeat(200_000)}`,
    ].flatMap((text, i) => [student(`t${i}`, text), student(`p${i}`, text, 'm.py')]);
    expect((await found(...students, student('a', ORIGINAL), student('b', ORIGINAL)))[0]).toBe('a b 1');
  });
});
