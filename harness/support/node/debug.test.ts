import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { tempFolder } from '../../dev/docgrade.test-support.ts';
import { builtFile } from './built-file.ts';

/** Breaks the counting of what an example prints. */
const BREAK = `const { byteLength } = Buffer;
Buffer.byteLength = (text, ...rest) => { if (text === 'trap') throw new Error('broken'); return byteLength(text, ...rest); };`;

function checkBroken(DOCGRADE_DEBUG) {
  const cwd = tempFolder({ 't.test': '>>> print("trap", end="")\ntrap\n', 'break.cjs': BREAK });
  const env = { ...process.env, DOCGRADE_DEBUG, NODE_OPTIONS: '--require ./break.cjs' };
  return spawnSync(process.execPath, [builtFile('cli.js'), 'check'], { cwd, env, encoding: 'utf8' });
}

test('a fault of ours names DOCGRADE_DEBUG, which shows its stack with source lines', () => {
  expect(checkBroken('')).toMatchObject({ status: 2, stdout: expect.stringContaining('DOCGRADE_DEBUG=1'), stderr: '' });
  expect(checkBroken('1').stderr).toMatch(/Error: broken.*harness.session.output\.ts:\d+/s);
});
