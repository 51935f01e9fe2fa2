import type { CourseModule } from '../../course/index.ts';
import { type Assessment, startGrader } from '../../grading/index.ts';
import type { SolutionFiles } from '../../sandbox/index.ts';
import { itemAt } from '../../support/index.ts';
import { heaviestExample } from './findings.ts';

/** A variant may take this many times the steps of the reference's heaviest example, and at least `LEAST_STEPS`. */
const ALLOWANCE = 10;
const LEAST_STEPS = 500_000;

export interface ReferenceRun {
  assessment: Assessment;
  /** The module with a tight step limit. Many variants loop for ever, and would take nearly all of an audit's time. */
  forVariants: CourseModule;
  /** The exercises that lack `mustReturn`, and whose reference would pass with it. The others may ask for printing. */
  openToMustReturn: string[];
}

/** Marks the reference solutions as they are, and again as if every exercise had `mustReturn`. */
export async function runReferences(modules: CourseModule[], solutions: SolutionFiles): Promise<ReferenceRun[]> {
  const [asTheyAre, withMustReturn] = await Promise.all([
    assessEach(modules, solutions),
    assessEach(modules.map(requiringReturn), solutions),
  ]);
  return modules.map((module, index) => {
    const assessment = itemAt(asTheyAre, index);
    const enough = Math.max(LEAST_STEPS, ALLOWANCE * (heaviestExample(assessment)?.steps ?? 0));
    const passed = itemAt(withMustReturn, index).exercises.filter(({ verdict }) => verdict === 'pass');
    return {
      assessment,
      forVariants: { ...module, limits: { ...module.limits, steps: Math.min(enough, module.limits.steps) } },
      openToMustReturn: module.exercises
        .filter(({ name, mustReturn }) => !mustReturn && passed.some((result) => result.name === name))
        .map(({ name }) => name),
    };
  });
}

async function assessEach(modules: CourseModule[], solutions: SolutionFiles): Promise<Assessment[]> {
  const grader = startGrader({ modules });
  try {
    return await Promise.all(modules.map(({ name }) => grader.grade(solutions, [name])));
  } finally {
    await grader.close();
  }
}

function requiringReturn(module: CourseModule): CourseModule {
  return { ...module, exercises: module.exercises.map((exercise) => ({ ...exercise, mustReturn: true })) };
}
