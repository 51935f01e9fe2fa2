import { type CourseModule, importsIn, type Transcript } from '../course/index.ts';
import { SolutionNames } from './solution-names.ts';

/**
 * Cuts a transcript into cases, each a list of indexes into its examples, without running anything. A case is a
 * tagged example, or else runs from one example that uses the solution up to the next. Imports, `+SKIP` examples
 * and what comes before the first case belong to none.
 */
export function casesOf({ examples, docstring }: Transcript, module: CourseModule, starImport?: string): number[][] {
  const run = [...examples.entries()].filter(([, { options }]) => !options.SKIP);
  if (examples.some(({ tags }) => tags.length > 0)) {
    return run.filter(([, { tags }]) => tags.length > 0).map(([index]) => [index]);
  }
  const names = new SolutionNames(module, starImport, docstring);
  const cases: number[][] = [];
  for (const [index, { source }] of run) {
    if (names.follow(source)) cases.push([index]);
    else if (importsIn(source).length === 0) cases.at(-1)?.push(index);
  }
  return cases;
}
