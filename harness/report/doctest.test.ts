import { expect, test } from 'vitest';
import { docgrade, tempFolder } from '../dev/docgrade.test-support.ts';
import { REPORTS_FOLDER, recordedReports } from '../dev/oracle/doctest-reports.ts';

test.each(recordedReports())("prints CPython's $name", ({ args, report }) => {
  const run = docgrade(REPORTS_FOLDER, 'check', '--format', 'doctest', ...args);
  // doctest names a module's file by its absolute path, which a recording cannot hold.
  expect({ ...run, stdout: run.stdout.replaceAll(REPORTS_FOLDER, '.') }).toEqual({
    code: report.includes('***Test Failed***') ? 1 : 0,
    stdout: report,
    stderr: '',
  });
});

test('says what could not be run, where doctest would give a result', () => {
  const folder = tempFolder({ 't.test': '>>> class A: pass\n' });
  const { code, stdout } = docgrade(folder, 'check', '--format', 'doctest');
  expect(stdout).toContain("Could not be run:\n    docgrade does not support the 'class' statement (line 1)\n");
  expect(code).toBe(2);
});
