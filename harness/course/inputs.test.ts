import { isDeepStrictEqual } from 'node:util';
import { expect, test } from 'vitest';
import { tempFolder, writeFiles } from '../dev/docgrade.test-support.ts';
import { inputsOf } from './inputs.ts';
import { planCheck } from './plan.ts';

test.each([
  ['data.txt', true],
  ['crlf.txt', true],
  ['m.ts', true],
  ['helper.ts', true],
  ['other.ts', false],
  ['report.log', false],
])('whether a change to %s matters: %s', async (file, matters) => {
  const folder = tempFolder({
    't.test': ">>> import m\n>>> m.f('data.txt', 'crlf.txt')\n",
    'crlf.txt': 'old\r\n',
    'm.ts': "import './helper';",
  });
  const content = async () => inputsOf((await planCheck([folder]))[0]).content;
  const before = await content();
  writeFiles(folder, { [file]: 'new\r\n' });
  if (matters) expect(await content()).not.toEqual(before);
  else expect(await content()).toEqual(before);
});

test('a change to the imports of a file of docstrings, or to a helper, matters', async () => {
  const lab = (from) => `from ${from} import near\ndef f():\n  ">>> near(f())"\n`;
  const folder = tempFolder({ 'lab.py': lab('a'), 'a.py': 'near = abs', 'b.py': 'near = abs' });
  const contents = [];
  for (const change of [{}, { 'lab.py': lab('b') }, { 'b.py': 'near = round' }]) {
    writeFiles(folder, change);
    const { content } = inputsOf((await planCheck([folder]))[0]);
    expect(contents.filter((earlier) => isDeepStrictEqual(earlier, content))).toEqual([]);
    contents.push(content);
  }
});
