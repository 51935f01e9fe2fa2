import { type Bridge, SolutionModule } from '../bridge/index.ts';
import { type Docstring, isSolutionName } from '../course/index.ts';
import {
  error,
  type Interpreter,
  isBuiltinName,
  isLibraryModule,
  NativeFunction,
  type PyObject,
  Unsupported,
} from '../python/index.ts';
import type { RunInputs } from './run-inputs.ts';

/** Gives a transcript the solutions and helpers that it imports, each loaded once. */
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

  /** Binds what the first example takes for granted. Call it before each, as a part of it. */
  prepare(): void {
    if (this.started) return;
    this.started = true;
    const { transcript, options } = this.inputs;
    if (transcript.docstring) this.startDocstring(transcript.docstring);
    else if (options.starImport) this.interpreter.execute(`from ${options.starImport} import *\n`);
  }

  /** Undefined if the name is Python's own. */
  find(name: string): PyObject | undefined {
    const { module, program } = this.inputs;
    const source = module.helpers.get(name);
    if (source !== undefined) return this.interpreter.importHelper(name, { file: `${name}.py`, source });
    if (module.unknownImports.includes(name.replace(/\..*/, ''))) throw new Unsupported(`the module '${name}'`);
    return isSolutionName(name, module, () => program.findModule(name) !== undefined) ? this.solution(name) : undefined;
  }

  /** The file's own imports go over the solution's exports, so that a solution cannot replace what checks it. */
  private startDocstring({ module, defines, imports }: Docstring): void {
    const { interpreter } = this;
    const { cx, globals } = interpreter;
    cx.beginExample();
    for (const { name, source, module: from } of imports) {
      // `from math import *` replaces the built-in `pow`, so it cannot wait for a name that is unknown.
      if (name === '*' && isLibraryModule(from)) interpreter.execute(source);
      else interpreter.defer(name, source);
    }
    for (const name of defines) {
      globals.delete(name);
      // Nothing else of that name may stand in for a function that the student did not write.
      interpreter.defer(name, `raise NameError("name '${name}' is not defined")`);
    }
    const solution = this.solution(module);
    const taken = new Set([...globals.keys(), ...imports.map(({ name }) => name)]);
    const underscored = defines.filter((name) => name.startsWith('_') && this.inputs.transcript.text.includes(name));
    for (const name of [...solution.exportedNames(), ...underscored]) {
      const value = taken.has(name) ? undefined : solution.getAttribute(cx, name);
      if (value !== undefined) globals.set(name, value);
    }
  }

  private solution(name: string): SolutionModule {
    if (!this.solutionModules.includes(name)) this.solutionModules.push(name);
    const module = this.loaded.get(name) ?? this.load(name);
    this.loaded.set(name, module);
    return module;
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

  /** The functions that this transcript asks for and that have the name of a built-in. */
  private shadowingFunctions(): string[] {
    const { module, transcript } = this.inputs;
    if (transcript.docstring) return transcript.docstring.defines.filter(isBuiltinName);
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
