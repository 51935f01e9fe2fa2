import { type CourseModule, type Docstring, type Import, importsIn, isSolutionName } from '../course/index.ts';
import { isBuiltinName } from '../python/index.ts';
import { type Expression, namesIn, parse, type Statement } from '../python/syntax/index.ts';

/** Follows a transcript from one example to the next, and knows which of its names lead to the solution. */
export class SolutionNames {
  /** A function of the transcript's own, or a second name for something, stands for the names that it reads. */
  private readonly bound = new Map<string, 'solution' | ReadonlySet<string>>();
  private starred: boolean;

  constructor(
    private readonly module: CourseModule,
    starImport?: string,
    docstring?: Docstring,
  ) {
    this.starred = starImport !== undefined || docstring !== undefined;
    for (const name of docstring?.defines ?? []) this.bound.set(name, 'solution');
    for (const item of docstring?.imports ?? []) this.noteImport(item);
  }

  /** Takes in the next example, and says whether running it uses the solution. */
  follow(source: string): boolean {
    const { reads, binds } = namesIn(source);
    const imported = new Set(importsIn(source).map((item) => this.noteImport(item)));
    const onlyNames = reads.size > 0 && parse(source).every(onlyGivesAName);
    // A name that the example both binds and reads, such as a loop's, is not from `import *`.
    const earlier = [...reads].filter((name) => this.bound.has(name) || !binds.has(name));
    const uses = !onlyNames && this.leadToSolution(earlier);
    for (const name of binds) if (!imported.has(name)) this.bound.set(name, onlyNames ? reads : new Set());
    return uses;
  }

  /** Gives the name that it binds. A helper that imports a solution may call it, so it counts as one. */
  private noteImport({ module, name }: Import): string {
    const isOfSolution = (from: string) => isSolutionName(from, this.module);
    const leads =
      isOfSolution(module) ||
      importsIn(this.module.helpers.get(module) ?? '').some((item) => isOfSolution(item.module));
    if (name === '*') this.starred ||= leads;
    else this.bound.set(name, leads ? 'solution' : new Set());
    return name;
  }

  private leadToSolution(names: string[]): boolean {
    const reached = new Set(names);
    for (const name of reached) {
      const meaning = this.bound.get(name);
      if (meaning === 'solution' || (meaning === undefined && this.comesFromStar(name))) return true;
      for (const next of meaning ?? []) reached.add(next);
    }
    return false;
  }

  /** `import *` hides a built-in only where an exercise asks for a function of that name. */
  private comesFromStar(name: string): boolean {
    if (!this.starred) return false;
    return !isBuiltinName(name) || this.module.exercises.some((exercise) => exercise.function === name);
  }
}

function onlyGivesAName(statement: Statement): boolean {
  if (statement.kind === 'def') return statement.decorators.length === 0;
  return statement.kind === 'assign' && (statement.value.kind === 'lambda' || isDottedName(statement.value));
}

function isDottedName(value: Expression): boolean {
  return value.kind === 'name' || (value.kind === 'attribute' && isDottedName(value.object));
}
