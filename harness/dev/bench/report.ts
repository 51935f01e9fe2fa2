import { availableParallelism, cpus, machine, totalmem, type } from 'node:os';
import type { CourseModule } from '../../course/index.ts';
import type { Timing, Trial } from './measure.ts';
import type { Row } from './rows.ts';
import { examplesRunIn, transcriptsOf } from './setting.ts';

interface Conditions {
  modules: CourseModule[];
  python: string;
}

/** As Markdown: the comparisons, and the machine. */
export function formatReport(rows: Row[], timings: Map<Trial, Timing[]>, conditions: Conditions): string {
  const timingsOf = (trial: Trial) => timings.get(trial) ?? [];
  const secondsOf = (trial: Trial) => median(timingsOf(trial).map(({ seconds }) => seconds));
  const comparisons = rows.map(({ ours, against, ratio, target }) => {
    const share = secondsOf(ours) / secondsOf(against);
    const result = `${rounded(ratio === 'the time' ? share : 1 / share)}x ${ratio}`;
    return [ours.name, timingText(timingsOf(ours)), against.name, timingText(timingsOf(against)), result, target];
  });
  const head = ['work', 'time', 'against', 'time', 'result', 'target'];
  return `${table(head, comparisons)}\n\n${conditionsText(conditions)}`;
}

function timingText(timings: Timing[]): string {
  const seconds = timings.map((timing) => timing.seconds);
  const first = timings.flatMap(({ firstLineSeconds }) => firstLineSeconds ?? []);
  const memory = timings.flatMap(({ peakMb }) => peakMb ?? []);
  return [
    `${rounded(median(seconds))} s`,
    seconds.length > 1 ? ` (${rounded(Math.min(...seconds))} to ${rounded(Math.max(...seconds))})` : '',
    first.length > 0 ? `, first line at ${rounded(median(first))} s` : '',
    memory.length > 0 ? `, ${Math.round(Math.max(...memory))} MB` : '',
  ].join('');
}

function conditionsText({ modules, python }: Conditions): string {
  const transcripts = transcriptsOf(modules);
  const hardware = `${cpus()[0]?.model}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GB`;
  return [
    `Machine: ${hardware}; ${type()} ${machine()}; Node ${process.versions.node}; CPython ${python}.`,
    `The course: ${modules.length} modules, ${transcripts.length} transcripts, ${examplesRunIn(transcripts)} examples.`,
  ].join('\n');
}

function table(head: string[], rows: string[][]): string {
  return [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function median(values: number[]): number {
  const half = (values.length - 1) / 2;
  const middle = values.toSorted((a, b) => a - b).slice(Math.floor(half), Math.ceil(half) + 1);
  return middle.reduce((sum, value) => sum + value, 0) / middle.length;
}

function rounded(value: number): number {
  return Number(value.toPrecision(3));
}
