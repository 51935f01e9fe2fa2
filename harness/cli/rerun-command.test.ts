import { expect, onTestFinished, test } from 'vitest';
import { planCheck } from '../course/index.ts';
import { tempFolder } from '../dev/docgrade.test-support.ts';
import { rerunCommand } from './rerun-command.ts';

const FILES = {
  'doctests/lab/lab.py': 'def area(): ">>> area()"\n',
  'solutions/own.ts': '/** >>> f() */\nexport const f = () => {};\n',
};

test.each([
  [['lab'], {}, 'doctests/lab/lab.py:area'],
  [['lab'], { language: ['python'], isolation: false }, 'lab:area --language python --no-isolation'],
  [['solutions/own.ts'], {}, 'solutions/own.ts:f --solutions solutions'],
  [['own'], { docComments: true }, 'solutions/own.ts:f --doc-comments'],
])('an exercise of %j with %j is run again by %s', async (targets, flags, expected) => {
  const before = process.cwd();
  process.chdir(tempFolder(FILES));
  onTestFinished(() => process.chdir(before));
  const plan = await planCheck(targets, flags);
  const [{ module }] = plan;
  const command = rerunCommand({ module: module.name, name: module.exercises[0].name }, plan, flags);
  expect(command.replace(/^npx /, '')).toBe(`docgrade check ${expected}`);
  const [again] = await planCheck([expected.split(' ')[0]], flags);
  expect([again.module, again.solutions]).toEqual([module, plan[0].solutions]);
});
