import type { PlannedModule } from '../course/plan.ts';
import { startGrader } from './grader.ts';
import { joinAssessments } from './marks.ts';
import type { StartRunner } from './pool/messages.ts';
import type { Assessment } from './results.ts';
import type { RunOptions } from './run.ts';

/** Marks each module against its own solutions. */
export async function assessPlan(plan: PlannedModule[], options: RunOptions, start?: StartRunner): Promise<Assessment> {
  const grader = startGrader({ modules: plan.map(({ module }) => module), options }, start);
  try {
    return joinAssessments(
      await Promise.all(plan.map(({ module, solutions }) => grader.grade(solutions, [module.name]))),
    );
  } finally {
    await grader.close();
  }
}
