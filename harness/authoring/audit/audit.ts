import { join } from 'node:path';
import type { Node } from 'ts-morph';
import type { CourseModule } from '../../course/index.ts';
import { shownPath, solutionsFolder } from '../../course/index.ts';
import { type ExerciseResult, type Grader, startGrader } from '../../grading/index.ts';
import type { Export } from '../exports.ts';
import { inTypeScript, type ParsedSolutions, pathOf, readReferences } from '../references.ts';
import { type Coverage, coverageOf } from './coverage.ts';
import { type Edit, edited, emptying, withholdingResults } from './edit.ts';
import { type ModuleAudit, referencePasses, type SourceLine, type Variant } from './findings.ts';
import { misspeltTags } from './misspelt-tags.ts';
import { type Mutation, mutationsIn } from './mutations.ts';
import { type ReferenceRun, runReferences } from './run-references.ts';

/** Marks the reference solution with these edits, and gives the results of these exercises. */
type GradeEdited = (edits: Edit[], exercises: string[]) => Promise<ExerciseResult[]>;

interface AuditContext {
  course: string;
  references: ParsedSolutions;
  grader: Grader;
}

/**
 * Audits the modules of the course in an absolute folder, and gives each as soon as it is done. `jobs` is the number
 * of worker processes, as for `startGrader`.
 */
export async function* auditCourse(
  course: string,
  modules: CourseModule[],
  jobs?: number,
): AsyncGenerator<ModuleAudit> {
  const references = readReferences(course, modules);
  const runs = await runReferences(inTypeScript(modules), references.solutions);
  const grader = startGrader({ modules: runs.map(({ forVariants }) => forVariants), jobs });
  try {
    for (const run of runs) yield await auditModule(run, { course, references, grader });
  } finally {
    await grader.close();
  }
}

async function auditModule(run: ReferenceRun, { course, references, grader }: AuditContext): Promise<ModuleAudit> {
  const { forVariants: module, assessment } = run;
  const coverage = coverageOf(module, references);
  const findings = {
    name: module.name,
    reference: assessment,
    uncalled: coverage.uncalled.map(({ name, declarations }) => ({ name, ...lineOf(declarations[0], course) })),
    misspeltTags: misspeltTags(module, new Set(coverage.exports.map(({ name }) => name))),
  };
  if (!referencePasses(assessment)) return { ...findings, exercises: [], variants: [] };

  const grade: GradeEdited = async (edits, names) => {
    const { exercises } = await grader.grade(edited(references.solutions, edits), [module.name]);
    return exercises.filter(({ name }) => names.includes(name));
  };
  const tried = await Promise.all(
    mutationsOf(coverage).map(async ({ mutation, owners }) => ({
      owners,
      variant: variantOf(mutation, await grade([mutation], owners), course),
    })),
  );
  const exercises = await Promise.all(
    module.exercises.map(async ({ name }) => {
      const about = coverage.subjects.get(name) ?? [];
      const subjects = about.length > 0 ? about : coverage.exports;
      return {
        name,
        variants: tried.filter(({ owners }) => owners.includes(name)).map(({ variant }) => variant),
        passesEmpty: await passesEmpty(name, subjects, grade),
        needsMustReturn: run.openToMustReturn.includes(name) && (await printingEarns(name, subjects, grade)),
      };
    }),
  );
  return { ...findings, exercises, variants: tried.map(({ variant }) => variant) };
}

/** A module's mutations in the order of its code, each with the exercises that answer for it. */
function mutationsOf({ owners }: Coverage): { mutation: Mutation; owners: string[] }[] {
  return [...owners]
    .flatMap(([code, exercises]) => mutationsIn(code).map((mutation) => ({ mutation, owners: exercises })))
    .sort(
      ({ mutation: a }, { mutation: b }) =>
        pathOf(a.node).localeCompare(pathOf(b.node)) || a.node.getStart() - b.node.getStart(),
    );
}

function variantOf({ kind, node, text }: Mutation, results: ExerciseResult[], course: string): Variant {
  const verdicts = results.map(({ verdict }) => verdict);
  const fate = verdicts.includes('fail') ? 'caught' : verdicts.includes('error') ? 'unjudged' : 'survived';
  const [start, end] = kind === 'dropped statement' ? ['', ''] : restOfLines(node);
  return { ...lineOf(node, course), kind, before: start + node.getText() + end, after: start + text + end, fate };
}

/** The code before a node on its first line, and after it on its last. */
function restOfLines(node: Node): [start: string, end: string] {
  const source = node.getSourceFile().getFullText();
  const start = source.slice(source.lastIndexOf('\n', node.getStart()) + 1, node.getStart());
  return [start.trimStart(), source.slice(node.getEnd()).split('\n', 1).join('').trimEnd()];
}

async function passesEmpty(exercise: string, subjects: Export[], grade: GradeEdited): Promise<boolean> {
  const edits = emptying(subjects);
  return edits.length > 0 && (await grade(edits, [exercise])).some(({ verdict }) => verdict === 'pass');
}

/** Whether functions that return nothing score more if they print their results than if they keep them back. */
async function printingEarns(exercise: string, subjects: Export[], grade: GradeEdited): Promise<boolean> {
  const scoreWith = async (print: boolean) =>
    (await grade(withholdingResults(subjects, { print }), [exercise]))[0]?.score ?? 0;
  const printing = await scoreWith(true);
  return printing > 0 && printing > (await scoreWith(false));
}

function lineOf(node: Node, course: string): SourceLine {
  return { file: shownPath(join(solutionsFolder(course), pathOf(node))), line: node.getStartLineNumber() };
}
