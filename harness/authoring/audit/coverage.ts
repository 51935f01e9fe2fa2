import { Node, type SourceFile, SyntaxKind } from 'ts-morph';
import type { CourseModule } from '../../course/index.ts';
import { declarationsOf, type Export, exportsOf, isClassNode, isFunctionNode } from '../exports.ts';
import { isInSolution, type ParsedSolutions, testedNames } from '../references.ts';
import { usedNames } from './used-names.ts';

/** Which of a module's exercises answer for which of its code. */
export interface Coverage {
  /** Everything that the module's solutions export, types aside. */
  exports: Export[];
  /** By exercise: the exports that it is about. */
  subjects: Map<string, Export[]>;
  /** The exercises that answer for each function, class or constant. */
  owners: Map<Node, string[]>;
  /** Exported functions and classes that no transcript names. */
  uncalled: Export[];
}

/**
 * An exercise answers for its own function and for the helpers that this reaches, but not for another exercise's
 * function: there a mutation may well be invisible, and the marks for it are given elsewhere.
 */
export function coverageOf(module: CourseModule, references: ParsedSolutions): Coverage {
  const files = ownFiles(module, references);
  const exports = files.flatMap(exportsOf).filter((item) => codeOf(item).length > 0);
  const { counted, around } = usesOf(module);
  const among = (names?: Set<string>) => exports.filter(({ name }) => names?.has(name));

  const asked = new Map(
    module.exercises.map(({ name, function: wanted }) => {
      const named = among(new Set([wanted]));
      return [name, named.length > 0 ? named : among(counted.get(name))];
    }),
  );
  const claimed = new Set([...asked.values()].flat());
  const claimedCode = new Set([...claimed].flatMap(codeOf));
  const otherModules = new Set([...references.modules.values()].filter((file) => !files.includes(file)));
  const belongsElsewhere = (code: Node) => claimedCode.has(code) || otherModules.has(code.getSourceFile());

  const subjects = new Map<string, Export[]>();
  const owners = new Map<Node, string[]>();
  for (const [exercise, own] of asked) {
    const unclaimed = among(around.get(exercise)).filter((item) => !claimed.has(item));
    subjects.set(exercise, own.length > 0 ? own : among(around.get(exercise)));
    for (const code of reachedFrom([...own, ...unclaimed].flatMap(codeOf), belongsElsewhere)) {
      owners.set(code, [...(owners.get(code) ?? []), exercise]);
    }
  }
  const named = new Set([...around.values()].flatMap((names) => [...names]));
  const uncalled = exports.filter((item) => isCallable(item) && !isException(item) && !named.has(item.name));
  return { exports, subjects, owners, uncalled };
}

export function isCallable({ type }: Export): boolean {
  return type.getCallSignatures().length > 0 || type.getConstructSignatures().length > 0;
}

/** An exception class is exported to be caught, not called. */
function isException({ type }: Export): boolean {
  const instance = type.getConstructSignatures()[0]?.getReturnType();
  return ['name', 'message', 'stack'].every((property) => instance?.getProperty(property));
}

/** The solutions that a module's transcripts import, without those that have a module of their own to test them. */
function ownFiles(module: CourseModule, { modules }: ParsedSolutions): SourceFile[] {
  const names = testedNames(module).filter((name) => modules.has(name));
  const own = names.filter((name) => name === module.name || !module.courseModules.includes(name));
  return (own.length > 0 ? own : names).flatMap((name) => modules.get(name) ?? []);
}

/** By exercise: the names that its counted examples use, and those used anywhere in its transcripts or in a helper. */
function usesOf(module: CourseModule): Record<'counted' | 'around', Map<string, Set<string>>> {
  const byExercise = (names: string[]) => new Map(module.exercises.map(({ name }) => [name, new Set(names)]));
  const inHelpers = [...module.helpers.values()].flatMap((source) => source.match(/\p{ID_Continue}+/gu) ?? []);
  const [counted, around] = [byExercise([]), byExercise(inHelpers)];
  for (const { examples } of module.transcripts) {
    const used = usedNames(examples);
    examples.forEach(({ countsFor }, index) => {
      for (const exercise of countsFor) for (const name of used[index] ?? []) counted.get(exercise)?.add(name);
    });
    for (const exercise of new Set(examples.flatMap(({ countsFor }) => countsFor))) {
      for (const name of new Set(used.flat())) around.get(exercise)?.add(name);
    }
  }
  return { counted, around };
}

function reachedFrom(roots: Node[], belongsElsewhere: (code: Node) => boolean): Set<Node> {
  const reached = new Set(roots);
  for (const code of reached) {
    const named = code.getDescendantsOfKind(SyntaxKind.Identifier).flatMap(declarationsOf).flatMap(outermostCode);
    for (const other of named) if (!belongsElsewhere(other)) reached.add(other);
  }
  return reached;
}

function codeOf(item: Export): Node[] {
  const written = item.implementation ?? item.class;
  return [...new Set([...item.declarations, ...(written ? [written] : [])].flatMap(outermostCode))];
}

/** The function, class or variable at the top of a solution that holds this declaration, if one does. */
function outermostCode(declaration: Node): Node[] {
  if (!isInSolution(declaration)) return [];
  const isCode = (node: Node) => isFunctionNode(node) || isClassNode(node) || Node.isVariableDeclaration(node);
  return [declaration, ...declaration.getAncestors()].filter(isCode).slice(-1);
}
