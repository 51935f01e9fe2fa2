import { startGrader } from '../../grading/grader.ts';
import { complaintOf, parseSolutions } from '../references.ts';
import type { Handout } from './handout.ts';

/** Tries a handout as a student would, in an editor and untouched. Gives a sentence for each thing that is amiss. */
export async function flawsOf(handout: Handout): Promise<string[]> {
  const grader = startGrader({ modules: handout.modules });
  try {
    const { exercises } = await grader.grade(handout.starters);
    const freeMarks = exercises
      .filter(({ score }) => score > 0)
      .map(({ module, name, score }) => `the untouched starter earns ${Math.ceil(score * 100)}% of ${module}:${name}.`);
    return [...editorErrors(handout), ...freeMarks];
  } finally {
    await grader.close();
  }
}

function editorErrors({ starters }: Handout): string[] {
  return [...parseSolutions(starters).modules.values()]
    .flatMap((file) => file.getPreEmitDiagnostics().map(complaintOf))
    .map(({ file, line, problem }) => `an editor will show an error in solutions/${file}, line ${line}: ${problem}`);
}
