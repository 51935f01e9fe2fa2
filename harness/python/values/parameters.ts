/** Matches the arguments of a call to the parameters of a function written in Python. */
import type { Parameter } from '../syntax/ast.ts';
import { type Raised, typeError } from './exception.ts';
import type { Keywords, Value } from './object.ts';

export interface Formal {
  name: string;
  kind: Parameter['kind'];
  isOptional: boolean;
}

export interface Binding {
  /** One for each parameter; `undefined` for one that was left out, and for `*args` and `**kwargs`. */
  values: (Value | undefined)[];
  extraArgs: Value[];
  extraKeywords: [string, Value][];
}

export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

const isPositional = ({ kind }: Formal) => kind === 'positional' || kind === 'positional-only';
const isNamed = ({ kind }: Formal) => kind === 'positional' || kind === 'keyword-only';

export function arityOf(formals: readonly Formal[]): { required: number; most: number } {
  const positional = formals.filter(isPositional);
  const most = formals.some(({ kind }) => kind === 'rest') ? Number.POSITIVE_INFINITY : positional.length;
  return { required: positional.filter((formal) => !formal.isOptional).length, most };
}

export function bindArguments(
  name: string,
  formals: readonly Formal[],
  args: readonly Value[],
  keywords: Keywords,
): Binding {
  const values = formals.map((formal, index) => (isPositional(formal) ? args[index] : undefined));
  const extraKeywords: [string, Value][] = [];
  for (const [keyword, value] of keywords) {
    const index = formals.findIndex((formal) => formal.name === keyword && isNamed(formal));
    if (index < 0 && formals.at(-1)?.kind !== 'keyword-rest') throw unexpected(name, formals, keyword, keywords);
    if (values[index] !== undefined) throw typeError(`${name}() got multiple values for argument '${keyword}'`);
    if (index < 0) extraKeywords.push([keyword, value]);
    else values[index] = value;
  }
  const extraArgs = args.slice(formals.findLastIndex(isPositional) + 1);
  if (extraArgs.length > 0 && !formals.some(({ kind }) => kind === 'rest')) {
    throw tooMany(name, formals, args.length, values);
  }
  const missing = formals.filter((formal, index) => values[index] === undefined && !formal.isOptional);
  if (missing.length > 0) throw tooFew(name, missing);
  return { values, extraArgs, extraKeywords };
}

function unexpected(name: string, formals: readonly Formal[], keyword: string, keywords: Keywords): Raised {
  const misplaced = formals.filter((formal) => formal.kind === 'positional-only' && keywords.has(formal.name));
  if (misplaced.length === 0) return typeError(`${name}() got an unexpected keyword argument '${keyword}'`);
  const names = misplaced.map((formal) => formal.name).join(', ');
  return typeError(`${name}() got some positional-only arguments passed as keyword arguments: '${names}'`);
}

function tooMany(name: string, formals: readonly Formal[], count: number, values: Binding['values']): Raised {
  const { required: least, most } = arityOf(formals);
  const wanted =
    least === most ? countOf(most, 'positional argument') : `from ${least} to ${most} positional arguments`;
  const named = formals.filter(({ kind }, index) => kind === 'keyword-only' && values[index] !== undefined).length;
  const given =
    named === 0
      ? `${count} ${count === 1 ? 'was' : 'were'}`
      : `${countOf(count, 'positional argument')} (and ${countOf(named, 'keyword-only argument')}) were`;
  return typeError(`${name}() takes ${wanted} but ${given} given`);
}

function tooFew(name: string, missing: readonly Formal[]): Raised {
  const positional = missing.filter(isPositional);
  const names = (positional.length > 0 ? positional : missing).map((formal) => `'${formal.name}'`);
  const list = names.length < 3 ? names.join(' and ') : `${names.slice(0, -1).join(', ')}, and ${names.at(-1)}`;
  const noun = `required ${positional.length > 0 ? 'positional' : 'keyword-only'} argument`;
  return typeError(`${name}() missing ${countOf(names.length, noun)}: ${list}`);
}
