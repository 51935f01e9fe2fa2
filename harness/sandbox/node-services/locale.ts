import { asList, asOneOf, asText, shortText } from './arguments.ts';
import { askNode } from './node-error.ts';

const FORMATS = [
  'Collator',
  'DateTimeFormat',
  'ListFormat',
  'NumberFormat',
  'PluralRules',
  'RelativeTimeFormat',
  'Segmenter',
] as const;
const FORMAT_METHODS = ['format', 'formatToParts', 'select', 'segment', 'resolvedOptions'] as const;
const DATE_METHODS = ['toLocaleString', 'toLocaleDateString', 'toLocaleTimeString'] as const;

export type FormatName = (typeof FORMATS)[number];
export type FormatMethod = (typeof FORMAT_METHODS)[number];

const MOST_FORMATS_KEPT = 100;
/** Collation can take quadratic time, and no limit interrupts it. Beyond this length, order goes by UTF-16 unit. */
const LONGEST_COLLATED = 2000;

/** `settings` is `[locales, options]` in JSON. What it leaves open is fixed here, not taken from the machine. */
function pinned(settings: unknown): [string[], object] {
  const [locales, options] = JSON.parse(shortText(settings, 'options'));
  return [[...Intl.getCanonicalLocales(locales ?? []), 'en-US'], { timeZone: 'UTC', ...options }];
}

// Making one is slow, and it holds no state, so all transcripts share them.
const formats = new Map<string, object>();

function formatFor(name: FormatName, settings: unknown): object {
  const key = name + asText(settings, 'options');
  const format = formats.get(key) ?? Reflect.construct(Intl[name], pinned(settings));
  if (formats.size > MOST_FORMATS_KEPT) formats.clear();
  formats.set(key, format);
  return format;
}

function collation(settings: unknown): (a: string, b: string) => number {
  const { compare } = formatFor('Collator', settings) as Intl.Collator;
  return (a, b) => {
    const [restOfA, restOfB] = [a.slice(LONGEST_COLLATED), b.slice(LONGEST_COLLATED)];
    const order = compare(a.slice(0, LONGEST_COLLATED), b.slice(0, LONGEST_COLLATED));
    return order || Number(restOfA > restOfB) - Number(restOfA < restOfB);
  };
}

/** Each string's place in order. Strings that compare equal share one. */
function ranks(strings: string[], compare: (a: string, b: string) => number): [string, number][] {
  let previous = '';
  let rank = 0;
  return strings.toSorted(compare).map((text) => {
    if (compare(previous, text) !== 0) rank++;
    previous = text;
    return [text, rank];
  });
}

/** JSON has no `NaN`, `-0` or bigint, so numbers arrive as `{ number: '-0' }` and `{ bigint: '12' }`. */
function reviveNumber(_key: string, value: { number?: string; bigint?: string } | null): unknown {
  if (value?.number) return Number(value.number);
  return value?.bigint ? BigInt(value.bigint) : value;
}

/** Each segment repeats the whole input, which would make the answer quadratic. */
function withoutInput(segments: Intl.Segments): object[] {
  return Array.from(segments, ({ input: _input, ...segment }) => segment);
}

const ISO_DATE = /^(\d{4}|[+-]\d{6})(-\d\d){0,2}$/;
const ISO_DATE_AND_TIME = /^[+-]?[\d-]+T[\d:.]+$/i;
const TIME_ZONE = /(?<![a-z])(Z|UTC?|GMT|[ECMP][SD]T)(?![a-z])|:\d\d(\.\d+)?\s*([ap]m\s*)?[+-]\d/i;

/** Node reads a date with no time zone in the machine's own, so this names UTC. */
function withTimeZone(date: string): string {
  if (ISO_DATE.test(date) || TIME_ZONE.test(date)) return date;
  return ISO_DATE_AND_TIME.test(date) ? `${date}Z` : `${date} UTC`;
}

/** Node's answers where they depend on a locale or a time zone, given as in `en-US` and UTC. */
export const localeServices = {
  collate: (settings: unknown, a: unknown, b: unknown) =>
    askNode(() => collation(settings)(asText(a, 'a'), asText(b, 'b'))),

  rank(settings: unknown, list: unknown) {
    const strings = asList(list, 'strings').map((text) => asText(text, 'string'));
    return askNode(() => ranks(strings, collation(settings)));
  },

  format: (name: unknown, settings: unknown, method: unknown, args: unknown): unknown =>
    askNode(() => {
      const format = formatFor(asOneOf(name, FORMATS), settings);
      const values = JSON.parse(shortText(args, 'value'), reviveNumber);
      const result: unknown = Reflect.apply(Reflect.get(format, asOneOf(method, FORMAT_METHODS)), format, values);
      return method === 'segment' ? withoutInput(result as Intl.Segments) : result;
    }),

  formatDate: (method: unknown, settings: unknown, time: unknown) =>
    askNode(() => new Date(Number(time ?? Number.NaN))[asOneOf(method, DATE_METHODS)](...pinned(settings))),

  /** Null, once in JSON, for a text that is no date. */
  parseDate: (text: unknown): number | null => Date.parse(withTimeZone(asText(text, 'date').slice(0, 1000))),
};
