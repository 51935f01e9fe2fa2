import { type CourseModule, transcriptKey } from '../../course/index.ts';
import type { Assessment } from '../../grading/index.ts';
import { casesOf, startGrader } from '../../grading/index.ts';
import { listOf } from '../../support/index.ts';
import { complaintOf, inTypeScript, parseSolutions } from '../references.ts';
import type { Handout } from './handout.ts';

/** Tries a handout as a student would, in an editor and untouched. Gives a sentence for each thing that is amiss. */
export async function flawsOf(handout: Handout): Promise<string[]> {
  const grader = startGrader({ modules: inTypeScript(handout.modules) });
  try {
    const assessment = await grader.grade(handout.starters);
    return [...editorErrors(handout), ...freeMarks(assessment, handout.modules), ...missingPython(handout.modules)];
  } finally {
    await grader.close();
  }
}

function freeMarks({ exercises, transcripts }: Assessment, modules: CourseModule[]): string[] {
  const results = new Map(transcripts.map((result) => [transcriptKey(result), result.examples]));
  const passedCases = modules.flatMap((module) =>
    module.transcripts.flatMap((transcript) =>
      casesOf(transcript, module)
        .map((members) => members.flatMap((index) => results.get(transcriptKey(transcript))?.[index] ?? []))
        .filter((examples) => examples.every(({ verdict }) => verdict === 'pass')),
    ),
  );
  const firstExamples = new Set(passedCases.map(([first]) => first));
  return exercises
    .filter(({ score }) => score > 0)
    .map(({ module, name, score, examples }) => {
      const places = examples
        .filter((example) => firstExamples.has(example))
        .map(({ file, line }) => `${file}:${line}`);
      const where = places.length > 0 ? `, at ${places.join(', ')}` : '';
      return `the untouched starter earns ${Math.round(score * 100)}% of ${module}:${name}${where}.`;
    });
}

function editorErrors({ starters, editor }: Handout): string[] {
  return [...parseSolutions(starters, editor).modules.values()]
    .flatMap((file) => file.getPreEmitDiagnostics().map(complaintOf))
    .map(({ file, line, problem }) => `an editor will show an error in solutions/${file}, line ${line}: ${problem}`);
}

function missingPython(modules: CourseModule[]): string[] {
  const names = modules.filter(({ languages }) => languages.includes('python')).map(({ name }) => name);
  return names.length > 0 ? [`starters are in TypeScript only, so there is none in Python for ${listOf(names)}.`] : [];
}
