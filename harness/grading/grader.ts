import type { CourseModule } from '../course/model.ts';
import type { Solutions } from '../sandbox/solutions.ts';
import { assess } from './assess.ts';
import { itemAt } from './item-at.ts';
import { joinAssessments } from './marks.ts';
import { lostPart, type Part, type PartResult } from './parts.ts';
import type { StartRunner } from './pool/messages.ts';
import { unpack } from './pool/packing.ts';
import { Pool } from './pool/pool.ts';
import { startProcess } from './pool/process.ts';
import { startThread } from './pool/thread.ts';
import type { Assessment } from './results.ts';
import type { RunOptions } from './run.ts';
import { schemeOf } from './scheme.ts';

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
  start: StartRunner = jobs === undefined ? startThread : startProcess,
): Grader {
  const pool = new Pool(start, jobs ?? 1, { modules, options });
  const prepared = Promise.all(modules.map((module) => schemeOf(module, options))).then((schemes) => ({
    schemes,
    numbers: new Map(schemes.flatMap(({ parts }) => parts).map((part, number) => [part, number])),
  }));
  return {
    async grade(solutions, moduleNames) {
      const { schemes, numbers } = await prepared;
      const chosen = schemes.filter(({ module }) => moduleNames?.includes(module.name) ?? true);
      const parts = chosen.flatMap((scheme) => scheme.parts);
      const results = await runParts(
        pool,
        solutions,
        parts,
        parts.flatMap((part) => numbers.get(part) ?? []),
      );
      return joinAssessments(chosen.map((scheme) => assess(scheme, results.splice(0, scheme.parts.length))));
    },
    close: () => pool.close(),
  };
}

/** All in one job. If that loses its worker, each part runs again by itself, and only one that does so again is lost. */
async function runParts(pool: Pool, solutions: Solutions, parts: Part[], numbers: number[]): Promise<PartResult[]> {
  const answer = await pool.run({ solutions, parts: numbers });
  if (answer.kind === 'done') return unpack(answer.packed, parts);
  return Promise.all(
    parts.map(async (part, index) => {
      const again = await pool.run({ solutions, parts: [itemAt(numbers, index)] }, { alone: true });
      if (again.kind === 'done') return itemAt(unpack(again.packed, [part]), 0);
      return lostPart(part, `docgrade's worker failed on this transcript, twice: ${again.reason}`);
    }),
  );
}
