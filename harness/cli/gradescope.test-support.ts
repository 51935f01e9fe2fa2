import { spawnSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { PROJECT_ROOT, tempFolder } from '../dev/docgrade.test-support.ts';
import { builtFile } from '../support/node/built-file.ts';

export const TWICE = '>>> from tanks import twice\n>>> twice(2)\n4\n';
export const RIGHT = 'export const twice = (n: number) => 2 * n;\n';
export const SQUARE = 'export const twice = (n: number) => n * n;\n';
export const COURSE = {
  'source/doctests/tanks/twice.test': TWICE,
  'source/doctests/tanks/hidden/twice.test': '>>> from tanks import twice\n>>> twice(4321)\n8642\n',
  'source/solutions/tanks.ts': RIGHT,
};

/** Holds the results to what Gradescope's documentation requires of them. */
export function valid(text) {
  const results = JSON.parse(text);
  expect(results.tests.length).toBeGreaterThan(0);
  for (const item of results.tests) expect(item).toMatchObject({ name: expect.any(String), score: expect.any(Number) });
  return results;
}

export const manual = readFileSync(join(PROJECT_ROOT, 'docs/gradescope.md'), 'utf8');
export const [setup, run] = Array.from(manual.matchAll(/^```sh\n(#!.*?)^```/gms), ([, script]) => script);
const { name, version } = JSON.parse(readFileSync(join(PROJECT_ROOT, 'package.json'), 'utf8'));
/** The installers are replaced. `npm` puts the built command on the path, if it is given a package that exists. */
const INSTALLERS = {
  'bin/apt-get': '#!/bin/sh\n',
  'bin/curl': '#!/bin/sh\n',
  'bin/npm': `#!/bin/sh\ntest -f "$3" && ln -s '${builtFile('cli.js')}' "$(dirname "$0")/docgrade"\n`,
};

/** A folder in place of /autograder, in which the manual's scripts can run. */
export function autograder(files) {
  const root = tempFolder({
    ...COURSE,
    ...INSTALLERS,
    [`source/${name}-${version}.tgz`]: '',
    'results/.keep': '',
    ...files,
  });
  for (const tool of readdirSync(join(root, 'bin'))) chmodSync(join(root, 'bin', tool), 0o755);
  const env = { PATH: [join(root, 'bin'), dirname(process.execPath), '/usr/bin', '/bin'].join(':') };
  return {
    statusOf: (script) => spawnSync('bash', ['-c', script.replaceAll('/autograder', root)], { cwd: root, env }).status,
    results: () => valid(readFileSync(join(root, 'results/results.json'), 'utf8')),
  };
}
