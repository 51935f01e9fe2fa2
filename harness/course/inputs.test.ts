import { expect, test } from 'vitest';
import { tempFolder, writeFiles } from '../dev/docgrade.test-support.ts';
import { inputsOf } from './inputs.ts';
import { planCheck } from './plan.ts';

test.each([
  ['data.txt', true],
  ['m.ts', true],
  ['helper.ts', true],
  ['other.ts', false],
  ['report.log', false],
])('whether a change to %s matters: %s', async (file, matters) => {
  const folder = tempFolder({ 't.test': ">>> import m\n>>> m.f('data.txt')\n", 'm.ts': "import './helper';" });
  const content = async () => inputsOf((await planCheck([folder]))[0]).content;
  const before = await content();
  writeFiles(folder, { [file]: 'new' });
  if (matters) expect(await content()).not.toEqual(before);
  else expect(await content()).toEqual(before);
});
