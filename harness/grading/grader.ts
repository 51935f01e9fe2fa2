import type { CourseModule, PlannedModule } from '../course/index.ts';
import { type GradingOptions, Pool, type StartWorker, startProcess, startThread, unpack } from '../pool/index.ts';
import { type GroupResult, lostGroup, type TranscriptGroup } from '../runner/index.ts';
import type { Solutions } from '../sandbox/index.ts';
import { itemAt } from '../support/index.ts';
import { describeFault } from '../support/node/index.ts';
import { Assessor } from './assess.ts';
import { joinAssessments } from './marks.ts';
import type { Assessment, ExerciseResult } from './results.ts';
import { schemeOf } from './scheme.ts';

/** Hears of each exercise as it ends, in order. `soFar` is of its module, and holds the same objects as the result. */
export type ExerciseListener = (exercise: ExerciseResult, soFar: Assessment) => void;

export interface GraderSettings {
  modules: CourseModule[];
  options?: GradingOptions;
  /** The number of worker processes. Without it the work is done in one thread, which starts sooner. */
  jobs?: number;
}

export interface Grader {
  /** Marks one student, on all the modules or those named. Calls may overlap. */
  grade(solutions: Solutions, moduleNames?: string[], onExercise?: ExerciseListener): Promise<Assessment>;
  /** Starts up to this many workers now, rather than when there is work for them. */
  warmUp(count: number): void;
  /** Ends the workers, which otherwise keep the process alive. */
  close(): Promise<void>;
}

/** Marks each module against its own solutions. */
export async function assessPlan(
  plan: PlannedModule[],
  options: GradingOptions,
  start?: StartWorker,
  onExercise?: ExerciseListener,
): Promise<Assessment> {
  const grader = startGrader({ modules: plan.map(({ module }) => module), options }, start);
  try {
    const assessments: Assessment[] = [];
    for (const { module, solutions } of plan)
      assessments.push(await grader.grade(solutions, [module.name], onExercise));
    return joinAssessments(assessments);
  } finally {
    await grader.close();
  }
}

export function startGrader(
  { modules, options = {}, jobs }: GraderSettings,
  start: StartWorker = jobs === undefined ? startThread : startProcess,
): Grader {
  const pool = new Pool(start, jobs ?? 1, { modules, options });
  const schemes = modules.map((module) => schemeOf(module, options));
  const numbers = new Map(schemes.flatMap(({ groups }) => groups).map((group, number) => [group, number]));

  /** All in one job. If that loses its worker, each group left runs by itself, and only one that does so again is lost. */
  async function run(
    solutions: Solutions,
    groups: TranscriptGroup[],
    stream: boolean,
    take: (result: GroupResult) => void,
  ) {
    const jobFor = (some: TranscriptGroup[]) => ({
      solutions,
      groups: some.flatMap((each) => numbers.get(each) ?? []),
    });
    let done = 0;
    const receive = (packed: string) => {
      const results = unpack(packed, groups.slice(done));
      done += results.length;
      for (const result of results) take(result);
    };
    const answer = await pool.run({ ...jobFor(groups), stream }, { onPartial: receive });
    if (answer.kind === 'done') return receive(answer.packed);
    for (const group of groups.slice(done)) {
      const again = await pool.run(jobFor([group]), { alone: true });
      if (again.kind === 'done') take(itemAt(unpack(again.packed, [group]), 0));
      else take(lostGroup(group, `docgrade's worker failed on this transcript, twice: ${describeFault(again.reason)}`));
    }
  }

  return {
    async grade(solutions, moduleNames, onExercise) {
      const chosen = schemes.filter(({ module }) => moduleNames?.includes(module.name) ?? true);
      const assessors = chosen.map((scheme) => new Assessor(scheme));
      const groups = chosen.flatMap((scheme) => scheme.groups);
      let current = 0;
      await run(solutions, groups, onExercise !== undefined, (result) => {
        const assessor = itemAt(assessors, current);
        for (const exercise of assessor.add(result)) onExercise?.(exercise, assessor.assessment);
        if (assessor.isComplete) current++;
      });
      return joinAssessments(assessors.map(({ assessment }) => assessment));
    },
    warmUp: (count) => pool.warmUp(count),
    close: () => pool.close(),
  };
}
