import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tempFolder } from '../dev/docgrade.test-support.ts';
import { DEFAULT_LIMITS } from '../support/limits.ts';
import { plainText } from '../support/open-text/open-text.ts';
import { Program } from './program.ts';
import { sessionOn } from './sandbox.test-support.ts';

const interruptionOf = (files, example = 'import m') => sessionOn(files).run(example).interruption;

const H = { 'h.ts': 'export const three = 3;', 'other.ts': 'export const tree = 1;', 'c.js': 'exports.a = 1;' };
const missing = (name, file) => `SyntaxError: Could not find export '${name}' in module '${file}'\n`;

test.each([
  ["\nexport { tree as g } from './h';", {}, missing('tree', 'h.ts'), 'm.ts:2'],
  [
    "import {\n  three,\n  tree as t,\n} from './h';\nexport const x = t + three;",
    {},
    missing('tree', 'h.ts'),
    'm.ts:3',
  ],
  [
    "import { tree as a } from './other';\nimport { tree } from './h';\na + tree;",
    {},
    missing('tree', 'h.ts'),
    'm.ts:2',
  ],
  [
    "export { g } from './mid';",
    { 'mid.ts': "\n\nexport { tree as g } from './h';" },
    missing('tree', 'h.ts'),
    'mid.ts:3',
  ],
  ["import { tree } from './all';\ntree;", { 'all.ts': "export * from './h';" }, missing('tree', 'all.ts'), 'm.ts:1'],
  ["// é\nimport h from './h';\nh;", {}, missing('default', 'h.ts'), 'm.ts:2'],
  [
    "import { tree as a } from './other';\nimport { tree } from './c';\na + tree;",
    {},
    missing('tree', 'c.js'),
    'm.ts:2',
  ],
  ["\nimport { readfile } from 'fs';\nreadfile;", {}, missing('readfile', 'node:fs'), 'm.ts:2'],
  [
    "// Uses './gone'.\nimport type { T } from './gone';\nexport * from './gone';",
    {},
    "ModuleNotFoundError: cannot import './gone': there is no such file among your solutions\n",
    'm.ts:3',
  ],
  [
    "import './bad';",
    { 'bad.ts': 'function f(a?: 1, b: 2) {}\nlet x = ;' },
    'SyntaxError: Unexpected token\n',
    'bad.ts:2',
  ],
  [
    "import './bad';",
    { 'bad.ts': 'namespace N { export let a; }\nthrow new RangeError("no");' },
    'RangeError: no\n',
    'bad.ts:2',
  ],
])('an import that fails names the file, the line and the name: %j', (source, others, summary, place) => {
  const interruption = interruptionOf({ ...H, ...others, 'm.ts': source });
  const [{ file, line }] = interruption.frames();
  expect([plainText(interruption.summary), `${file}:${line}`]).toEqual([summary, place]);
});

test('a mistake that only QuickJS finds in a CommonJS file is a SyntaxError', () => {
  expect(plainText(interruptionOf('exports.a = /(/;').summary)).toMatch(/^SyntaxError: /);
});

test.each([
  ['\nclass T { @keep m() {} }', 'a decorator, at m.ts:2'],
  ['export @(keep()) class T {}', 'a decorator, at m.ts:1'],
  ['class T { m(@keep a) {} }', 'a decorator, at m.ts:1'],
  ["import { parse } from 'node:querystring'; parse('');", "an import of 'node:querystring', at m.ts:1"],
  ["import c from 'crypto';\nc\n  .createHash('md5');", "createHash of 'node:crypto', at m.ts:3"],
  ["import * as util from 'node:util';\nutil.types.isMap(1);", "types of 'node:util', at m.ts:2"],
  ["const fs = require('fs');\nfs.cpSync('a', 'b');", "cpSync of 'node:fs', at m.ts:2"],
  [
    "const { randomInt, createHash } = require('crypto');\ncreateHash('md5');",
    "createHash of 'node:crypto', at m.ts:2",
  ],
  ['process.getActiveResourcesInfo();', "getActiveResourcesInfo of 'node:process', at m.ts:1"],
  ["import { createHash } from 'crypto'; createHash;", "createHash of 'node:crypto', at m.ts:1"],
  ["import data from './data.json'; data;", "an import of './data.json', at m.ts:1"],
  ["\ntry { new URLSearchParams('a=1'); } catch {}", 'URLSearchParams, at m.ts:2'],
])('valid code that cannot be run is refused by name: %j', (source, what) => {
  expect(interruptionOf(source)).toMatchObject({ kind: 'problem', sentence: `docgrade cannot run ${what}` });
});

test('what only looks like a decorator runs', () => {
  expect(interruptionOf("/** @param a */ export const a = ' @me' + `\n@you`; // @ts-ignore")).toBeUndefined();
});

test('an export may be named then', () => {
  expect(interruptionOf('export const then = (a, b) => a < b;', 'import m; assert m.then(1, 2)')).toBeUndefined();
});

test('a file in another letter case is found with a note, unless one matches exactly', () => {
  const files = { 'Lib/Helpers.ts': '', 'exact.ts': '' };
  const inMemory = { kind: 'files', files: new Map(Object.entries(files)), modules: new Map() };
  const folder = tempFolder(files);
  const onDisk = existsSync(join(folder, 'lib')) ? [] : [{ kind: 'folders', folders: [folder] }];
  for (const solutions of [inMemory, ...onDisk]) {
    const program = new Program(solutions, DEFAULT_LIMITS);
    const found = ['./lib/helpers.js', './exact', './none'].map((specifier) => program.resolve('m.ts', specifier));
    expect(found).toEqual(['Lib/Helpers.ts', 'exact.ts', undefined]);
    expect([...program.notes]).toEqual([
      expect.stringMatching(/^m\.ts imports '\.\/lib\/helpers\.js'.* Lib\/Helpers\.ts/),
    ]);
  }
});

test('a file that esbuild compiles keeps its declarations, for keywords and dicts', () => {
  const source = `namespace N { export let unit = 2; }
    export const scale = (by: number) => (d: Map<string, number>, key: string) => d.get(key) * by * N.unit;`;
  expect(interruptionOf(source, "import m; assert m.scale(by=3)(key='a', d={'a': 5}) == 30")).toBeUndefined();
});

test.each([
  "import fs from 'fs';\nfs.readFileSinc('a');",
  "import fs from 'fs';\nfs.existsSync('a').trim();",
  "const { createHash } = require('crypto');\nnull.createHash();",
  "import url from 'url';\n'a'.parse();",
])('a TypeError that Node throws too is no refusal: %s', (source) => {
  expect(sessionOn(source).run('import m').interruption.exception.type.name).toBe('TypeError');
});
