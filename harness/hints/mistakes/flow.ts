/** Mistakes in what a function does at all: ending, printing, throwing. */

import type { Node } from 'oxc-parser';
import { descendantsOf } from '../../sandbox/index.ts';
import type { LimitName } from '../../support/index.ts';
import { plainText } from '../../support/index.ts';
import { checkExample } from '../../transcript/index.ts';
import { type Evidence, messageOf, thrownBySolution } from '../evidence.ts';
import { cited, declaratorOf, literalOf, nameOf, placeOf, textOf } from '../syntax.ts';
import { mayFallThrough } from './missing-return.ts';

const ENDLESS = 'This looks like an endless loop. Check that each turn brings the loop nearer to its end.';
const OVERRUNS: Partial<Record<LimitName, string>> = {
  steps: ENDLESS,
  seconds: ENDLESS,
  memoryMb: 'Look for an endless loop that keeps adding to an array or a string.',
  outputKb: 'Look for an endless loop that prints.',
  filesKb: 'Look for an endless loop that writes to a file.',
};

export function overrun({ outcome, execution, example }: Evidence): string | undefined {
  if (outcome.limit) return OVERRUNS[outcome.limit];
  if (messageOf(execution.interruption, 'InternalError') === 'string too long') return OVERRUNS.memoryMb;
  if (messageOf(execution.interruption, 'RecursionError') === undefined || example.wantedException) return undefined;
  return 'The recursion does not end. Check that it has a base case, and that each call comes nearer to it.';
}

export function wrongParameters({ execution: { trace } }: Evidence): string | undefined {
  if (!trace.unfitting) return undefined;
  const { file, node, parameters } = trace.unfitting;
  const declared = parameters.map(({ name = '...' }) => name).join(', ');
  return `${file.path}:${file.lineOf(node.start)} declares (${declared}), which does not fit this call. Give it the parameters that the statement names.`;
}

/** The solution throws on purpose, but not what the example expects or catches. */
export function wrongErrorClass(evidence: Evidence): string | undefined {
  const { example, code } = evidence;
  const thrown = thrownBySolution(evidence);
  const [, expected, message = ''] = /^(?:\w+\.)*(\w+)(?:: (.*))?/.exec(example.wantedException ?? '') ?? [];
  const wanted = expected ?? /\bexcept \(?(\w+)/.exec(example.source)?.[1];
  if (!thrown || !wanted || thrown.type.name === wanted || (wanted === 'Exception' && thrown.type.name === 'Error'))
    return undefined;
  // Code that throws the right class elsewhere has taken the wrong branch, unless the message is the expected one.
  const throwsIt = code.all('NewExpression').some(({ callee }) => nameOf(callee) === wanted);
  if (throwsIt && thrown.args[0] !== message) return undefined;
  if (wanted === 'Exception' || wanted === 'TypeError') {
    return `The class of the error counts. Write: throw new ${wanted === 'Exception' ? 'Error' : wanted}(message)`;
  }
  return `The class of the error counts. Declare "class ${wanted} extends Error {}", and throw new ${wanted}(message).`;
}

/** `if (found) return true; else return false;` in a loop. With no `if`, the first item may be all that is wanted. */
export function returnInFirstTurn({ code }: Evidence): string | undefined {
  const loop = [...code.all('ForOfStatement'), ...code.all('ForStatement'), ...code.all('WhileStatement')].find(
    ({ body }) => {
      const types = descendantsOf(body).map(({ type }) => type);
      return !mayFallThrough(body) && types.includes('IfStatement') && !types.includes('ContinueStatement');
    },
  );
  return (
    loop &&
    `The loop at ${placeOf(loop)} always returns in its first turn. What holds for all the items is known only after the loop.`
  );
}

/** `total =+ x`. */
export function reversedPlusEquals({ code }: Evidence): string | undefined {
  const isTotal = (variable: Node) => literalOf(declaratorOf(variable)?.init) === 0;
  const node = code
    .all('AssignmentExpression')
    .find((each) => /^[\w.]+( =\+ |=\+)/.test(textOf(each)) && isTotal(each.left));
  return node && `${cited(node)} assigns, and does not add. Write +=.`;
}

export function debuggingPrint({
  example,
  examples,
  execution: { output, interruption },
  outcome,
  code,
}: Evidence): string | undefined {
  if (interruption || !output.has('solution')) return undefined;
  const passesInSilence = checkExample(example, { output: output.text('transcript') }).passed;
  // A function that must print has a debugging line only if it prints in two places, and the extra lines are strange.
  const mayBeMixed = code.methodCalls('log').length > 1;
  const printed = new Set(plainText(output.text('solution')).split('\n'));
  if ([...printed].every((line) => line === '' || isExpectedElsewhere(line, examples))) return undefined;
  if (!passesInSilence && !(mayBeMixed && hasOnlyStrangeExtras(example.want, outcome.got, printed))) return undefined;
  return 'What console.log prints is part of the answer. For debugging use console.error, which is shown but never compared.';
}

/** A message that the exercise asks for, printed at the wrong time, begins as an expected line does. */
function isExpectedElsewhere(line: string, examples: Evidence['examples']): boolean {
  const [opening] = /^\p{L}+\P{L}+\p{L}+/u.exec(line) ?? [];
  return opening !== undefined && examples.some(({ want }) => `\n${want}`.includes(`\n${opening}`));
}

function hasOnlyStrangeExtras(want: string, got: string, printed: ReadonlySet<string>): boolean {
  const pattern = (line: string) => line.replace(/-?[\d.]+/g, '0');
  const wanted = new Set(want.split('\n').map(pattern));
  const kept = got.split('\n').filter((line) => wanted.has(pattern(line)) || !printed.has(line));
  return kept.join('\n') === want;
}
