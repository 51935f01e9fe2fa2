import { execFileSync } from 'node:child_process';
import { afterEach, expect, test, vi } from 'vitest';
import { docgrade, tempFolder } from '../../dev/docgrade.test-support.ts';
import { DATA_FILES, readPrograms } from './probes.test-support.ts';

/** What each program prints in Node, in a folder of its own. */
function runInNode(programs) {
  const files = programs.flatMap(({ source }, i) =>
    Object.entries({ ...DATA_FILES, 'program.mjs': source }).map(([name, text]) => [`${i}/${name}`, text]),
  );
  const script = `for (let i = 0; i < ${programs.length}; i++) {
    process.chdir(import.meta.dirname + '/' + i);
    await (await import('./' + i + '/program.mjs')).run();
    console.log('\\0');
  }`;
  const cwd = tempFolder({ ...Object.fromEntries(files), 'all.mjs': script });
  const env = { ...process.env, TZ: 'UTC', LC_ALL: 'en_US.UTF-8' };
  return execFileSync(process.execPath, ['--no-warnings', 'all.mjs'], { cwd, env, encoding: 'utf8' }).split('\0\n');
}

afterEach(() => vi.unstubAllEnvs());

test('the sandbox answers as Node does', () => {
  const read = ['fs', 'modules', 'language'].flatMap(readPrograms);
  const wanted = runInNode(read);
  const programs = read.map((program, i) => ({ ...program, name: `p${i}`, want: wanted[i] }));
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
