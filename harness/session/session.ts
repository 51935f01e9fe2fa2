import { Bridge, newTrace } from '../bridge/index.ts';
import { type Host, Interpreter, type PythonVersion } from '../python/index.ts';
import { namesIn } from '../python/syntax/index.ts';
import { Folder, type Program } from '../sandbox/index.ts';
import { LimitExceeded } from '../support/index.ts';
import type { Execution, Operands } from './execution.ts';
import { Imports } from './imports.ts';
import { interruptionOf } from './interruption.ts';
import { Output } from './output.ts';
import type { RunInputs } from './run-inputs.ts';

/** Joins an interpreter to a folder and a sandbox, and runs one example after another in them. */
export class Session {
  readonly interpreter: Interpreter;
  readonly folder: Folder;
  readonly imports: Imports;
  /** The last two files that the transcript read, the latest first. */
  filesRead: string[] = [];
  /** Opened at the first import of a solution. */
  private bridge?: Bridge;
  private current: Execution;

  constructor(readonly inputs: RunInputs) {
    const { module, transcript } = inputs;
    this.folder = new Folder(transcript.fixtures, module.limits);
    this.interpreter = new Interpreter(this.host());
    this.imports = new Imports(inputs, this.interpreter, () => this.openBridge());
    this.current = this.newExecution();
  }

  get program(): Program {
    return this.inputs.program;
  }

  get laterPython(): PythonVersion | undefined {
    return this.interpreter.cx.laterPython;
  }

  /** In the example under way. */
  get stepsSpent(): number {
    return this.inputs.module.limits.steps - this.interpreter.cx.stepsLeft;
  }

  sourceOf(file: string): string | undefined {
    return this.program.opened(file)?.text;
  }

  execute(source: string): Execution {
    this.current = this.newExecution();
    this.imports.missing = undefined;
    this.bridge?.beginExample(this.current.trace);
    try {
      this.imports.prepare();
      this.interpreter.execute(source);
    } catch (thrown) {
      return this.interrupted(thrown);
    }
    return this.finished();
  }

  /** The example under way, ended by what was thrown. */
  interrupted(thrown: unknown): Execution {
    const { module } = this.inputs;
    const frames = () => this.bridge?.sandbox.framesAtStop() ?? [];
    this.current.interruption = interruptionOf(
      this.bridge?.blame(thrown) ?? thrown,
      this.interpreter.cx,
      module.limits,
      frames,
    );
    return this.finished();
  }

  /** After a call that failed, so that no later check passes on what its names held before. */
  unbindAssigned(source: string): void {
    if (this.imports.solutionModules.length === 0) return;
    for (const name of namesIn(source).assignedFromCall) this.interpreter.globals.delete(name);
  }

  private finished(): Execution {
    const { current } = this;
    current.missingModule = this.imports.missing;
    current.steps = this.stepsSpent;
    if (current.interruption?.kind !== 'overrun') current.calls = this.bridge?.sandbox.takeCalls();
    return current;
  }

  private newExecution(): Execution {
    return { output: new Output(this.inputs.module.limits.outputKb * 1024), trace: newTrace() };
  }

  private openBridge(): Bridge {
    const { machine, program } = this.inputs;
    this.bridge ??= new Bridge({
      cx: this.interpreter.cx,
      machine,
      program,
      folder: this.folder,
      printer: {
        write: (stream, text) => {
          if (stream === 'err') this.current.output.writeError(text);
          else this.current.output.write(this.imports.isLoading ? 'import' : 'solution', text);
        },
      },
    });
    this.bridge.beginExample(this.current.trace);
    return this.bridge;
  }

  private host(): Host {
    const { folder } = this;
    const { steps, memoryMb } = this.inputs.module.limits;
    return {
      steps,
      python: this.inputs.pythonVersion,
      mentions: (sign) => this.inputs.transcript.examples.some(({ source, want }) => sign.test(source + want)),
      smallStack: this.inputs.options.smallStack,
      memoryBytes: memoryMb * 2 ** 20,
      write: (text) => this.current.output.write('transcript', text),
      importModule: (name) => this.imports.find(name),
      overrun(limit) {
        throw new LimitExceeded(limit);
      },
      onUnequal: (left, right) => {
        const last: Operands = [left, right];
        this.current.unequal = { first: this.current.unequal?.first ?? last, last };
      },
      files: {
        read: (path, decoding) => {
          if (path !== this.filesRead[0]) this.filesRead = [path, ...this.filesRead.slice(0, 1)];
          return folder.read(path, decoding);
        },
        match: (first, second) => folder.match(first, second),
        write: (path, text) => folder.write(path, text),
        append: (path, text, encoding) => folder.append(path, text, encoding),
        remove: (path) => folder.remove(path),
        isFolder: (path) => folder.isFolder(path),
      },
    };
  }
}
