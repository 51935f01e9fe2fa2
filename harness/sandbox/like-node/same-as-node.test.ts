import { execFileSync } from 'node:child_process';
import { afterEach, expect, test, vi } from 'vitest';
import { docgrade, tempFolder } from '../../dev/docgrade.test-support.ts';
import { DATA_FILES, readPrograms } from './probes.test-support.ts';

function runInNode(source) {
  const cwd = tempFolder({ ...DATA_FILES, 'program.mjs': `${source}\nawait run();` });
  const env = { ...process.env, TZ: 'UTC', LC_ALL: 'en_US.UTF-8' };
  return execFileSync(process.execPath, ['--no-warnings', 'program.mjs'], { cwd, env, encoding: 'utf8' });
}

afterEach(() => vi.unstubAllEnvs());

test.each(['fs', 'modules', 'language'])('the sandbox answers as Node does: %s', (topic) => {
  const programs = readPrograms(topic).map((program, i) => ({
    ...program,
    name: `p${i}`,
    want: runInNode(program.source),
  }));
  const files = programs.flatMap(({ name, source, want }) => [
    [`${name}.ts`, source],
    [`${name}.test`, `>>> from ${name} import run\n>>> run()\n${want}`],
  ]);
  const folder = tempFolder({ ...DATA_FILES, ...Object.fromEntries(files) });

  // Neither may reach a solution.
  vi.stubEnv('TZ', 'Asia/Kathmandu');
  vi.stubEnv('LC_ALL', 'sv_SE.UTF-8');
  const { code, stdout } = docgrade(folder, 'check', '--format', 'json', ...programs.map(({ name }) => `${name}.test`));

  const { exercises } = JSON.parse(stdout);
  for (const { title, name, want } of programs) {
    const { examples } = exercises.find((exercise) => exercise.name === name);
    expect.soft(examples.at(-1).got, title).toBe(want);
  }
  expect(code).toBe(0);
});
