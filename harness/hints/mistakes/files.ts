/** Mistakes in reading and writing files. */
import type { CallExpression, ConditionalExpression, IfStatement, Node } from 'oxc-parser';
import { textOf as stringOf } from '../../python/index.ts';
import { descendantsOf } from '../../sandbox/index.ts';
import { listOf, nearestTo } from '../../support/index.ts';
import type { Code } from '../code.ts';
import { argumentsOf, type Evidence, hasCrashed, thrownBySolution, turnedUp } from '../evidence.ts';
import {
  ancestorsOf,
  bindingOf,
  calledName,
  consumerOf,
  declaratorOf,
  isReassigned,
  literalOf,
  type MethodCall,
  methodCallOf,
  operatorOf,
  placeOf,
  propertyOf,
  textOf,
  usesOf,
  variableOf,
} from '../syntax.ts';
import { NEEDS_BACKTICKS } from './text.ts';
import { showsNan } from './undefined-values.ts';

export const NEEDS_ENCODING =
  "Without an encoding, a file is read as bytes. For its text, write readFileSync(name, 'utf8').";

function fileReads(code: Code): CallExpression[] {
  return code.all('CallExpression').filter((call) => /^readFile(Sync)?$/.test(calledName(call) ?? ''));
}

/** The bytes are used as text. A method that only strings have is left to the hint that names it. */
export function readAsBytes({ code, mismatches }: Evidence): string | undefined {
  const isBytes = (node: Node) => /^(Buffer|byte)$/.test(code.kindOf(node) ?? '');
  const isComparedWithText = code.all('BinaryExpression').some(({ operator, left, right }) => {
    const sides = [left, right];
    return /^[=!]==/.test(operator) && sides.some(isBytes) && sides.some((side) => code.kindOf(side) === 'string');
  });
  const takenApart = [
    ...code.all('ForOfStatement').map(({ right }) => right),
    ...code.all('SpreadElement').map(({ argument }) => argument),
    ...code.all('MemberExpression').flatMap(({ computed, object }) => (computed ? object : [])),
  ];
  const wantsText = mismatches.some(({ want, got }) => want.includes("'") && /\d/.test(got));
  const read = fileReads(code).find(isBytes);
  if (!read || !(isComparedWithText || (wantsText && takenApart.some(isBytes)))) return undefined;
  return `${placeOf(read)} gets numbers from the file, not characters. ${NEEDS_ENCODING}`;
}

/** `readFileSync(name, 'r')`, after Python's `open`. */
export function modeForEncoding({ code, outcome }: Evidence): string | undefined {
  const read = fileReads(code).find((call) => literalOf(call.arguments[1]) === 'r');
  if (!read || !/encoding/i.test(outcome.traceback ?? '')) return undefined;
  return `The second argument at ${placeOf(read)} is an encoding, not a mode. Write readFileSync(name, 'utf8').`;
}

/** `for (const line of readFileSync(name, 'utf8'))`, where each is then split as a line would be. */
export function iteratedText({ code }: Evidence): string | undefined {
  const splits = code.methodCalls('split');
  const loop = code.all('ForOfStatement').find((each) => {
    const variable = variableOf(each);
    const isSplit = splits.some(({ receiver }) =>
      descendantsOf(receiver).some((node) => variable && bindingOf(node) === variable),
    );
    return isSplit && code.kindOf(each.right) === 'string';
  });
  return (
    loop && `The loop at ${placeOf(loop)} goes through a text one character at a time. For its lines, use split('\\n').`
  );
}

/** `readFileSync('filename')`, where `filename` is a variable. */
export function quotedFileName(evidence: Evidence): string | undefined {
  const thrown = thrownBySolution(evidence);
  const path = thrown?.is('FileNotFoundError') ? stringOf(thrown.filename) : undefined;
  if (path?.includes('${')) return `The name '${path}' is in ordinary quotes. ${NEEDS_BACKTICKS}`;
  const isVariable = path && evidence.code.all('Identifier').some((node) => node.name === path && bindingOf(node));
  return isVariable
    ? `'${path}' in quotes is that very text. For the variable, write ${path} without them.`
    : undefined;
}

