import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, rmSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { tempFolder, writeFiles } from '../dev/docgrade.test-support.ts';
import { builtFile } from '../support/node/built-file.ts';
import { COURSE, filesIn, grade, PARTLY, RIGHT } from './grade.test-support.ts';

const ARGS = ['class', '--worksheet', 'w.csv', '--no-types'];
const ALL_FILES = ['feedback.zip', 'index.html', 'marks.csv', 'mine.txt', 'results.json', 'worksheet.csv'];

/** A class that was graded once, and has changed since. */
async function gradedOnce() {
  const worksheet = 'Identifier,Grade,Maximum grade,Last modified (grade)\nParticipant 1,,10,-\n';
  const folder = tempFolder({ ...COURSE, 'class/1/sums.ts': RIGHT, 'w.csv': worksheet, 'marks/mine.txt': 'mine' });
  await grade(folder, ...ARGS);
  writeFiles(folder, { 'class/1/sums.ts': PARTLY });
  const out = join(folder, 'marks');
  return { folder, out, before: filesIn(out) };
}

describe.skipIf(process.platform === 'win32')('the previous results stay whole', () => {
  /** Signals a run that has written its first student and is stuck on its second. */
  async function interrupt(folder, signal) {
    writeFiles(folder, {
      'class/2/sums.ts': 'for (;;);',
      'doctests/sums/grading.json': '{ "limits": { "seconds": 3600, "steps": 100000000000 } }',
    });
    const run = spawn(process.execPath, [builtFile('cli.js'), 'grade', ...ARGS], { cwd: folder, stdio: 'ignore' });
    onTestFinished(() => void run.kill('SIGKILL'));
    const staged = () =>
      join(
        folder,
        'marks',
        readdirSync(join(folder, 'marks')).find((name) => name.startsWith('.')),
      );
    await vi.waitFor(() => expect(statSync(join(staged(), 'feedback.zip')).size).toBeGreaterThan(0), 120_000);
    run.kill(signal);
    const [code] = await once(run, 'exit');
    return code;
  }

  test('when a run is killed, and the next run tidies up', async () => {
    const { folder, out, before } = await gradedOnce();
    await interrupt(folder, 'SIGKILL');
    expect(filesIn(out)).toEqual(before);
    writeFiles(folder, { ...COURSE, 'class/2/sums.ts': RIGHT });
    expect((await grade(folder, ...ARGS)).marks).toEqual({ 1: 2.5, 2: 10 });
    expect(readdirSync(out)).toEqual(ALL_FILES);
  });

  test('after Ctrl+C', async () => {
    const { folder, out, before } = await gradedOnce();
    expect(await interrupt(folder, 'SIGINT')).toBe(130);
    expect(readdirSync(out)).toEqual(ALL_FILES);
    expect(filesIn(out)).toEqual(before);
  });

  // A cap on the size of files fails a write halfway, as a full disk does, and needs no privileges.
  test.each([0, 24])('when there is room for only %d blocks', async (blocks) => {
    const { folder, out, before } = await gradedOnce();
    const command = [process.execPath, builtFile('cli.js'), 'grade', ...ARGS];
    const run = spawnSync('sh', ['-c', `ulimit -f ${blocks}; exec "$@"`, 'sh', ...command], {
      cwd: folder,
      encoding: 'utf8',
    });
    expect(run.stderr).toMatch(/^docgrade: marks: cannot be written: .* Any earlier results are unchanged\.\n$/);
    expect(run.status).toBe(2);
    expect(readdirSync(out)).toEqual(ALL_FILES);
    expect(filesIn(out)).toEqual(before);
  });
});

test("someone else's file is never overwritten", async () => {
  const folder = tempFolder({ ...COURSE, 'class/1/sums.ts': RIGHT, 'site/index.html': 'mine' });
  await expect(grade(folder, 'class', '--out', 'site')).rejects.toThrow("index.html: is not docgrade's");
  expect(filesIn(join(folder, 'site'))).toEqual({ 'index.html': Buffer.from('mine') });
});

test('marks that were corrected by hand are kept beside the new ones', async () => {
  const { folder } = await gradedOnce();
  writeFiles(folder, { 'marks/worksheet.csv': 'corrected', 'marks/worksheet.previous-1.csv': 'older' });
  const { code, stdout, text } = await grade(folder, ...ARGS);
  expect([code, text('worksheet.previous-1.csv'), text('worksheet.previous-2.csv')]).toEqual([0, 'older', 'corrected']);
  expect(text('worksheet.csv')).toContain('Participant 1,2.5,10');
  expect(stdout).toContain('worksheet.previous-2.csv');
});

test('an edited file that is not written again stays where it is', async () => {
  const { folder } = await gradedOnce();
  writeFiles(folder, { 'marks/worksheet.csv': 'corrected' });
  expect((await grade(folder, 'class')).text('worksheet.csv')).toBe('corrected');
});

test.each([
  ['deleted', (file) => rmSync(file)],
  ['cut short', (file) => truncateSync(file, 40)],
])('a run goes ahead, and loses nothing, when results.json was %s', async (_, damage) => {
  const { folder, out, before } = await gradedOnce();
  damage(join(out, 'results.json'));
  const { marks, text } = await grade(folder, ...ARGS);
  expect([marks, text('marks.previous-1.csv')]).toEqual([{ 1: 2.5 }, before['marks.csv'].toString()]);
});

test('a run without --worksheet removes our old one, whose marks no longer hold', async () => {
  const { folder, out } = await gradedOnce();
  await grade(folder, 'class');
  expect(readdirSync(out)).toEqual(ALL_FILES.slice(0, -1));
});

test('marks.csv cannot be the overrides file, which is never written', async () => {
  const { folder, out, before } = await gradedOnce();
  await expect(grade(folder, 'class', '--overrides', 'marks/marks.csv')).rejects.toThrow('cannot hold your overrides');
  expect(filesIn(out)).toEqual(before);
});
