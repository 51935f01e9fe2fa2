import { doctestByStudent, doctestOnce } from './cpython.ts';
import { checkEndlessLoop, checkOnce, checkWorkload, gradeClass } from './docgrade.ts';
import type { Timing, Trial } from './measure.ts';
import { examOf, type Setting } from './setting.ts';
import { WORKLOADS, type Workload } from './workloads.ts';

export const ROWS = ['exam', 'python', 'class', 'scale', 'cold', 'loop', 'linear'] as const;

export interface Repeats {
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

const EXAM_CLASS = { size: 300, wrongEvery: 3 };

/** The release cannot read today's course, so against it both builds run the release's own. */
export function rowsOf(today: Setting, released: () => Promise<Setting>, { runs, starts }: Repeats) {
  const trial = (name: string, run: Trial['run'], times = runs): Trial => ({ name, runs: times, run });
  const faster = (ours: Trial, against: Trial, target: string): Row => ({ ours, against, ratio: 'as fast', target });
  const longer = (ours: Trial, against: Trial, target: string): Row => ({ ours, against, ratio: 'the time', target });
  const bothBuilds = (name: string, run: (setting: Setting) => Promise<Timing>, times = runs): [Trial, Trial] => [
    trial(name, async () => run({ ...(await released()), cli: today.cli }), times),
    trial('the release', async () => run(await released()), times),
  ];
  const sized = (workload: Workload, size: number, unit = '') =>
    trial(`${size.toLocaleString('en')} ${unit}`.trim(), async () => {
      const [whole, startUp] = [await checkWorkload(today, workload, size), await checkWorkload(today, workload, 1)];
      return { seconds: whole.seconds - startUp.seconds };
    });

  const exam = examOf(today);
  const plainExam = trial('an exam, `--no-types`', () => gradeClass(exam, EXAM_CLASS, '--no-types'));
  const doctestExam = trial('a CPython process each', () => doctestByStudent(exam, EXAM_CLASS));
  const typedExam = trial('an exam, with types', () => gradeClass(exam, EXAM_CLASS));
  const loopingExam = trial('an exam, `--no-types`, one in twenty endless', () =>
    gradeClass(exam, { ...EXAM_CLASS, loopEvery: 20 }, '--no-types'),
  );
  const pythonExam = trial('an exam in Python, isolated', () =>
    gradeClass(exam, { ...EXAM_CLASS, language: 'py' }, '--language', 'python', '--python', today.python),
  );
  const everyModule = (size: number) =>
    trial(`${size.toLocaleString('en')} students, every module`, () => gradeClass(today, { size }), 1);
  const [cold, coldRelease] = bothBuilds('one check, cold', checkOnce, starts);
  const long = (kb: number) =>
    trial(
      `one check, ${kb} KB of source`,
      async () => checkOnce({ ...(await released()), cli: today.cli }, kb),
      starts,
    );

  return {
    exam: [
      faster(plainExam, doctestExam, 'at least 4x'),
      faster(typedExam, doctestExam, 'none'),
      longer(loopingExam, plainExam, 'at most 1.5x'),
    ],
    python: [faster(pythonExam, doctestExam, 'at least 1x')],
    class: [
      faster(
        ...bothBuilds('100 students, one module', (each) => gradeClass(examOf(each), { size: 100 })),
        'at least 1.5x',
      ),
      faster(...bothBuilds('100 students, every module', (each) => gradeClass(each, { size: 100 })), 'at least 1.5x'),
    ],
    scale: [longer(everyModule(5000), everyModule(500), 'at most 11x, under 1 GB')],
    cold: [
      longer(cold, coldRelease, 'at most 1x'),
      longer(
        cold,
        trial('`python3 -m doctest`', () => doctestOnce(today), starts),
        'none',
      ),
      longer(long(7), cold, 'at most 1.2x'),
      longer(long(60), cold, 'at most 1.2x'),
    ],
    loop: [faster(...bothBuilds('an endless loop in a helper', checkEndlessLoop), 'at least 3x, a first line in 3 s')],
    linear: WORKLOADS.map((workload) =>
      longer(sized(workload, 10 * workload.size, workload.unit), sized(workload, workload.size), 'about 10x or less'),
    ),
  } satisfies Record<(typeof ROWS)[number], Row[]>;
}
