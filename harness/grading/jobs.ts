import type { CourseModule } from '../course/model.ts';
import { Program } from '../sandbox/program.ts';
import type { Engine } from './engine.ts';
import { itemAt } from './item-at.ts';
import { breachesOf } from './must-call/breaches.ts';
import { type Part, type PartResult, partsOf } from './parts.ts';
import type { Job, Report, Setup } from './pool/messages.ts';
import { pack } from './pool/packing.ts';
import { Task } from './running/task.ts';

/** A runner's side of the pool: it carries out one job at a time. */
export class Jobs {
  private readonly parts: Part[];

  constructor(
    private readonly engine: Engine,
    private readonly setup: Setup,
  ) {
    this.parts = setup.modules.flatMap(partsOf);
  }

  async finish({ solutions, parts }: Job): Promise<Task[]> {
    const programs = new Map<CourseModule, Program>();
    const tasks = parts.map((number) => {
      const part = itemAt(this.parts, number);
      const program = programs.get(part.module) ?? new Program(solutions, part.module.limits);
      programs.set(part.module, program);
      return new Task(part, program, this.setup.options);
    });
    if (programs.size > 1) readAhead(programs);
    await this.engine.finish(tasks);
    return tasks;
  }
}

/** oxc is several times faster on one file after another than between transcripts, when the processor has forgotten it. */
function readAhead(programs: Map<CourseModule, Program>): void {
  const found = [...programs].map(([{ name }, program]) => ({ program, path: program.findModule(name) }));
  for (const { program, path } of found) if (path !== undefined) program.syntaxOf(path);
}

export function reportOn(tasks: Task[]): Report {
  const parts = tasks.map(({ part }) => part);
  return { kind: 'done', packed: pack(tasks.map(resultOf), parts) };
}

function resultOf({ part, program, runs }: Task): PartResult {
  const tested = new Set([...runs.flatMap(({ solutionModules }) => solutionModules), part.module.name]);
  return { runs, breaches: breachesOf(part.exercises, [...tested], program) };
}
