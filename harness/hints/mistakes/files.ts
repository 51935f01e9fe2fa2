/** Mistakes in reading and writing files. */
import type { Node } from 'oxc-parser';
import { textOf as stringOf } from '../../python/index.ts';
import { descendantsOf } from '../../sandbox/index.ts';
import { listOf, nearestTo } from '../../support/index.ts';
import type { Code } from '../code.ts';
import { argumentsOf, type Evidence, hasCrashed, thrownBySolution, turnedUp } from '../evidence.ts';
import {
  ancestorsOf,
  bare,
  bindingOf,
  calledName,
  consumerOf,
  declaratorOf,
  literalOf,
  type MethodCall,
  methodCallOf,
  type NodeOf,
  placeOf,
  propertyOf,
  textOf,
  usesOf,
} from '../syntax.ts';
import { NEEDS_BACKTICKS } from './text.ts';
import { showsNan } from './undefined-values.ts';

export const NEEDS_ENCODING =
  "Without an encoding, a file is read as bytes. For its text, write readFileSync(name, 'utf8').";

function fileReads(code: Code): Node[] {
  return code.all('CallExpression').filter((call) => /^readFile(Sync)?$/.test(calledName(call) ?? ''));
}

/** The bytes are used as text. A method that only strings have is left to the hint that names it. */
export function readAsBytes({ code }: Evidence): string | undefined {
  const isBytes = (node: Node) => /^(Buffer|byte)$/.test(code.kindOf(node) ?? '');
  const misuse = code
    .all('BinaryExpression')
    .find(
      ({ operator, left, right }) =>
        /^[=!]==/.test(operator) &&
        [left, right].some(isBytes) &&
        [left, right].some((side) => code.kindOf(side) === 'string'),
    );
  return misuse && `${placeOf(misuse)} compares bytes with text. ${NEEDS_ENCODING}`;
}

/** `for (const line of readFileSync(name, 'utf8'))`, where each is then split as a line would be. */
export function iteratedText({ code }: Evidence): string | undefined {
  const splits = code.methodCalls('split');
  const loop = code.all('ForOfStatement').find(({ left, right }) => {
    const variable = left.type === 'VariableDeclaration' ? left.declarations[0]?.id : undefined;
    const isSplit = splits.some(({ receiver }) =>
      descendantsOf(receiver).some((node) => variable && bindingOf(node) === variable),
    );
    return isSplit && code.kindOf(right) === 'string';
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

/** With no flag, and under a name that is the same in each turn. */
export function rewrittenInLoop({ code, mismatches }: Evidence): string | undefined {
  const write = code.all('CallExpression').find((call) => {
    const [name, , options] = call.arguments;
    const loop = ancestorsOf(call).find((outer) => /^(For|While)/.test(outer.type) || calledName(outer) === 'forEach');
    if (calledName(call) !== 'writeFileSync' || !loop || !name || (options && textOf(options).includes('flag')))
      return false;
    const isFixed = (node: Node) =>
      (bindingOf(node)?.start ?? 0) < loop.start &&
      usesOf(node).every((use) => !/^(Update|Assignment)/.test(consumerOf(use)?.type ?? ''));
    return descendantsOf(name).every(isFixed);
  });
  // A text that grows from turn to turn is whole at the last.
  const isGathered =
    write?.arguments[1] &&
    descendantsOf(write.arguments[1]).some(
      (node) =>
        code.kindOf(node) === 'array' || usesOf(node).some((use) => consumerOf(use)?.type === 'AssignmentExpression'),
    );
  if (!write || isGathered || mismatches.length === 0) return undefined;
  return `writeFileSync at ${placeOf(write)} replaces the whole file in each turn of the loop. Gather the text, and write it once.`;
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
  const source = declaratorOf(text)?.init;
  const isChanged = usesOf(text).some((use) => consumerOf(use)?.type === 'AssignmentExpression');
  return (
    isChanged || /\.(trim(End|Right)?|slice|substring|replace)\(/.test(textOf(text) + (source ? textOf(source) : ''))
  );
}

/** Whether lines are dropped from the array, here or through the variable that holds it. */
function isThinned(lines: Node): boolean {
  const consumer = consumerOf(lines);
  if (consumer?.type === 'VariableDeclarator') return usesOf(consumer.id).some(isThinned);
  const call = consumer && methodCallOf(consumerOf(consumer));
  if (call?.method === 'slice') return call.args.length > 1 || isThinned(call.node);
  if (call?.method === 'map') return isThinned(call.node);
  const stopsEarly =
    consumer &&
    propertyOf(consumer) === 'length' &&
    /^[\w.()'"\\, ]+ ?- ?1$/.test(textOf(consumerOf(consumer) ?? lines));
  return Boolean(stopsEarly) || /^(filter|pop|splice)$/.test(call?.method ?? '');
}

/** A test for emptiness does, and so does one that takes only the lines with a certain word. */
function skipsEmptyLines(code: Code): boolean {
  const tests = [...code.all('IfStatement'), ...code.all('ConditionalExpression')];
  return (
    code.methodCalls('filter').some(({ args: [test] }) => test && /^Boolean$|''|""/.test(textOf(test))) ||
    tests.some(({ test, consequent, alternate }) => {
      const leaves = descendantsOf(consequent).length <= 2 && /\b(continue|break|return)\b/.test(textOf(consequent));
      const asksIfEmpty = /''|""|undefined|isNaN|\.length\s*[>=!]=*\s*0|(^|[|&] )!?[\w.]+(\.trim\(\))?($| [|&])/.test(
        textOf(test),
      );
      const { operator = '', right } =
        bare(test).type === 'BinaryExpression' ? (bare(test) as NodeOf<'BinaryExpression'>) : {};
      const selects =
        literalOf(right) !== undefined &&
        (leaves ? /^(!==?|<=?)$/.test(operator) : !alternate && /^(===?|>=?)$/.test(operator));
      return asksIfEmpty || selects;
    })
  );
}

function showsExtraLine(evidence: Evidence): boolean {
  if (hasCrashed(evidence)) return /undefined|null/.test(evidence.outcome.traceback ?? '');
  const numbers = (text: string) => text.match(/\d+(\.\d+)?/g)?.map(Number) ?? [];
  const countsOneMore = evidence.mismatches.some(({ want, got }) => {
    const gaps = numbers(got).map((number, index) => number - (numbers(want)[index] ?? Number.NaN));
    return want === 'nothing' || (gaps.includes(1) && gaps.every((gap) => gap === 0 || gap === 1));
  });
  return countsOneMore || showsNan(evidence) || turnedUp(/''|\bNone\b|\bundefined\b|[ [(]0(?:\.0)?[\])]/, evidence);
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
