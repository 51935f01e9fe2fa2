import { expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../support/limits.ts';
import { fitsSmallStack } from './nesting.ts';
import { Program } from './program.ts';

const compiled = (text) =>
  new Program({ kind: 'files', files: new Map([['m.ts', text]]), modules: new Map() }, DEFAULT_LIMITS).file('m.ts')
    .compiled;
const nested = (open, close, depth) => `${open.repeat(depth)}1${close.repeat(depth)}`;

test.each([
  ['brackets', nested('[', ']', 501)],
  ['brackets that never close', '('.repeat(100_000)],
  ['functions', nested('function () {', '}', 501)],
  ['a chain of comparisons', nested('a < ', '', 501)],
  ['brackets that may be type arguments', nested('f<(a = ', ')', 40)],
  ['shifts that may be type arguments', nested('a<<T>(b = ', ')', 40)],
])('refuses %s nested too deeply, and gives the line', (_, code) => {
  expect(compiled(`// é\nexport const x = ${code}`)).toEqual({
    kind: 'broken',
    message: 'the code is nested too deeply: the nesting limit is 500 levels',
    line: 2,
  });
});

test.each([
  ['deep data', `const x = ${nested('[', ']', 200)};`],
  ['brackets in strings', `const x = ['B', "B", \`B\`, '\\'B'];`.replaceAll('B', '('.repeat(600))],
  ['brackets in comments', `// it's B\n/* \nB */`.replaceAll('B', '{'.repeat(600))],
  ['brackets in patterns', 's = s.replace(/[({[]/g, "");\n'.repeat(600)],
  ['comparisons without semicolons', 'x = a < b\n'.repeat(600)],
  ['a long condition', `x = ${'a < b && '.repeat(600)}c;`],
  ['nested loops', nested('for (let i = 0; i < f(n); i++) if (i < g(n)) {', '}', 50)],
  ['nested types', 'let x: Map<[a, b], Array<{ c: Set<[d, Record<e, (f: g) => h[]>]> }>>;'],
])('lets %s through', (_, code) => {
  expect(compiled(code).kind).toBe('module');
});

const COMMENTS = '// It\'s a `note` (with /* signs).\n/** "More"\n * of it. */\n'.repeat(2000);
const DEEP = `x = ${'!'.repeat(7000)}1;`;

test.each([
  ['comments', COMMENTS],
  [
    'a division, a pattern and a template',
    "x = a / 2; // it's\ny = /['/]/.test(`${a / 2}: ${b.join(', ')}`);\n".replace('(`', '(\n`') + COMMENTS,
  ],
  ['long names and strings', `const a_long_name = '${'text '.repeat(200)}';\n`.repeat(100)],
])('a long file of %s fits a small stack', (_, code) => {
  expect(fitsSmallStack(code)).toBe(true);
});

test.each([
  ['plainly', `${COMMENTS}${DEEP}`],
  ['after a pattern that seems to open a comment', `a = /[/*]/;\n${DEEP}\n// */`],
  ['after a pattern that seems to open a string', `a = /'/; ${DEEP} b = /'/;`],
  ['after a pattern that seems to open a template', `a = /\`/;\n${DEEP}\nb = /\`/;`],
  ['after a pattern that seems to end a line', `a = /\\//; ${DEEP}`],
  ['after a string that seems to be a comment', `a = 1 / '\\\n//'; ${DEEP}`],
  ['in a template', `a = \`\n// \${${DEEP}}\``],
  ['in a template within a template', `a = \`\${\`/*\`}\`;\n${DEEP}\n// */`],
  ['after an HTML comment', `<!-- /*\n${DEEP}\n// */`],
  ['after a line separator', `//\u2028${DEEP}`],
])('deep code does not fit a small stack %s', (_, code) => {
  expect(fitsSmallStack(code)).toBe(false);
});
