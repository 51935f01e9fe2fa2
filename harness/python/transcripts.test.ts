import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import glob from 'fast-glob';
import { describe, expect, test } from 'vitest';
import { checkExample } from '../transcript/check.ts';
import { parseTranscript } from '../transcript/parse.ts';
import { dateAt, NativeFunction, OpenKey, OpenNumber, PySequence } from './index.ts';
import { Repl } from './repl.test-support.ts';

const cwd = fileURLToPath(new URL('.', import.meta.url));

function expectToPass(file: string, repl: Repl) {
  const examples = parseTranscript(readFileSync(cwd + file, 'utf8'), file);
  const failures = examples.flatMap((example) => {
    const { passed, output, exception } = checkExample(example, repl.run(example.source));
    const { line, source, want } = example;
    return passed ? [] : [{ line, source, want, got: exception ?? output }];
  });
  expect(examples).not.toEqual([]);
  expect(failures).toEqual([]);
}

describe('as CPython does, which `npm run oracle` confirms', () => {
  test.each(glob.sync('transcripts/*.test', { cwd }))('%s', (file) => expectToPass(file, new Repl()));
  test.each([12, 13] as const)('the changes of 3.%i', (python) => {
    expectToPass(`transcripts/3.${python}/changes.test`, new Repl({}, { python }));
  });
});

describe('open values, which CPython does not have', () => {
  const makers = [
    new NativeFunction('whole', (_cx, _, [n]) => new OpenNumber(Number(n)), null),
    new NativeFunction('array', (_cx, _, items) => new PySequence('open', [...items]), null),
    new NativeFunction('key', (_cx, _, [text]) => new OpenKey(String(text)), null),
    new NativeFunction('js_date', (_cx, _, [text]) => dateAt(Date.parse(String(text))), null),
  ];

  test.each(glob.sync('open-transcripts/*.test', { cwd }))('%s', (file) => {
    const repl = new Repl();
    for (const maker of makers) repl.interpreter.globals.set(maker.name, maker);
    expectToPass(file, repl);
  });
});
