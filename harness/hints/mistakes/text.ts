/** Mistakes that show in how two texts differ. */

import type { Node } from 'oxc-parser';
import { plainText } from '../../support/index.ts';
import { type Evidence, type Mismatch, turnedUp } from '../evidence.ts';
import { calledName, cited, consumerOf, literalOf, placeOf } from '../syntax.ts';

const NUMBER = /-?\d+(?:\.\d+)?(?:e[-+]?\d+)?/g;
/** At the end of a line, or of a string as `repr` shows it. */
const TRAILING_SPACE = /(?<=\S)[ \t]+(?=$|\\n|['"](?:$|[,:\])}]))/gm;
const POINT_ZERO = /(?<=\d)\.0(?!\d)/g;
const QUOTED_NUMBER = /'(-?\d+(?:\.\d+)?)'/g;
/** How Python refuses to compute with a string. */
const STRING_FOR_NUMBER =
  /(operand|not supported between|format code|concatenate|real number|type str).*(\bstr\b|__round__)|concatenate str/;
const TO_FIXED = "toFixed gives a string, and a number is expected here. Use round(x, digits) from 'docgrade/python'.";

export const NEEDS_BACKTICKS = `\${...} is filled in only between backticks.`;

/** One in which the pattern makes the only difference. */
function onlyIn(pattern: RegExp, { mismatches }: Evidence): Mismatch | undefined {
  return mismatches.find(({ want, got }) => want.replace(pattern, '') === got.replace(pattern, ''));
}

export function trailingSpace(evidence: Evidence): string | undefined {
  const mismatch = onlyIn(TRAILING_SPACE, evidence);
  if (!mismatch) return undefined;
  return mismatch.got.length > mismatch.want.length
    ? 'Your text has a space at the end that the expected text does not. It is invisible, but it counts.'
    : 'The expected text has a space at the end that yours lacks. It is invisible, but it counts.';
}

export function pointZero(evidence: Evidence): string | undefined {
  const mismatch = onlyIn(POINT_ZERO, evidence);
  if (!mismatch || mismatch.want.length < mismatch.got.length) return undefined;
  const gotten = mismatch.got.match(NUMBER) ?? [];
  const whole = mismatch.want
    .match(NUMBER)
    ?.find((number, index) => number === `${gotten[index]}.0`)
    ?.slice(0, -2);
  if (whole === undefined) return undefined;
  return `In text, JavaScript writes ${whole} where Python writes ${whole}.0. Use formatFloat(x) from 'docgrade/python'.`;
}

/** In a text, `toFixed` has cut a number short or padded it. */
export function fixedDecimals({ mismatches, code }: Evidence): string | undefined {
  const [call] = code.methodCalls('toFixed');
  const digits = literalOf(call?.args[0]);
  if (!call || typeof digits !== 'number' || digits > 20 || isConverted(call.node)) return undefined;
  for (const { want, got } of mismatches.filter(
    (each) => each.want.replace(NUMBER, '0') === each.got.replace(NUMBER, '0'),
  )) {
    const [wanted = [], gotten = []] = [want, got].map((text) => text.match(NUMBER) ?? undefined);
    const pairs = wanted.map((number, index) => [number, gotten[index]]).filter(([a, b]) => a !== b);
    if (pairs.length === 0 || !pairs.every(([a, b]) => a?.includes('.') && Number(a).toFixed(digits) === b)) continue;
    return `toFixed(${digits}) at ${placeOf(call.node)} writes ${pairs[0]?.[1]} for ${pairs[0]?.[0]}. formatFloat(x) from 'docgrade/python' writes a number as Python does, with all its decimals and no more.`;
  }
  return undefined;
}

function isConverted(text: Node): boolean {
  const consumer = consumerOf(text);
  return consumer?.type === 'UnaryExpression' || /^(Number|parseFloat)$/.test(calledName(consumer) ?? '');
}

export function numberAsText({ mismatches, code }: Evidence): string | undefined {
  const unquoted = (text: string) => text.replace(QUOTED_NUMBER, '$1').replace(NUMBER, (digits) => String(+digits));
  const quotes = (text: string) => text.match(QUOTED_NUMBER)?.length ?? 0;
  if (!mismatches.some(({ want, got }) => quotes(got) > quotes(want) && unquoted(want) === unquoted(got)))
    return undefined;
  return code.methodCalls('toFixed').length > 0
    ? TO_FIXED
    : 'This is a string where a number is expected. Number(text) converts it.';
}

/** The string was not shown with its quotes: the transcript computed with it, asked for its type or printed it. */
export function toFixedResult(evidence: Evidence): string | undefined {
  const { example, execution, outcome, trace, mismatches, code } = evidence;
  const { interruption } = execution;
  const result = trace.call?.result;
  const isOtherText = typeof result === 'string' && !/^-?[\d.]+$/.test(result);
  if (code.methodCalls('toFixed').length === 0 || outcome.crash || isOtherText) return undefined;
  if (interruption) {
    const isRefused = interruption.kind === 'exception' && STRING_FOR_NUMBER.test(plainText(interruption.summary));
    return isRefused ? TO_FIXED : undefined;
  }
  if (typeof result !== 'string') return undefined;
  const wasPadded = mismatches.some(
    ({ want, got }) => got.trim() === result && Number.parseFloat(want) === Number(result),
  );
  return wasPadded || /\bfloat\b/.test(example.source + example.want) ? TO_FIXED : undefined;
}

export function placeholderInQuotes(evidence: Evidence): string | undefined {
  const text = evidence.code.all('Literal').find(({ value }) => typeof value === 'string' && /\$\{.+\}/.test(value));
  if (!text || !turnedUp(/\$\{/, evidence)) return undefined;
  return `${cited(text)} is in ordinary quotes. ${NEEDS_BACKTICKS}`;
}

export function lastDigit({ mismatches }: Evidence): string | undefined {
  if (!mismatches.some((mismatch) => differsInNumbers(mismatch, isNear))) return undefined;
  return 'The numbers differ only in their last digits, as floats do when they are computed another way. Round where the statement says to, or else follow its order of operations.';
}

export function notRounded({ mismatches }: Evidence): string | undefined {
  if (!mismatches.some((mismatch) => differsInNumbers(mismatch, isRoundedFrom))) return undefined;
  return "Your number has more decimals than the expected one. Where the statement says to round, use round(x, digits) from 'docgrade/python'.";
}

/** Whether only numbers differ, and each pair of them in this way. */
export function differsInNumbers({ want, got }: Mismatch, way: (want: number, got: number) => boolean): boolean {
  if (want.replace(NUMBER, '0') !== got.replace(NUMBER, '0')) return false;
  const [wanted = [], gotten = []] = [want, got].map((text) => text.match(NUMBER)?.map(Number));
  const pairs = wanted.map((a, index) => [a, gotten[index] ?? Number.NaN] as const).filter(([a, b]) => a !== b);
  return pairs.length > 0 && pairs.every(([a, b]) => way(a, b));
}

function isNear(a: number, b: number): boolean {
  // A difference that should have been zero leaves its error behind.
  if (a === 0) return Math.abs(b) < 1e-14;
  return !(Number.isInteger(a) && Number.isInteger(b)) && Math.abs(a - b) <= 1e-12 * Math.max(Math.abs(a), Math.abs(b));
}

/** One more decimal could be any wrong answer. */
function isRoundedFrom(want: number, got: number): boolean {
  const decimals = (x: number) => /\.(\d+)$/.exec(String(x))?.[1]?.length ?? 0;
  const digits = Math.max(1, decimals(want));
  return decimals(got) > digits + 1 && Math.abs(want - got) <= 0.5000001 / 10 ** digits;
}

export function words(text: string): string[] {
  return text.replace(POINT_ZERO, '').match(/[\p{L}\d.-]+/gu) ?? [];
}

/** Whether the same words and numbers are there, in another order. */
export function isReordering({ want, got }: Mismatch): boolean {
  return words(want).join() !== words(got).join() && words(want).sort().join() === words(got).sort().join();
}
