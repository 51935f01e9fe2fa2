import type { CourseModule } from '../course/index.ts';
import type { Watchdog } from '../runner/index.ts';
import { type GroupResult, GroupRunner, groupsOf, type TranscriptGroup, violationsOf } from '../runner/index.ts';
import { Program } from '../sandbox/index.ts';
import { itemAt } from '../support/index.ts';
import type { Job, Setup, WorkerMessage } from './messages.ts';
import { pack } from './packing.ts';

/** A runner's side of the pool: it carries out one job at a time. */
export class JobRunner {
  private readonly groups: TranscriptGroup[];

  constructor(
    private readonly watchdog: Watchdog,
    private readonly setup: Setup,
  ) {
    this.groups = setup.modules.flatMap(groupsOf);
  }

  async finish({ solutions, groups }: Job): Promise<GroupRunner[]> {
    const programs = new Map<CourseModule, Program>();
    const runners = groups.map((number) => {
      const group = itemAt(this.groups, number);
      const program = programs.get(group.module) ?? new Program(solutions, group.module.limits);
      programs.set(group.module, program);
      return new GroupRunner(group, program, this.setup.options);
    });
    if (programs.size > 1) readAhead(programs);
    await this.watchdog.finish(runners);
    return runners;
  }
}

/** oxc is several times faster on one file after another than between transcripts, when the processor has forgotten it. */
function readAhead(programs: Map<CourseModule, Program>): void {
  const found = [...programs].map(([{ name }, program]) => ({ program, path: program.findModule(name) }));
  for (const { program, path } of found) if (path !== undefined) program.syntaxOf(path);
}

export function reportOn(runners: GroupRunner[]): WorkerMessage {
  const groups = runners.map(({ group }) => group);
  return { kind: 'done', packed: pack(runners.map(resultOf), groups) };
}

function resultOf({ group, program, runs }: GroupRunner): GroupResult {
  const tested = new Set([...runs.flatMap(({ solutionModules }) => solutionModules), group.module.name]);
  return { runs, violations: violationsOf(group.exercises, [...tested], program) };
}
