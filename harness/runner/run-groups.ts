import { resolve } from 'node:path';
import type { CourseModule } from '../course/index.ts';
import {
  findPython,
  type Installation,
  isPythonSolution,
  PythonSession,
  StudentPython,
  studentFiles,
  wallSeconds,
} from '../cpython/index.ts';
import { Program, type Solutions } from '../sandbox/index.ts';
import type { RunOptions } from '../session/index.ts';
import { GroupRunner } from './group-runner.ts';
import { rulesOf } from './required-calls.ts';
import type { GroupResult, TranscriptGroup } from './transcript-group.ts';
import type { SandboxWork, Watchdog } from './watchdog.ts';

export interface StudentRun {
  groups: TranscriptGroup[];
  solutions: Solutions;
  options: RunOptions;
  /** For Python solutions. Without it, the default Python is looked for. */
  python?: Installation;
  /** Give each result as soon as it is known. Otherwise groups share the cost of arming the wall clock. */
  eager?: boolean;
}

/** Runs one student's code on these groups, in the sandbox or on CPython, and gives their results in order. */
export async function* runGroups(run: StudentRun, watchdog: Watchdog): AsyncGenerator<GroupResult> {
  const { groups, solutions, options } = run;
  const modules = [...new Set(groups.map(({ module }) => module))];
  const inPython = modules.filter((module) => isPythonSolution(solutions, module));
  const programs = new Map(
    modules
      .filter((module) => !inPython.includes(module))
      .map((module) => [
        module,
        new Program(solutions, module.limits, { rules: rulesOf(module.exercises), smallStack: options.smallStack }),
      ]),
  );
  const sandboxed = new Map<TranscriptGroup, SandboxWork>();
  for (const group of groups) {
    const program = programs.get(group.module);
    if (program) sandboxed.set(group, { runner: new GroupRunner(group, options), program });
  }
  if (programs.size > 1) readAhead(programs);
  if (!run.eager) await watchdog.finish([...sandboxed.values()]);

  let python: StudentPython | undefined;
  try {
    for (const group of groups) {
      const work = sandboxed.get(group);
      if (work) {
        await watchdog.finish([work]);
        yield { runs: work.runner.runs, language: 'typescript' };
      } else {
        python ??= new StudentPython(run.python ?? defaultPython(inPython), inPython);
        yield await runOnPython(group, run, python, watchdog);
      }
    }
  } finally {
    await python?.stop();
  }
}

/** oxc is twice as fast on one file after another as between transcripts, when the processor has forgotten its code. */
function readAhead(programs: Map<CourseModule, Program>): void {
  const files = Array.from(programs, ([{ name }, program]) => ({
    program,
    file: program.file(program.findModule(name) ?? ''),
  }));
  for (const { file } of files) void file?.syntax;
  for (const { program, file } of files) if (program.rules.length > 0) void file?.compiledSyntax;
}

async function runOnPython(
  group: TranscriptGroup,
  { solutions, options }: StudentRun,
  python: StudentPython,
  watchdog: Watchdog,
): Promise<GroupResult> {
  const files = studentFiles(solutions, group.module);
  const runner = new GroupRunner<PythonSession>(group, options);
  while (!runner.isDone) {
    const pass = runner.resume((inputs) => new PythonSession(inputs, python, files));
    const example = pass.next();
    watchdog.onAlarm(wallSeconds(group.module.limits.seconds, Number.POSITIVE_INFINITY));
    if (example) pass.conclude(example, await pass.session.execute(example.source, pass.rulesFor(example)));
    runner.review();
  }
  return { runs: runner.runs, language: 'python' };
}

/** For the API and Vitest, which have no flags. As in `check`, hidden transcripts demand isolation. */
function defaultPython(modules: CourseModule[]): Installation {
  const transcripts = modules.flatMap((module) => module.transcripts);
  const isolation = transcripts.some(({ hidden }) => hidden) ? 'required' : 'preferred';
  return findPython({ isolation, secrets: transcripts.map(({ path }) => resolve(path)) });
}
