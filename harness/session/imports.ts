import { type Bridge, SolutionModule } from '../bridge/index.ts';
import {
  error,
  type Interpreter,
  isBuiltinName,
  isLibraryModule,
  isPythonModule,
  NativeFunction,
} from '../python/index.ts';
import type { RunInputs } from './run-inputs.ts';

/** Decides which of a transcript's imports are solutions, and loads each of those once. */
export class Imports {
  /** Those that it imported, or tried to. */
  readonly solutionModules: string[] = [];
  /** The last one that has no file. */
  missing?: string;
  private readonly loaded = new Map<string, SolutionModule>();
  private loading = 0;
  private started = false;

  constructor(
    private readonly inputs: RunInputs,
    private readonly interpreter: Interpreter,
    private readonly openBridge: () => Bridge,
  ) {}

  get isLoading(): boolean {
    return this.loading > 0;
  }

  get unloadable(): boolean {
    return this.solutionModules.some((name) => !this.loaded.has(name));
  }

  /** Binds what an example takes for granted. Call it before each, as a part of it. */
  prepare(_source: string): void {
    if (this.started) return;
    this.started = true;
    const { starImport } = this.inputs.options;
    if (starImport) this.interpreter.execute(`from ${starImport} import *\n`);
  }

  /** Undefined if the name is Python's own. */
  find(name: string): SolutionModule | undefined {
    if (!this.isSolution(name)) return undefined;
    if (!this.solutionModules.includes(name)) this.solutionModules.push(name);
    const module = this.loaded.get(name) ?? this.load(name);
    this.loaded.set(name, module);
    return module;
  }

  private isSolution(name: string): boolean {
    const { module, program } = this.inputs;
    if (!isPythonModule(name) || module.courseModules.includes(name)) return true;
    // In a course, a student's own `filecmp.ts` or `math.ts` must not take over the checks that use those.
    if (module.courseModules.length > 0 && isLibraryModule(name)) return false;
    return program.findModule(name) !== undefined;
  }

  private load(name: string): SolutionModule {
    const { module, program } = this.inputs;
    const path = program.findModule(name);
    if (path === undefined) {
      this.missing = name;
      throw error('ModuleNotFoundError', `No module named '${name}'`);
    }
    const starImports = { mayShadow: this.shadowingFunctions(), onMissing: (name: string) => this.hideBuiltIn(name) };
    this.loading++;
    try {
      return new SolutionModule(this.openBridge(), name, path, module.limits.valueItems, starImports);
    } finally {
      this.loading--;
    }
  }

  /** The functions that this transcript's exercises ask for and that have the name of a built-in. */
  private shadowingFunctions(): string[] {
    const { module, transcript } = this.inputs;
    return module.exercises
      .filter((exercise) => isBuiltinName(exercise.function))
      .filter(({ name }) => transcript.examples.some(({ countsFor }) => countsFor.includes(name)))
      .map((exercise) => exercise.function);
  }

  /** Python's `sum` must not pass for the `sum` that the student did not write. */
  private hideBuiltIn(name: string): void {
    const undefinedName = () => {
      throw error('NameError', `name '${name}' is not defined`);
    };
    const { globals } = this.interpreter;
    if (!globals.has(name)) globals.set(name, new NativeFunction(name, undefinedName, null));
  }
}
