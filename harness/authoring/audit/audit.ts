import { join } from 'node:path';
import type { Node } from 'ts-morph';
import type { CourseModule } from '../../course/index.ts';
import { shownPath, solutionsFolder } from '../../course/index.ts';
import { type Grader, startGrader } from '../../grading/index.ts';
import type { Verdict } from '../../transcript/index.ts';
import { type ParsedSolutions, pathOf, readReferences } from '../references.ts';
import { type Coverage, coverageOf } from './coverage.ts';
import { type Edit, edited, emptying } from './edit.ts';
import { type ModuleAudit, type Place, referencePasses, type Variant } from './findings.ts';
import { misspeltTags } from './misspelt-tags.ts';
import { type Mutation, mutationsIn } from './mutations.ts';
import { type Trial, tryReferences } from './try-references.ts';

/** Marks the reference solution with these edits, and gives the verdicts of these exercises. */
type Judge = (edits: Edit[], exercises: string[]) => Promise<Verdict[]>;

interface AuditContext {
  course: string;
  references: ParsedSolutions;
  grader: Grader;
}

/** Audits the modules of the course in an absolute folder, and gives each as soon as it is done. */
export async function* auditCourse(course: string, modules: CourseModule[], jobs: number): AsyncGenerator<ModuleAudit> {
  const references = readReferences(course, modules);
  const trials = await tryReferences(modules, references.solutions);
  const grader = startGrader({ modules: trials.map(({ module }) => module), jobs });
  try {
    for (const trial of trials) yield await auditModule(trial, { course, references, grader });
  } finally {
    await grader.close();
  }
}

async function auditModule(
  { module, assessment }: Trial,
  { course, references, grader }: AuditContext,
): Promise<ModuleAudit> {
  const coverage = coverageOf(module, references);
  const findings = {
    name: module.name,
    reference: assessment,
    uncalled: coverage.uncalled.map(({ name, declarations }) => ({ name, ...placeOf(declarations[0], course) })),
    misspeltTags: misspeltTags(module, new Set(coverage.exports.map(({ name }) => name))),
  };
  if (!referencePasses(assessment)) return { ...findings, exercises: [], variants: [] };

  const judge: Judge = async (edits, names) => {
    const { exercises } = await grader.grade(edited(references.solutions, edits), [module.name]);
    return exercises.filter(({ name }) => names.includes(name)).map(({ verdict }) => verdict);
  };
  const tried = await Promise.all(
    mutationsOf(coverage).map(async ({ mutation, owners }) => ({
      owners,
      variant: variantOf(mutation, await judge([mutation], owners), course),
    })),
  );
  const exercises = await Promise.all(
    module.exercises.map(async ({ name }) => ({
      name,
      variants: tried.filter(({ owners }) => owners.includes(name)).map(({ variant }) => variant),
      passesEmpty: await passesEmpty(name, coverage, judge),
    })),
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

function variantOf({ kind, node, text }: Mutation, verdicts: Verdict[], course: string): Variant {
  const fate = verdicts.includes('fail') ? 'caught' : verdicts.includes('error') ? 'unjudged' : 'survived';
  const [start, end] = kind === 'dropped statement' ? ['', ''] : restOfLines(node);
  return { ...placeOf(node, course), kind, before: start + node.getText() + end, after: start + text + end, fate };
}

/** The code before a node on its first line, and after it on its last. */
function restOfLines(node: Node): [start: string, end: string] {
  const source = node.getSourceFile().getFullText();
  const start = source.slice(source.lastIndexOf('\n', node.getStart()) + 1, node.getStart());
  return [start.trimStart(), source.slice(node.getEnd()).split('\n', 1).join('').trimEnd()];
}

async function passesEmpty(exercise: string, { subjects, exports }: Coverage, judge: Judge): Promise<boolean> {
  const about = subjects.get(exercise) ?? [];
  const edits = emptying(about.length > 0 ? about : exports);
  return edits.length > 0 && (await judge(edits, [exercise])).includes('pass');
}

function placeOf(node: Node, course: string): Place {
  return { file: shownPath(join(solutionsFolder(course), pathOf(node))), line: node.getStartLineNumber() };
}
