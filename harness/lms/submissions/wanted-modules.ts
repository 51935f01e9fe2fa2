import type { CourseModule, Language } from '../../course/index.ts';
import { importedNames, isSolutionName } from '../../course/index.ts';

/** A module that the transcripts import from the student. As a rule it is the course's module of that name. */
export interface WantedModule {
  name: string;
  /** What they import from it. */
  functions: string[];
  /** The course's modules that cannot be marked without it. */
  neededBy: string[];
  languages: Language[];
}

const FROM_IMPORT = /^\s*from\s+(\S+)\s+import\s+(\([^)]*|.*)/gm;

export function wantedModules(modules: CourseModule[]): WantedModule[] {
  const wanted = new Map<string, WantedModule>();
  for (const module of modules) {
    for (const name of importedNames(module.transcripts).filter((imported) => isSolutionName(imported, module))) {
      const { functions = [], neededBy = [] } = wanted.get(name) ?? {};
      const all = new Set([...functions, ...functionsFrom(name, module)]);
      const { languages } = modules.find((own) => own.name === name) ?? module;
      wanted.set(name, { name, functions: [...all], neededBy: [...neededBy, module.name], languages });
    }
  }
  return [...wanted.values()];
}

function functionsFrom(name: string, module: CourseModule): string[] {
  const source = module.transcripts.flatMap(({ examples }) => examples.map((example) => example.source)).join('');
  const imported = [...source.matchAll(FROM_IMPORT)]
    .filter(([, from]) => from === name)
    .flatMap(([, , list = '']) => list.split(',').flatMap((item) => /\w+/.exec(item) ?? []));
  return name === module.name ? [...imported, ...module.exercises.map((exercise) => exercise.function)] : imported;
}
