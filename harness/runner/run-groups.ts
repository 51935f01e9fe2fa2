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
import type { RunOptions, Session } from '../session/index.ts';
import { GroupRunner } from './group-runner.ts';
import { rulesOf } from './required-calls.ts';
import type { GroupResult, TranscriptGroup } from './transcript-group.ts';
import type { Watchdog } from './watchdog.ts';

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
  const sandboxed = new Map(
    groups
      .filter(({ module }) => !inPython.includes(module))
      .map((group) => [group, new GroupRunner<Session>(group, options)]),
  );
  // One module's at a time, so that its syntax trees die young.
  let current: { module: CourseModule; program: Program } | undefined;
  const programOf = (module: CourseModule): Program => {
    if (current?.module !== module) {
      const settings = { rules: rulesOf(module.exercises), smallStack: options.smallStack };
      current = { module, program: new Program(solutions, module.limits, settings) };
    }
    return current.program;
  };
  if (!run.eager) await watchdog.finish([...sandboxed.values()], programOf);

  let python: StudentPython | undefined;
  try {
    for (const group of groups) {
      const runner = sandboxed.get(group);
      if (runner) {
        await watchdog.finish([runner], programOf);
        yield { runs: runner.runs, language: 'typescript' };
      } else {
        python ??= new StudentPython(run.python ?? defaultPython(inPython), inPython);
        yield await runOnPython(group, run, python, watchdog);
      }
    }
  } finally {
    await python?.stop();
  }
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
