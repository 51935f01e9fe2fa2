import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { docgrade, PROJECT_ROOT, tempFolder } from '../dev/docgrade.test-support.ts';

/** The result of one of our course's modules, with a change to its reference solution. */
function checkChanged(module, change) {
  const reference = readFileSync(join(PROJECT_ROOT, 'solutions', `${module}.ts`), 'utf8');
  const solutions = tempFolder({ [`${module}.ts`]: change(reference) });
  const { stdout } = docgrade(PROJECT_ROOT, 'check', module, '--solutions', solutions, '--format', 'json');
  const { mark, exercises } = JSON.parse(stdout);
  return { mark, failed: exercises.filter(({ verdict }) => verdict !== 'pass').map(({ name }) => name) };
}

test.each([
  ['cafeta_module', 'cafeta_total_calc', 'cafeta_total_update'],
  ['ebill', 'ebill_calc', 'ebill_check'],
  ['ebill', 'ebill_calc', 'ebill_eval'],
  ['grades_module', 'grd_clc', 'grd_xtr'],
  ['kpi_module', 'kpi_term5', 'kpi_next_term'],
  ['so2_levels', 'so2_levels_2', 'average'],
  ['so2_levels', 'so2_levels_4', 'under_threshold'],
])('in %s, %s fails with right answers if it does not call %s', (module, exercise, callee) => {
  const bypassed = (source) => `${source.replace(new RegExp(`\\b${callee}\\(`, 'g'), 'bypass(')}
export function ${callee}(...args) { return bypass(...args); }`;
  expect(checkChanged(module, bypassed).failed).toEqual([exercise]);
});

test.each([
  ['bus', 'gen_stops_D', 4],
  ['bus', 'sort_stops_D', 9],
  ['bus', 'upd_dest_D', 8],
  ['bus', 'sort_pass_L', 9],
])('%s without %s earns %i', (module, exercise, mark) => {
  const unexported = (source) => source.replace(`export function ${exercise}`, `function ${exercise}`);
  expect(checkChanged(module, unexported)).toEqual({ mark, failed: [exercise] });
});
