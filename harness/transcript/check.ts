import { matches, matchingReading, type OpenText, plainText } from '../support/index.ts';
import type { Example, Options } from './example.ts';
import { nearestReading } from './nearest-reading.ts';

/** What running an example gave. */
export interface Got {
  output: OpenText;
  /** The last part of a traceback: `ValueError: full\n`. */
  exception?: OpenText;
}

/** The texts are the readings nearest to what was expected. Each is empty, or ends with a newline. */
export interface Comparison {
  passed: boolean;
  output: string;
  exception?: string;
}

/** Judges an example as doctest does. `runOptions` are those of the whole run; the example's own go over them. */
export function checkExample(
  example: Pick<Example, 'want' | 'wantedException' | 'options'>,
  got: Got,
  runOptions: Options = {},
): Comparison {
  const { want, wantedException } = example;
  const options = { ...runOptions, ...example.options };
  if (got.exception === undefined) {
    const { passed, reading } = compare(want, got.output, options);
    return { passed, output: reading };
  }

  // What was printed before an exception is never compared.
  const output = withFinalNewline(nearestReading(want, got.output));
  if (wantedException === undefined) {
    return { passed: false, output, exception: withFinalNewline(plainText(got.exception)) };
  }
  const wanted = plainText(got.exception).includes('. Did you ') ? wantedException : withoutSuggestion(wantedException);
  const { passed, reading } = compare(wanted, got.exception, options);
  const isRightType = () => matches(exceptionName(wantedException), exceptionName(reading), options);
  return { passed: passed || (options.IGNORE_EXCEPTION_DETAIL === true && isRightType()), output, exception: reading };
}

const SUGGESTION = /^((?:Name|UnboundLocal|Attribute|Import)Error: .*?)\. Did you (?:mean:|forget to import) .*$/gm;

/**
 * From 3.12 on, a traceback adds a guess at a misspelt name to the exception's message. It is drawn from every
 * attribute that the Python object had, private ones too, so it is no part of the answer.
 */
export function withoutSuggestion(exception: string): string {
  return exception.replace(SUGGESTION, '$1');
}

/** The verdict is always doctest's own comparison, made on one reading: the search only proposes which. */
function compare(want: string, got: OpenText, options: Options): { passed: boolean; reading: string } {
  const unended = plainText(got);
  const plain = withFinalNewline(unended);
  const passed = matches(want, plain, options);
  if (passed || typeof got === 'string') return { passed, reading: plain };
  const ended = plain === unended ? got : [got, '\n'];
  const reading = matchingReading(want, ended, options) ?? nearestReading(want, ended);
  return { passed: matches(want, reading, options), reading };
}

/** Expected output cannot say that the last newline is missing. */
function withFinalNewline(text: string): string {
  return text === '' || text.endsWith('\n') ? text : `${text}\n`;
}

/** `Error` in `module.Error: detail`. */
function exceptionName(exception: string): string {
  const [qualified = ''] = exception.split(/[:\n]/, 1);
  return qualified.slice(qualified.lastIndexOf('.') + 1);
}
