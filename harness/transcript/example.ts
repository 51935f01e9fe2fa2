export const OPTION_NAMES = [
  'DONT_ACCEPT_TRUE_FOR_1',
  'DONT_ACCEPT_BLANKLINE',
  'NORMALIZE_WHITESPACE',
  'ELLIPSIS',
  'SKIP',
  'IGNORE_EXCEPTION_DETAIL',
  'REPORT_UDIFF',
  'REPORT_CDIFF',
  'REPORT_NDIFF',
  'REPORT_ONLY_FIRST_FAILURE',
  'FAIL_FAST',
] as const;

export type OptionName = (typeof OPTION_NAMES)[number];

/** doctest's options. An example's own go over the run's: `{ ...run, ...example.options }`. */
export type Options = Partial<Record<OptionName, boolean>>;

/** One `>>>` statement with the output expected of it. */
export interface Example {
  /** Of the `>>>` prompt, from 1. */
  line: number;
  /** The last line of the example, expected output included. */
  endLine: number;
  /** Without prompts; ends with a newline. */
  source: string;
  /** Empty, or ends with a newline. */
  want: string;
  /** When `want` is a traceback, its last part: `ValueError: full\n`. */
  wantedException?: string;
  options: Options;
  /** From `# doctesttag: +TAG=name` comments. */
  tags: string[];
}
