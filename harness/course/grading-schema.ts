import * as v from 'valibot';
import type { LimitName } from '../support/index.ts';
import { suggestion } from '../support/index.ts';
import { LANGUAGES } from './model.ts';

/** valibot's own object schemas accept arrays. */
const anObject = v.custom<Record<string, unknown>>(
  (input) => typeof input === 'object' && input !== null && !Array.isArray(input),
  'must be an object: { ... }.',
);

function section<const Entries extends v.ObjectEntries>(entries: Entries) {
  const keys = Object.keys(entries);
  const unknownKey = ({ input }: v.StrictObjectIssue) =>
    `is not a known key.${suggestion(String(input), keys) || ` The keys here are ${keys.join(', ')}.`}`;
  return v.pipe(anObject, v.partial(v.strictObject(entries, unknownKey)));
}

function between(least: number, most: number) {
  const message = `must be a number from ${least} to ${most}.`;
  return v.pipe(v.number(message), v.minValue(least, message), v.maxValue(most, message));
}

const count = (least: number, most: number) => v.pipe(between(least, most), v.integer('must be a whole number.'));
const weight = between(0, 1_000_000);
const NOT_A_NAME = 'must be the name of a function, such as "average".';
/** A method may be given with its class: `Tally.bump`. */
const QUALIFIED_NAME = /^[\p{ID_Start}_$](?:\.?[\p{ID_Continue}$])*$/u;
const functionName = v.pipe(v.string(NOT_A_NAME), v.regex(QUALIFIED_NAME, NOT_A_NAME));

const mustReturn = v.boolean('must be true or false.');
const NOT_LANGUAGES = 'must be a list of languages, such as ["typescript", "python"].';
const languages = v.pipe(
  v.array(v.picklist(LANGUAGES, 'must be "typescript" or "python".'), NOT_LANGUAGES),
  v.nonEmpty(NOT_LANGUAGES),
);

const limits = {
  steps: count(1000, 100_000_000_000),
  seconds: between(0.1, 3600),
  memoryMb: count(16, 2048),
  outputKb: count(1, 65_536),
  filesKb: count(1, 262_144),
  sourceKb: count(1, 16_384),
  valueItems: count(1, 100_000_000),
} satisfies Record<LimitName, unknown>;

const exercise = section({
  weight,
  function: functionName,
  mustCall: v.array(functionName, 'must be a list of names, such as ["average"].'),
  mustReturn,
});

export const GradingSchema = section({
  weight,
  credit: v.picklist(['all-or-nothing', 'proportional'], 'must be "all-or-nothing" or "proportional".'),
  languages,
  mustReturn,
  limits: section(limits),
  // As a Map, because valibot's `record` drops keys such as "constructor", which is a fair name for an exercise.
  exercises: v.pipe(
    anObject,
    v.transform((object) => new Map(Object.entries(object))),
    v.map(v.string(), exercise),
  ),
});

export type Grading = v.InferOutput<typeof GradingSchema>;
