import type { CourseModule } from '../../course/index.ts';
import type { Assessment } from '../../grading/index.ts';
import { startGrader } from '../../grading/index.ts';
import type { SolutionFiles } from '../../sandbox/index.ts';

const FIRST_STEPS = 50_000;
/** A variant may take this many times the steps that were enough for the reference. */
const ALLOWANCE = 10;

export interface Trial {
  /** With the step limit for its variants. */
  module: CourseModule;
  assessment: Assessment;
}

/**
 * Marks the reference solutions, and finds how few steps will do for each module. Many variants loop for ever, and
 * with a student's generous limit those would take nearly all of an audit's time.
 */
export async function tryReferences(modules: CourseModule[], solutions: SolutionFiles): Promise<Trial[]> {
  const trials = new Map<CourseModule, Trial>();
  for (let steps = FIRST_STEPS; trials.size < modules.length; steps *= ALLOWANCE) {
    const waiting = modules.filter((module) => !trials.has(module));
    const grader = startGrader({ modules: waiting.map((module) => withSteps(module, steps)) });
    try {
      for (const module of waiting) {
        const assessment = await grader.grade(solutions, [module.name]);
        const isCutShort = assessment.transcripts.some(({ examples }) =>
          examples.some(({ limit }) => limit === 'steps'),
        );
        if (isCutShort && steps < module.limits.steps) continue;
        trials.set(module, { module: withSteps(module, steps * ALLOWANCE), assessment });
      }
    } finally {
      await grader.close();
    }
  }
  return modules.flatMap((module) => trials.get(module) ?? []);
}

function withSteps(module: CourseModule, steps: number): CourseModule {
  return { ...module, limits: { ...module.limits, steps: Math.min(steps, module.limits.steps) } };
}
