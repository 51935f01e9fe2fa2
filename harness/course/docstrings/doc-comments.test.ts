import { expect, test } from 'vitest';
import { docCommentsIn, examplesOf } from './index.ts';

const examplesIn = (source) =>
  docCommentsIn(source, 'm.ts').flatMap((comment) =>
    examplesOf(comment, 'm.ts').map((example) => ({ name: comment.name, ...example })),
  );

test.each([
  ['DOC\nimport "x";\nDOC\nexport function f() {}', ':1 f:3'],
  ['DOC\nDOC\n// a note\nexport const f = () => 1;', ':1 f:2'],
  [
    'const é = "😀";\nDOC\nexport class C {\n  DOC\n  static m() {}\n  DOC\n  get x() { return 1; }\n}',
    'C:2 C.m:4 C.x:6',
  ],
  ['export const shapes = {\n  DOC\n  area() {},\n};', 'shapes.area:2'],
  ['const glob = "src/**";\nconst text = `\nDOC\n`;\n// DOC\n/* >>> 1 */', ''],
  ['const url = "http://a"; DOC function f() {}', 'f:1'],
  ['DOC\nexport function f( {', ':1'],
])('the comments of %j', (source, expected) => {
  const examples = examplesIn(source.replaceAll('DOC', '/** >>> 1 */'));
  expect(examples.map(({ name, line }) => `${name}:${line}`).join(' ')).toBe(expected);
});

test.each([
  ['/**\n * >>> f()\n * 1\n * @param x a number\n */', '1\n'],
  ['/**\n * @example >>> f()\n * 1 */', '1\n'],
  ['/**\n * ```\n * >>> f()\n *   a\n * * b\n * ```\n */', '  a\n* b\n'],
  ['/**\n>>> f()\n* a\n*/', '* a\n'],
  ['/**\n * >>> f()\n * **\n *\n * Prose.\n **/', '**\n'],
])('the expected output of %j', (source, want) => {
  expect(examplesIn(source)).toMatchObject([{ source: 'f()\n', want }]);
});
