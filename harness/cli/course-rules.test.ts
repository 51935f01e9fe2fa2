// The rules and the published examples of the course in this repository, tried with changed reference solutions.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { loadCourse } from '../course/index.ts';
import { inMemory } from '../dev/course.test-support.ts';
import { PROJECT_ROOT } from '../dev/docgrade.test-support.ts';
import { startGrader } from '../grading/index.ts';

const modules = await loadCourse(PROJECT_ROOT, { hidden: false });
const grader = startGrader({ modules });
afterAll(() => grader.close());

const read = (...path) => readFileSync(join(PROJECT_ROOT, ...path), 'utf8');

/** The result of a module's published transcripts, with a change to its reference solution. */
async function checkChanged(module, change) {
  const reference = read('solutions', `${module}.ts`);
  const changed = change(reference);
  expect(changed).not.toBe(reference);
  const { mark, exercises } = await grader.grade(inMemory({ [`${module}.ts`]: changed }), [module]);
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
])('in %s, %s fails with right answers if it does not call %s', async (module, exercise, callee) => {
  const bypassed = (source) => `${source.replace(new RegExp(`\\b${callee}\\(`, 'g'), 'bypass(')}
export function ${callee}(...args) { return bypass(...args); }`;
  expect((await checkChanged(module, bypassed)).failed).toEqual([exercise]);
});

test.each([
  ['bus', 'gen_stops_D', 4],
  ['bus', 'sort_stops_D', 9],
  ['bus', 'upd_dest_D', 8],
  ['bus', 'sort_pass_L', 9],
])('%s without %s earns %i', async (module, exercise, mark) => {
  const unexported = (source) => source.replace(`export function ${exercise}`, `function ${exercise}`);
  expect(await checkChanged(module, unexported)).toEqual({ mark, failed: [exercise] });
});

test.each([
  ['solargen', 'formatFloat(total)', 'total.toFixed(1)', 'solargen_write'],
  ['solargen', 'formatFloat(average)', 'average', 'solargen_write'],
  ['solargen', "lines.join(''))", "lines.join(''), { flag: 'a' })", 'solargen_write'],
  ['solargen', "status === 'on'", "line.includes('on')", 'solargen_extract'],
  ['solargen', "status === 'on'", "line !== '' && !line.includes('off')", 'solargen_extract'],
  ['solargen', '(sum, measure) => sum + measure, 0', '(sum, measure) => sum + measure', 'solargen_sum'],
  ['stocks', 'formatFloat(quantity)', 'quantity.toFixed(1)', 'stock_update write_stkD'],
  ['stocks', 'formatFloat(available)', 'available.toFixed(1)', 'stock_update upd_stkD'],
  ['stocks', 'formatFloat(wanted)', 'wanted.toFixed(1)', 'stock_update upd_stkD'],
  ['stocks', ".join(''))", ".join(''), { flag: 'a' })", 'upd_stkD write_stkD'],
  ['stocks', 'items.length !== 2', 'items.length < 2', 'stock_update upd_stkD'],
  ['stocks', 'product === undefined', '!product?.[0]', 'upd_stkD'],
  ['stocks', 'stock.set(code, [Number', 'if (Number(quantity)) stock.set(code, [Number', 'gen_stkD'],
  ['bus', 'names.push(name)', 'if (!names.includes(name)) names.push(name)', 'gen_stops_D'],
  ['bus', 'names.sort((a, b) => a.localeCompare(b))', 'names.push(...new Set(names.splice(0).sort()))', 'sort_stops_D'],
  ['bus', 'passengerName === name', 'psgD.get(id).includes(name)', 'upd_dest_D'],
  ['bus', 'passengerName === name', 'passengerName === name && psgD.get(id)[3] !== newdest', 'upd_dest_D'],
  ['cafeta_module', '.includes(product)', '.some((name) => product.startsWith(name))', 'cafeta_total_update'],
  [
    'classroom_grades',
    'round(total / students, 1)',
    'Math.floor((10 * total) / students) / 10',
    'compute_avg list_avg_by_row',
  ],
  ['classroom_grades', 'students === 0', 'total === 0', 'compute_avg list_avg_by_row'],
  ['collection_types', '[...new Set(items)]', '[...new Set(items)].filter(Boolean)', 'uniqify'],
  ['collection_types', 'seq_one_line(dna_2)', 'dna_2', 'enz_first_only'],
  ['collection_types', 'return new Map([...d]', 'return new Map([...d].filter(([key]) => key)', 'invert_dict'],
  ['grades_module', 's.match(/CAT(\\d)/)', 's.match(/CAT(.)/i)', 'grd_xtr'],
  ['grades_module', 's.match(/CAT(\\d)/)', 's.match(/(?:^| )CAT(\\d)/)', 'grd_xtr'],
  ['grades_module', "s.slice(s.lastIndexOf(' '))", 's.match(/\\d+\\.\\d+/)[0]', 'grd_xtr'],
])('a published example shows that %s may not replace %s with %s', async (module, right, wrong, exercises) => {
  const { failed } = await checkChanged(module, (source) => source.replace(right, wrong));
  expect(failed).toEqual(exercises.split(' '));
});

test.each(modules)("$name's step limit has room for debugging output in every function and loop", async ({ name }) => {
  const debugged = (source) =>
    source.replace(/^ *(export function|function|for) .*\{$/gm, '$& console.error(...arguments);');
  expect((await checkChanged(name, debugged)).mark).toBe(10);
});

test('the step limit has room for counting every possible k-mer', async () => {
  const slowly = `let words = [''];
  for (let i = 0; i < kmer_len; i++) words = words.flatMap((word) => [...'acgt'].map((letter) => word + letter));
  for (const kmer of words) for (let start = 0; start < seq.length; start++) {
    if (!seq.startsWith(kmer, start)) continue;`;
  const changed = (source) => source.replace(/for \(let start.*\n.*/, slowly);
  expect((await checkChanged('collection_types', changed)).mark).toBe(10);
});

test('every module has a statement that gives its functions and required calls, and is no transcript', () => {
  expect(modules.map(({ name }) => name)).toEqual(readdirSync(join(PROJECT_ROOT, 'doctests')).sort());
  for (const { name, exercises } of modules) {
    const statement = read('doctests', name, 'README.md');
    expect(statement).not.toContain('>>>');
    const sections = new Map(statement.split(/^## `/m).map((section) => [section.split('(')[0], section]));
    for (const exercise of exercises) {
      const section = sections.get(exercise.function).replace(/\s+/g, ' ');
      const required = /\*\*must call\*\*.*/.exec(section)?.[0].match(/(?<=`)\w+(?=`)/g) ?? [];
      expect(required, exercise.name).toEqual(exercise.mustCall);
      expect(/\breturn\b(?! nothing)/i.test(section), exercise.name).toBe(exercise.mustReturn);
    }
  }
});
