import { isContainer, SolutionInstance } from '../bridge/index.ts';
import { Raised, Unsupported } from '../python/index.ts';
import { namesIn } from '../python/syntax/index.ts';
import type { Session } from '../session/index.ts';
import { clip, LimitExceeded } from '../support/index.ts';
import { describeFault } from '../support/node/index.ts';
import type { Outcome } from '../transcript/index.ts';
import { Code } from './code.ts';
import { comparedDifference } from './comparison.ts';
import { type Evidence, type FailedExample, undefinedName } from './evidence.ts';
import type { PastExample } from './history.ts';
import { firstHint } from './mistakes/index.ts';

/** Hints look for small mistakes, and their patterns are not made for long texts. */
const LONGEST_MISMATCH = 5000;
const STDERR_CHARACTERS = 4000;
const SOURCE_CHARACTERS = 100;

/** What may lead a student from a failure to its cause. It runs none of the solution's code. */
export function explain(failed: FailedExample, session: Session): Pick<Outcome, 'difference' | 'hint' | 'stderr'> {
  const { example, execution, outcome, program } = failed;
  const earlier = earlierCalls(failed, session);
  const traces = [execution.trace, ...earlier.map(({ trace }) => trace)];
  const trace = traces.find(({ call }) => call) ?? execution.trace;
  session.interpreter.cx.beginExample();
  const compared = attempt(() => comparedDifference(failed, trace, session));
  const output = { want: example.want.replace(/^<BLANKLINE>$/gm, ''), got: outcome.got };
  const mismatches = [...(compared?.mismatches ?? []), ...(execution.interruption ? [] : [output])];
  const evidence: Evidence = {
    ...failed,
    session,
    trace,
    traces,
    code: new Code(program, traces, execution.trace.call ? namesIn(example.source).reads : new Set()),
    mismatches: mismatches.filter(({ want, got }) => want !== got && want.length + got.length < LONGEST_MISMATCH),
  };
  return {
    difference: compared?.sentence,
    hint: attempt(() => firstHint(evidence)),
    stderr: stderrOf(failed, earlier),
  };
}

function earlierCalls({ example, execution, history }: FailedExample, { interpreter }: Session): PastExample[] {
  const isMutable = (name: string) => {
    const value = interpreter.globals.get(name) ?? null;
    return isContainer(value) || value instanceof SolutionInstance;
  };
  const calls = history.callsBehind(example.source, execution, isMutable);
  const { trace, interruption } = execution;
  // A name that the solution lacks is not the work of any call.
  const looksAtEffects = calls.length === 0 && !trace.call && !trace.unfitting && !undefinedName(interruption);
  const latest = looksAtEffects ? history.latestCall : undefined;
  return latest ? [latest] : calls;
}

/** What `console.error` wrote in the example and in the calls behind it, each under its source. */
function stderrOf({ example, execution: { output } }: FailedExample, earlier: PastExample[]): string | undefined {
  const writers = earlier.filter((call) => call.output.stderr !== '').reverse();
  if (writers.length === 0) return output.stderr || undefined;
  const sections = [...writers, { source: example.source, output }].map(({ source, output: { stderr } }) => {
    const prompt = `>>> ${clip(source.split('\n', 1).join(''), SOURCE_CHARACTERS, 'line')}\n`;
    return stderr && prompt + stderr.replace(/[^\n]$/, '$&\n');
  });
  return clip(sections.join(''), STDERR_CHARACTERS, 'ends');
}

/** The verdict stands without its explanation: a value may be too deep or too large to walk, or have no Python form. */
function attempt<Result>(explanation: () => Result): Result | undefined {
  try {
    return explanation();
  } catch (thrown) {
    const isForeseen = thrown instanceof Raised || thrown instanceof Unsupported || thrown instanceof LimitExceeded;
    if (!isForeseen) describeFault(thrown);
    return undefined;
  }
}
