import { namesIn } from '../python/syntax/index.ts';
import type { Execution } from '../session/index.ts';

/** An example that has been run. */
export interface PastExample extends Pick<Execution, 'trace' | 'unequal' | 'output'> {
  source: string;
}

/** A past example holds on to values, so only the latest are kept. */
const EXAMPLES_KEPT = 16;

/** The latest examples of a transcript. A wrong result is often looked at some examples after the call that made it. */
export class History {
  /** The latest first. */
  private readonly past: PastExample[] = [];

  note(source: string, { trace, unequal, output }: Execution): void {
    this.past.unshift({ source, trace, unequal, output });
    if (this.past.length > EXAMPLES_KEPT) this.past.pop();
  }

  /** The example that last assigned a name that this one reads. */
  originOf(source: string): PastExample | undefined {
    const { reads } = namesIn(source);
    return this.past.find((example) => assignsAny(example, reads));
  }

  /**
   * The earlier calls of the solution whose work an example looks at, the latest first: those that made the values
   * that it reads, and those that may have changed them.
   */
  callsBehind(source: string, { trace }: Execution, isMutable: (name: string) => boolean): PastExample[] {
    const names = new Set(namesIn(source).reads);
    const calls: PastExample[] = [];
    for (const example of this.past) {
      const { reads, binds } = namesIn(example.source);
      const { call } = example.trace;
      // A call that showed its result was a check of its own, unless nothing else can have done the work.
      const isSuspect = call && (!example.output.has('transcript') || (!trace.call && calls.length === 0));
      const isOrigin = assignsAny(example, names);
      if (!isOrigin && !(isSuspect && [...reads].some((name) => names.has(name) && isMutable(name)))) continue;
      if (call) calls.push(isOrigin ? example : forItsEffects(example));
      for (const name of binds) names.delete(name);
      for (const name of reads) names.add(name);
    }
    return calls;
  }

  /** What an example looks at if it neither calls the solution nor reads a value of the solution's: a file, say. */
  get latestCall(): PastExample | undefined {
    const example = this.past.find(({ trace }) => trace.call);
    return example && forItsEffects(example);
  }
}

/** Without its result, which the failed example does not look at. */
function forItsEffects(example: PastExample): PastExample {
  const { trace } = example;
  const call = trace.call && { name: trace.call.name, declaration: trace.call.declaration, args: trace.call.args };
  return { ...example, trace: { ...trace, call } };
}

function assignsAny({ source }: PastExample, names: ReadonlySet<string>): boolean {
  const { binds, imports } = namesIn(source);
  return imports.length === 0 && [...binds].some((name) => names.has(name));
}