export function rewrittenInLoop({ code, mismatches }: Evidence): string | undefined {
  if (mismatches.length === 0) return undefined;
  for (const call of code.all('CallExpression').filter((each) => calledName(each) === 'writeFileSync')) {
    const [name, text, options] = call.arguments;
    const loop = ancestorsOf(call).find((outer) => /^(For|While)/.test(outer.type) || calledName(outer) === 'forEach');
    if (!loop || !name || !text || (options && textOf(options).includes('flag'))) continue;
    const changesEachTurn = (node: Node) => (bindingOf(node)?.start ?? 0) > loop.start || isReassigned(node);
    // A text that grows from turn to turn is whole at the last.
    const mayGrow = (node: Node) => code.kindOf(node) === 'array' || isReassigned(node);
    if (descendantsOf(name).some(changesEachTurn) || descendantsOf(text).some(mayGrow)) continue;
    return `writeFileSync at ${placeOf(call)} replaces the whole file in each turn of the loop. Gather the text, and write it once.`;
  }
  return undefined;
}

export function splitAtCrlf({ code }: Evidence): string | undefined {
  const needsCr = (separator: unknown) =>
    separator instanceof RegExp
      ? 'a\r\nb'.split(separator).length > 1 && 'a\nb'.split(separator).length === 1
      : typeof separator === 'string' && separator.includes('\r');
  const split = fileReads(code).length > 0 && code.methodCalls('split').find((call) => needsCr(separatorOf(call)));
  if (!split) return undefined;
  return `split at ${placeOf(split.node)} finds no \\r\\n: a file is read here with \\n at the end of each line, however it was saved. Split at '\\n', or at /\\r?\\n/.`;
}

/** Only a pattern that is too short to be slow is given, since it is run here. */
function separatorOf({ args: [separator] }: MethodCall): unknown {
  const value = literalOf(declaratorOf(separator)?.init ?? separator);
  return value instanceof RegExp && value.source.length > 20 ? undefined : value;
}

export function emptyLastLine(evidence: Evidence): string | undefined {
  const { code } = evidence;
  const endsLines = (separator: unknown) =>
    separator === '\n' || (separator instanceof RegExp && separator.test('\n') && !separator.test(' '));
  const split = code
    .methodCalls('split')
    .find((call) => endsLines(separatorOf(call)) && !isTrimmed(call.receiver) && !isThinned(call.node));
  if (!split || !showsExtraLine(evidence) || !hasFinalNewline(evidence) || skipsEmptyLines(code)) return undefined;
  return `The text ends with a newline, so split at ${placeOf(split.node)} gives an empty last line. Leave it out, with .filter((line) => line !== '') for example.`;
}

