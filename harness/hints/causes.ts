import { namesIn } from '../python/syntax/index.ts';
import type { Execution } from '../session/index.ts';
import type { Example } from '../transcript/index.ts';
import { undefinedName } from './evidence.ts';

/** Follows a transcript's crashes, to tell which later failures are only their echo. */
export class Causes {
  /** The names that a crashed example should have bound, each with the line of the first cause. */
  private readonly unbound = new Map<string, number>();
  private failedStarImport?: number;
  /** Set while the solution's last run is one that crashed, and so left its work half done. */
  private unfinished?: number;

  /** Gives the line of the earlier example that explains this failure, if one does. */
  noteFailure(example: Example, execution: Execution): number | undefined {
    const cause = this.causeOf(execution);
    const missing = undefinedName(execution.interruption);
    if (missing !== undefined) this.unbound.set(missing, cause ?? example.line);
    if (execution.interruption) this.noteCrash(example, execution.trace.ran || cause !== undefined, cause);
    else this.noteSuccess(example, execution);
    return cause;
  }

  noteCrash({ source, line }: Example, inSolution: boolean, cause = line): void {
    const { binds, imports } = namesIn(source);
    for (const name of binds) this.unbound.set(name, cause);
    if (imports.some(({ names }) => names === '*')) this.failedStarImport ??= cause;
    if (inSolution) this.unfinished = cause;
  }

  noteSuccess({ source }: Example, { trace }: Execution): void {
    if (trace.ran) this.unfinished = undefined;
    if (this.unbound.size > 0) for (const name of namesIn(source).binds) this.unbound.delete(name);
  }

  private causeOf({ interruption, trace }: Execution): number | undefined {
    const name = undefinedName(interruption);
    if (name !== undefined) return this.unbound.get(name) ?? this.failedStarImport;
    return trace.ran || interruption?.kind === 'overrun' ? undefined : this.unfinished;
  }
}
