import type { CourseModule, PlannedModule } from '../course/index.ts';
import type { StartWorker } from '../pool/index.ts';
import { Pool, startProcess, startThread, unpack } from '../pool/index.ts';
import { type GroupResult, lostGroup, type TranscriptGroup } from '../runner/index.ts';
import type { Solutions } from '../sandbox/index.ts';
import type { RunOptions } from '../session/index.ts';
import { itemAt } from '../support/index.ts';
import { describeFault } from '../support/node/index.ts';
import { assess } from './assess.ts';
import { joinAssessments } from './marks.ts';
import type { Assessment } from './results.ts';
import { schemeOf } from './scheme.ts';

/** Marks each module against its own solutions. */
export async function assessPlan(plan: PlannedModule[], options: RunOptions, start?: StartWorker): Promise<Assessment> {
  const grader = startGrader({ modules: plan.map(({ module }) => module), options }, start);
  try {
    return joinAssessments(
      await Promise.all(plan.map(({ module, solutions }) => grader.grade(solutions, [module.name]))),
    );
  } finally {
    await grader.close();
  }
}

export interface GraderSettings {
  modules: CourseModule[];
  options?: RunOptions;
  /** The number of worker processes. Without it the work is done in one thread, which starts sooner. */
  jobs?: number;
}

export interface Grader {
  /** Marks one student, on all the modules or those named. Calls may overlap. */
  grade(solutions: Solutions, moduleNames?: string[]): Promise<Assessment>;
  /** Ends the workers, which otherwise keep the process alive. */
  close(): Promise<void>;
}

export function startGrader(
  { modules, options = {}, jobs }: GraderSettings,
  start: StartWorker = jobs === undefined ? startThread : startProcess,
): Grader {
  const pool = new Pool(start, jobs ?? 1, { modules, options });
  const schemes = modules.map((module) => schemeOf(module, options));
  const numbers = new Map(schemes.flatMap(({ groups }) => groups).map((group, number) => [group, number]));
  return {
    async grade(solutions, moduleNames) {
      const chosen = schemes.filter(({ module }) => moduleNames?.includes(module.name) ?? true);
      const groups = chosen.flatMap((scheme) => scheme.groups);
      const results = await runGroups(
        pool,
        solutions,
        groups,
        groups.flatMap((group) => numbers.get(group) ?? []),
      );
      return joinAssessments(chosen.map((scheme) => assess(scheme, results.splice(0, scheme.groups.length))));
    },
    close: () => pool.close(),
  };
}

/** All in one job. If that loses its worker, each group runs again by itself, and only one that does so again is lost. */
async function runGroups(
  pool: Pool,
  solutions: Solutions,
  groups: TranscriptGroup[],
  numbers: number[],
): Promise<GroupResult[]> {
  const answer = await pool.run({ solutions, groups: numbers });
  if (answer.kind === 'done') return unpack(answer.packed, groups);
  return Promise.all(
    groups.map(async (group, index) => {
      const again = await pool.run({ solutions, groups: [itemAt(numbers, index)] }, { alone: true });
      if (again.kind === 'done') return itemAt(unpack(again.packed, [group]), 0);
      return lostGroup(group, `docgrade's worker failed on this transcript, twice: ${describeFault(again.reason)}`);
    }),
  );
}