function isTrimmed(text: Node): boolean {
  const source = textOf(declaratorOf(text)?.init ?? text);
  return isReassigned(text) || /\.(trim(End|Right)?|slice|substring|replace)\(/.test(source);
}

/** Whether lines are dropped from the array, here or through the variable that holds it. */
function isThinned(lines: Node): boolean {
  const consumer = consumerOf(lines);
  if (consumer?.type === 'VariableDeclarator') return usesOf(consumer.id).some(isThinned);
  const call = consumer && methodCallOf(consumerOf(consumer));
  if (call?.method === 'slice') return call.args.length > 1 || isThinned(call.node);
  if (call?.method === 'map') return isThinned(call.node);
  // `i < lines.length - 1` stops before the last line, and `lines[lines.length - 1]` reads it.
  const difference = consumer && propertyOf(consumer) === 'length' ? consumerOf(consumer) : undefined;
  const stopsEarly =
    difference && operatorOf(difference) === '-' && consumerOf(difference)?.type !== 'MemberExpression';
  return Boolean(stopsEarly) || /^(filter|pop|splice)$/.test(call?.method ?? '');
}

function skipsEmptyLines(code: Code): boolean {
  const filters = code.methodCalls('filter').flatMap(({ args }) => args);
  const branches = [...code.all('IfStatement'), ...code.all('ConditionalExpression')];
  return (
    filters.some((test) => /^Boolean$|''|""/.test(textOf(test))) ||
    branches.some((branch) => asksIfEmpty(branch.test) || selectsLines(branch))
  );
}

function asksIfEmpty(test: Node): boolean {
  if (test.type === 'LogicalExpression') return asksIfEmpty(test.left) || asksIfEmpty(test.right);
  if (test.type === 'UnaryExpression') return asksIfEmpty(test.argument);
  if (test.type === 'BinaryExpression') return /''|""|undefined|\.length\s*[>=!]=*\s*0$/.test(textOf(test));
  return test.type !== 'CallExpression' || /^(trim|isNaN)$/.test(calledName(test) ?? '');
}

/** `if (status === 'on') ...` and `if (fields.length < 3) continue` both pass over an empty line. */
function selectsLines({ test, consequent, alternate }: IfStatement | ConditionalExpression): boolean {
  if (test.type !== 'BinaryExpression' || literalOf(test.right) === undefined) return false;
  const leaves = /^\{?\s*(continue|break|return);?\s*\}?$/.test(textOf(consequent));
  return leaves ? /^(!==?|<=?)$/.test(test.operator) : !alternate && /^(===?|>=?)$/.test(test.operator);
}

function showsExtraLine(evidence: Evidence): boolean {
  if (hasCrashed(evidence)) return /undefined|null/.test(evidence.outcome.traceback ?? '');
  const numbers = (text: string) => text.match(/\d+(\.\d+)?/g)?.map(Number) ?? [];
  const countsOneMore = evidence.mismatches.some(({ want, got }) => {
    const gaps = numbers(got).map((number, index) => number - (numbers(want)[index] ?? Number.NaN));
    return want === 'nothing' || (gaps.includes(1) && gaps.every((gap) => gap === 0 || gap === 1));
  });
  // A mean of n numbers, divided by n + 1.
  const dividesByOneMore = evidence.mismatches.some(({ want, got }) => {
    const count = Number(got) / (Number(want) - Number(got));
    return (
      count >= 1 &&
      Math.abs(count - Math.round(count)) < 1e-6 &&
      evidence.code.all('BinaryExpression').some(({ operator }) => operator === '/')
    );
  });
  return (
    countsOneMore ||
    dividesByOneMore ||
    showsNan(evidence) ||
    turnedUp(/''|\bNone\b|\bundefined\b|(?:^|[ [(])0(?:\.0)?[\])\n]/, evidence)
  );
}

/** Of a file that the call or the code names, or else of a text that the call is given. */
function hasFinalNewline(evidence: Evidence): boolean {
  const { code, session } = evidence;
  const given = argumentsOf(evidence).flatMap((value) => (value === undefined ? [] : (stringOf(value) ?? [])));
  if (fileReads(code).length === 0) return given.some((text) => text.endsWith('\n'));
  const names = [...given, ...code.all('Literal').flatMap(({ value }) => (typeof value === 'string' ? value : []))];
  const files = names.flatMap((name) => session.folder.read(name) ?? []);
  return files.length === 0 || files.some((text) => /(^|\n)$/.test(text));
}

/** The transcript looks for a file that is not there, and the solution wrote one that no example names. */
export function fileUnderAnotherName(evidence: Evidence): string | undefined {
  const { example, examples, execution, session } = evidence;
  const { interruption } = execution;
  const raised = interruption?.kind === 'exception' && !thrownBySolution(evidence) ? interruption.exception : undefined;
  const asked = /\b(?:exists|isfile)\(['"](.+?)['"]\)/.exec(example.source)?.[1];
  const wanted = raised?.is('FileNotFoundError') ? stringOf(raised.filename) : asked;
  if (wanted === undefined || session.folder.read(wanted) !== undefined) return undefined;
  const isLookedAt = (path: string) =>
    session.filesRead.includes(path) ||
    examples.some(
      ({ source }) => /\b(open|cmp)\(/.test(source) && [`'${path}'`, `"${path}"`].some((name) => source.includes(name)),
    );
  const strays = session.folder.pathsWrittenBySolution().filter((path) => !isLookedAt(path));
  if (strays.length === 0) return undefined;
  const near = nearestTo(wanted, strays);
  const advice = strays.some((path) => path.includes('${')) ? ` ${NEEDS_BACKTICKS}` : '';
  return `Your code wrote ${listOf((near === undefined ? strays : [near]).map((path) => `'${path}'`))}, but no '${wanted}'.${advice}`;
}
