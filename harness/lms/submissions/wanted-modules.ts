import { type CourseModule, type Language, solutionImports } from '../../course/index.ts';

/** A module that the transcripts import from the student. As a rule it is the course's module of that name. */
export interface WantedModule {
  name: string;
  /** What they import from it. */
  functions: string[];
  /** The course's modules that cannot be marked without it. */
  neededBy: string[];
  languages: Language[];
}

export function wantedModules(modules: CourseModule[]): WantedModule[] {
  const wanted = new Map<string, WantedModule>();
  for (const module of modules) {
    for (const [name, imported] of solutionImports(module)) {
      const { functions = [], neededBy = [] } = wanted.get(name) ?? {};
      // After `import *`, only the exercises tell what the file should define.
      const asked = name === module.name ? module.exercises.map((exercise) => exercise.function) : [];
      const { languages } = modules.find((own) => own.name === name) ?? module;
      const all = new Set([...functions, ...imported, ...asked]);
      wanted.set(name, { name, functions: [...all], neededBy: [...neededBy, module.name], languages });
    }
  }
  return [...wanted.values()];
}
