import { doctestByFile, doctestByStudent, doctestOnce } from './cpython.ts';
import { checkOnce, checkWorkload, gradeClass } from './docgrade.ts';
import type { Timing, Trial } from './measure.ts';
import { type Setting, transcriptsOf } from './setting.ts';
import { WORKLOADS, type Workload } from './workloads.ts';

export interface Sizes {
  students: number;
  sample: number;
  runs: number;
  starts: number;
}

/** One comparison. */
export interface Row {
  ours: Trial;
  against: Trial;
  /** Which way up the ratio is told. */
  ratio: 'the time' | 'as fast';
  target: string;
}

export function rowsOf(setting: Setting, { students, sample, runs, starts }: Sizes) {
  const trial = (name: string, run: Trial['run'], times = runs): Trial => ({ name, runs: times, run });
  const clean = trial(`docgrade, ${students} students`, () => gradeClass(setting, students));
  const sampled = Math.min(sample, students);
  const sized = (workload: Workload, size: number) =>
    trial(`${size.toLocaleString('en')} ${workload.unit}`, async () =>
      less(await checkWorkload(setting, workload, size), await checkWorkload(setting, workload, 1)),
    );
  return {
    cold: {
      ours: trial('docgrade, one transcript, cold start', () => checkOnce(setting), starts),
      against: trial('`python3 -m doctest`, one transcript', () => doctestOnce(setting), starts),
      ratio: 'the time',
      target: 'at most 2.5x',
    },
    class: {
      ours: clean,
      against: trial(`CPython, a process for each of ${students} students`, () => doctestByStudent(setting, students)),
      ratio: 'as fast',
      target: 'at least 2x',
    },
    files: {
      ours: clean,
      against: trial(`\`python3 -m doctest\` for each file, ${sampled} students scaled to ${students}`, async () =>
        scaled(await doctestByFile(setting, sampled, transcriptsOf(setting.modules)), students / sampled),
      ),
      ratio: 'as fast',
      target: 'at least 30x',
    },
    scale: {
      ours: trial(`docgrade, ${10 * students} students`, () => gradeClass(setting, 10 * students), 1),
      against: clean,
      ratio: 'the time',
      target: 'at most 11x, under 1 GB',
    },
    loops: {
      ours: trial(`docgrade, ${students} students, one in ten with an endless loop`, () =>
        gradeClass(setting, students, 10),
      ),
      against: clean,
      ratio: 'the time',
      target: 'none',
    },
    linear: WORKLOADS.map(
      (workload): Row => ({
        ours: sized(workload, 10 * workload.size),
        against: sized(workload, workload.size),
        ratio: 'the time',
        target: 'about 10x or less',
      }),
    ),
  } satisfies Record<string, Row | Row[]>;
}

function less(whole: Timing, startUp: Timing): Timing {
  const cpuSeconds = whole.cpuSeconds && whole.cpuSeconds - (startUp.cpuSeconds ?? 0);
  return { seconds: whole.seconds - startUp.seconds, cpuSeconds };
}

function scaled({ seconds, cpuSeconds }: Timing, factor: number): Timing {
  return { seconds: seconds * factor, cpuSeconds: cpuSeconds && cpuSeconds * factor };
}
