import { availableParallelism, constants, loadavg } from 'node:os';
import { newTrace } from '../bridge/index.ts';
import { importedNames } from '../course/index.ts';
import { error } from '../python/index.ts';
import type { CallRecord, CallRule } from '../sandbox/index.ts';
import { type Execution, type Interruption, Output, overrun, type TranscriptInputs } from '../session/index.ts';
import { describeFault } from '../support/node/index.ts';
import type { Answer } from './driver-process.ts';
import type { StudentFiles } from './student-files.ts';
import type { StudentPython } from './student-python.ts';

type Ran = Extract<Answer, { kind: 'ran' }>;

const START_SECONDS = 60;
const CODING_LINE = /^((?:.*\n)?[ \t\f]*#.*?coding[:=][ \t]*)[-\w.]+/;
/** Not an import under `if __name__` or in a function, which may never run. */
const TOP_IMPORT = /(?<=^(?:from|import) +)\w+/gm;
const isRef = (path: string): boolean => /\.ref$/i.test(path);

/** Runs one transcript's examples on CPython. Only their source goes there, never what they should give. */
export class PythonSession {
  readonly imports = { solutionModules: [] as string[], unloadable: false };
  private readonly failed: string[] = [];
  private isOpen = false;
  private readonly wallMs: number;

  constructor(
    private readonly inputs: TranscriptInputs,
    private readonly python: StudentPython,
    private readonly files: StudentFiles,
  ) {
    this.wallMs = wallSeconds(inputs.module.limits.seconds) * 1000;
  }

  async execute(source: string, rules: CallRule[]): Promise<Execution> {
    const execution = { output: new Output(Number.POSITIVE_INFINITY), trace: { ...newTrace(), ran: true } };
    const problem = this.isOpen ? undefined : await this.open();
    if (problem) return { ...execution, interruption: { kind: 'problem', sentence: problem, line: 1 } };

    const deadline = performance.now() + this.wallMs;
    let answer = await this.python.ask({ source, rules, unbind: this.failed.splice(0) }, deadline);
    while (answer.kind === 'ref') answer = await this.python.ask({ content: this.fixture(answer.path) }, deadline);
    if (answer.kind !== 'ran' || answer.limit) await this.python.stop();
    if (answer.kind !== 'ran') return { ...execution, interruption: this.breakdown(answer) };

    for (const [writer, text] of answer.output) execution.output.write(writer, text);
    execution.output.writeError(answer.stderr);
    const { tried = this.imports.solutionModules, loaded = tried } = answer;
    this.imports.solutionModules = [...new Set(tried)];
    this.imports.unloadable = tried.some((name) => !loaded.includes(name));
    return { ...execution, interruption: this.interruption(answer), calls: callsIn(answer, rules) };
  }

  unbindAssigned(source: string): void {
    if (this.imports.solutionModules.length > 0) this.failed.push(source);
  }

  sourceOf(file: string): string | undefined {
    return [...this.files.values()].find(({ shownAs }) => shownAs === file)?.text;
  }

  /** Gives the problem, if the transcript cannot be started. */
  private async open(): Promise<string | undefined> {
    const { installation } = this.python;
    if (installation.kind !== 'found') return installation.problem;
    this.isOpen = true;
    const answer = await this.python.open(this.request(), performance.now() + START_SECONDS * 1000);
    if (answer.kind === 'opened') return undefined;
    await this.python.stop();
    return ourFault(answer.kind === 'fault' ? answer.traceback : answer.kind === 'gone' ? answer.stderr : '');
  }

  private request(): object {
    const { module, transcript, options } = this.inputs;
    const { docstring, fixtures, examples } = transcript;
    const { seconds, memoryMb, outputKb, filesKb } = module.limits;
    // The text is written as UTF-8, however it was saved.
    const code = (text: string) => Buffer.from(text.replace(CODING_LINE, '$1utf-8')).toString('latin1');
    const data = [...fixtures.keys()].map((path) => [path, this.fixture(path)] as const);
    const star = options.starImport && !docstring ? [options.starImport] : [];
    const solutions = [module.name, ...module.courseModules, ...star, ...(docstring ? [docstring.module] : [])];
    const libraries = importedNames([transcript]).filter((name) => !solutions.includes(name));
    const used = [...this.files.values()].flatMap(({ text }) => text.match(TOP_IMPORT) ?? []);
    const isolated = this.python.isIsolated;
    const asked = module.exercises.filter(({ name }) => examples.some(({ countsFor }) => countsFor.includes(name)));
    return {
      files: Object.fromEntries([
        ...data.map(([path, content]) => [path, isRef(path) ? content.length : content]),
        ...[...this.files].map(([path, { text }]) => [path, code(text)]),
        ...[...module.helpers].map(([name, text]) => [`${name}.py`, code(text)]),
      ]),
      refs: [...fixtures.keys()].filter(isRef),
      studentFiles: [...this.files.keys()],
      solutions,
      libraries,
      isolated,
      // Loaded before the fork, and so once for all transcripts. On macOS, some libraries do not survive a fork.
      preload: isolated ? [...libraries, ...used].filter((name) => !this.files.has(`${name}.py`)) : [],
      documented: docstring?.module,
      prelude: docstring?.imports.map(({ source }) => source) ?? star.map((name) => `from ${name} import *`),
      mayShadow: docstring?.defines ?? asked.map((exercise) => exercise.function),
      seconds,
      memoryBytes: memoryMb * 2 ** 20,
      outputBytes: outputKb * 1024,
      fileBytes: filesKb * 1024 + Math.max(0, ...data.map(([, content]) => content.length)),
    };
  }

  /** Its own bytes, as Latin-1. */
  private fixture(path: string): string {
    return Buffer.from(this.inputs.transcript.fixtures.get(path) ?? '').toString('latin1');
  }

  private interruption({ limit, lacks, exception, frames: reported }: Ran): Interruption | undefined {
    const frames = () =>
      reported.map((frame) => ({ ...frame, file: this.files.get(frame.file)?.shownAs ?? frame.file }));
    if (limit) return overrun(limit, this.inputs.module.limits, frames);
    if (lacks) {
      const sentence = `This Python lacks the library ${lacks}. Install it, or name a Python that has it with --python`;
      return { kind: 'problem', sentence, line: 1 };
    }
    if (exception === undefined) return undefined;
    // Of the exception itself, the runner asks only which name it found unbound.
    const unbound = /^NameError: (name '.+?' is not defined)/.exec(exception)?.[1];
    const raised = unbound ? error('NameError', unbound) : error('Exception', exception);
    return { kind: 'exception', exception: raised.exception, summary: exception, frames };
  }

  /** What it means that the example got no answer. */
  private breakdown(answer: Answer): Interruption {
    const frames = () => [];
    if (answer.kind === 'fault') return { kind: 'problem', sentence: ourFault(answer.traceback), line: 1 };
    const signal = Object.entries(constants.signals).find(
      ([, n]) => answer.kind === 'ended' && answer.status === -n,
    )?.[0];
    if (answer.kind === 'silent' || signal === 'SIGXCPU') return overrun('seconds', this.inputs.module.limits, frames);
    const what =
      answer.kind === 'ended' || answer.kind === 'gone' ? 'ended its process' : "wrote on docgrade's channel";
    return { kind: 'overrun', summary: `RuntimeError: the solution ${what}${signal ? ` (${signal})` : ''}\n`, frames };
  }
}

/** The backstop for code that waits without using the processor. A busy machine gets longer. */
export function wallSeconds(processorSeconds: number, load = (loadavg()[0] ?? 0) / availableParallelism()): number {
  return (1.5 * processorSeconds + 5) * Math.min(10, Math.max(1, load));
}

function callsIn({ calls }: Ran, rules: CallRule[]): CallRecord[] {
  const callees = new Map(Object.entries(calls));
  return rules.map((rule) => ({
    ...rule,
    defined: callees.has(rule.caller),
    ran: callees.has(rule.caller),
    called: callees.get(rule.caller)?.includes(rule.callee) ?? false,
  }));
}

function ourFault(traceback: string): string {
  const fault = new Error(traceback.trim().split('\n').at(-1) || 'no answer');
  fault.stack = traceback;
  return `docgrade could not run Python: ${describeFault(fault)}`;
}
