import { readFileSync, writeFileSync } from 'node:fs';
import { formatFloat, round } from 'docgrade/python';

export type Panel = [group: string, ...measures: number[]];
export type GroupTotal = [total: number, count: number];
export type GroupSummary = readonly [group: string, average: number, total: number, count: number];

type PanelLine = [group: string, location: string, status: string, ...measures: string[]];

/** The panels of a data file that are on, each with its measures that did not fail. */
export function solargen_extract(filename: string): Panel[] {
  const panels: Panel[] = [];
  for (const line of readFileSync(filename, 'utf8').split('\n')) {
    const [group, , status, ...measures] = line.split(';') as PanelLine;
    if (status === 'on') panels.push([group, ...measures.filter((measure) => measure !== '*').map(Number)]);
  }
  return panels;
}

/** For each group, the sum of its panels' measures and how many measures there are. */
export function solargen_sum(solargen_L: Panel[]): Map<string, GroupTotal> {
  const totals = new Map<string, GroupTotal>();
  for (const [group, ...measures] of solargen_L) {
    const [total, count] = totals.get(group) ?? [0, 0];
    const power = measures.reduce((sum, measure) => sum + measure, 0);
    totals.set(group, [total + power, count + measures.length]);
  }
  return totals;
}

/**
 * The groups with their average to 3 decimals, ordered by the integer part of that average (highest first),
 * then by the number of measures (fewest first), then by the total (highest first).
 */
export function solargen_sort(sum_D: Map<string, GroupTotal>): GroupSummary[] {
  const groups: GroupSummary[] = [];
  for (const [group, [total, count]] of sum_D) {
    groups.push([group, round(total / count, 3), total, count]);
  }
  return groups.sort(
    ([, averageA, totalA, countA], [, averageB, totalB, countB]) =>
      Math.trunc(averageB) - Math.trunc(averageA) || countA - countB || totalB - totalA,
  );
}

/** Writes a line such as `gC;3.833;46.0;12` for each group, and returns the number of lines. */
export function solargen_write(ls: GroupSummary[], filename: string): number {
  const lines = ls.map(
    ([group, average, total, count]) => `${group};${formatFloat(average)};${formatFloat(total)};${count}\n`,
  );
  writeFileSync(filename, lines.join(''));
  return lines.length;
}
