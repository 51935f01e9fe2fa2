/** Slips in what a function does at all: ending, returning, printing, throwing. */
import type { Node } from 'oxc-parser';
import { exceptionType } from '../../python/index.ts';
import type { LimitName } from '../../sandbox/limits.ts';
import { descendantsOf } from '../../sandbox/syntax-tree.ts';
import { checkExample } from '../../transcript/check.ts';
import { plainText } from '../../transcript/open-text.ts';
import { type Evidence, messageOf } from './evidence.ts';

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
  if (messageOf(execution.ending, 'RecursionError') === undefined || example.wantedException) return undefined;
  return 'The recursion does not end. Check that it has a base case, and that each call comes nearer to it.';
}

export function wrongParameters({ execution: { trace } }: Evidence): string | undefined {
  if (!trace.unfitting) return undefined;
  const { file, node, parameters } = trace.unfitting;
  const declared = parameters.map(({ name = '...' }) => name).join(', ');
  return `${file.path}:${file.lineOf(node.start)} declares (${declared}), which does not fit this call. Give it the parameters that the statement names.`;
}

export function wrongErrorClass({ example, execution }: Evidence): string | undefined {
  const wanted = /^\w+/.exec(example.wantedException ?? '')?.[0] ?? '';
  if (messageOf(execution.ending, 'Error') === undefined || wanted === 'Exception' || !exceptionType(wanted)) {
    return undefined;
  }
  return `The class of the error counts. Declare "class ${wanted} extends Error {}", and throw new ${wanted}(message).`;
}

export function debuggingPrint({
  example,
  execution: { output, ending },
  outcome,
  program,
}: Evidence): string | undefined {
  if (ending || !output.has('solution')) return undefined;
  const passesInSilence = checkExample(example, { output: output.text('transcript') }).passed;
  // A function that must print has a debugging line only if it prints in two places, and the extra lines are strange.
  const mayBeMixed = program.mentions('console.log(', 2);
  const printed = new Set(plainText(output.text('solution')).split('\n'));
  if (!passesInSilence && !(mayBeMixed && hasOnlyStrangeExtras(example.want, outcome.got, printed))) return undefined;
  return 'What console.log prints is part of the answer. For debugging use console.error, which is shown but never compared.';
}

function hasOnlyStrangeExtras(want: string, got: string, printed: ReadonlySet<string>): boolean {
  const pattern = (line: string) => line.replace(/-?[\d.]+/g, '0');
  const wanted = new Set(want.split('\n').map(pattern));
  const kept = got.split('\n').filter((line) => wanted.has(pattern(line)) || !printed.has(line));
  return kept.join('\n') === want;
}

export function noReturn(evidence: Evidence): string | undefined {
  const { name, declaration, result } = evidence.trace.call ?? {};
  const body = declaration?.node.body;
  if (result !== null || body?.type !== 'BlockStatement' || !wantedAValue(evidence)) return undefined;
  if (declaration?.node.returnType?.typeAnnotation.type === 'TSVoidKeyword') return undefined;
  const returns = descendantsOf(body, isFunction).filter((node) => node.type === 'ReturnStatement');
  if (!returns.some(({ argument }) => argument)) {
    return `${name} has no return statement, so it gives None. A result must be returned, not only computed or printed.`;
  }
  const endsOpen = !['ReturnStatement', 'ThrowStatement'].includes(body.body.at(-1)?.type ?? '');
  const returnsNull = returns.some(
    ({ argument }) => !argument || (argument.type === 'Literal' && argument.value === null),
  );
  if (!endsOpen || returnsNull) return undefined;
  return `${name} gave None. Check that every path through it ends in a return statement.`;
}

function isFunction({ type }: Node): boolean {
  return type.includes('Function');
}

/** None turned up where it was not expected, or an expression showed nothing. */
function wantedAValue({ example, execution, mismatches, trace }: Evidence): boolean {
  if (execution.ending?.kind === 'exception') return plainText(execution.ending.summary).includes('NoneType');
  if (mismatches.some(({ want, got }) => /\bNone\b/.test(got) && !/\bNone\b/.test(want))) return true;
  const isOneValue = /^[^\n]+\n$/.test(example.want) && !execution.output.has('transcript');
  if (!isOneValue) return false;
  const { declaration } = trace.call ?? {};
  const mayPrint = declaration?.file.text.slice(declaration.node.start, declaration.node.end).includes('console.log');
  // A function that prints may be meant to, unless what it printed is the expected string without its quotes.
  return !mayPrint || example.want.slice(1, -2) === plainText(execution.output.text()).trimEnd();
}
