/** Mistakes that show in how two texts differ. */
import { plainText } from '../../support/index.ts';
import { calledText, type Evidence, type Mismatch } from '../evidence.ts';

const NUMBER = /-?\d+(?:\.\d+)?(?:e[-+]?\d+)?/g;
/** At the end of a line, or of a string as `repr` shows it. */
const TRAILING_SPACE = /(?<=\S)[ \t]+(?=$|\\n|['"](?:$|[,:\])}]))/gm;
const POINT_ZERO = /(?<=\d)\.0(?!\d)/g;
const QUOTED_NUMBER = /'(-?\d+(?:\.\d+)?)'/g;
/** How Python refuses to compute with a string. */
const STRING_FOR_NUMBER =
  /(operand|not supported between|format code|concatenate|real number|type str).*(\bstr\b|__round__)|concatenate str/;
const TO_FIXED = "toFixed gives a string, and a number is expected here. Use round(x, digits) from 'docgrade/python'.";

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

export function numberAsText({ mismatches, program }: Evidence): string | undefined {
  const unquoted = (text: string) => text.replace(QUOTED_NUMBER, '$1').replace(NUMBER, (digits) => String(+digits));
  const quotes = (text: string) => text.match(QUOTED_NUMBER)?.length ?? 0;
  if (!mismatches.some(({ want, got }) => quotes(got) > quotes(want) && unquoted(want) === unquoted(got)))
    return undefined;
  return program.mentions('.toFixed(')
    ? TO_FIXED
    : 'This is a string where a number is expected. Number(text) converts it.';
}

/** The string was not shown with its quotes: the transcript computed with it, asked for its type or printed it. */
export function toFixedResult(evidence: Evidence): string | undefined {
  const { example, execution, outcome, trace, mismatches, program } = evidence;
  const { interruption } = execution;
  const result = trace.call?.result;
  const isOtherText = typeof result === 'string' && !/^-?[\d.]+$/.test(result);
  if (!program.mentions('.toFixed(') || outcome.crash || isOtherText) return undefined;
  if (interruption) {
    const isItsDoing = typeof result === 'string' || calledText(trace).includes('.toFixed(');
    const isRefused = interruption.kind === 'exception' && STRING_FOR_NUMBER.test(plainText(interruption.summary));
    return isItsDoing && isRefused ? TO_FIXED : undefined;
  }
  if (typeof result !== 'string') return undefined;
  const wasPadded = mismatches.some(
    ({ want, got }) => got.trim() === result && Number.parseFloat(want) === Number(result),
  );
  return wasPadded || /\bfloat\b/.test(example.source + example.want) ? TO_FIXED : undefined;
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
function differsInNumbers({ want, got }: Mismatch, way: (want: number, got: number) => boolean): boolean {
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
