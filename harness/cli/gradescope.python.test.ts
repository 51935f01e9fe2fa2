import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { autograder, manual, run, setup } from './gradescope.test-support.ts';

test("the manual's recipe marks a Python solution", () => {
  const [flags] = /^--language .*/m.exec(manual);
  const withPython = (script) => script.replace('docgrade check', `docgrade check ${flags}`);
  const python = execFileSync('python3', ['-c', 'import sys; print(sys.executable)'], { encoding: 'utf8' }).trim();
  const { statusOf, results } = autograder({
    'bin/python3': `#!/bin/sh\nexec '${python}' "$@"\n`,
    'submission/Tanks (1).py': 'def twice(n):\n    return n + n\n',
  });
  expect([statusOf(withPython(setup)), statusOf(withPython(run))]).toEqual([0, 0]);
  expect(results()).toMatchObject({ score: 10, output: expect.stringContaining('Tanks (1).py') });
});
