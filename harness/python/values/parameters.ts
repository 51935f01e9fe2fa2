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
  if (misplaced.length === 0) {
    const raised = typeError(unexpectedKeyword(`${name}()`, keyword, []));
    return nearestName(keyword, formals)
      ? raised.rewordedIn(13, unexpectedKeyword(`${name}()`, keyword, formals))
      : raised;
  }
  const names = misplaced.map((formal) => formal.name).join(', ');
  return typeError(`${name}() got some positional-only arguments passed as keyword arguments: '${names}'`);
}

/** CPython 3.13 suggests the parameter that was probably meant. */
export function unexpectedKeyword(subject: string, keyword: string, formals: readonly Formal[]): string {
  const meant = nearestName(keyword, formals);
  return `${subject} got an unexpected keyword argument '${keyword}'${meant ? `. Did you mean '${meant}'?` : ''}`;
}

/** CPython's own choice: the first of the nearest names, if about a third of it or less has to change. */
function nearestName(keyword: string, formals: readonly Formal[]): string | undefined {
  let best: { name: string; distance: number } | undefined;
  for (const { name } of formals.filter(isNamed)) {
    const distance = editDistance(keyword, name);
    const most = Math.min((keyword.length + name.length + 3) / 3, (best?.distance ?? Infinity) - 1);
    if (distance <= most) best = { name, distance };
  }
  return best?.name;
}

/** Levenshtein's distance, where an edit costs 2 and a change of case 1. */
function editDistance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, at) => 2 * at);
  for (const a of from) {
    const next = [(row[0] ?? 0) + 2];
    for (const [at, b] of [...to].entries()) {
      const change = a === b ? 0 : a.toLowerCase() === b.toLowerCase() ? 1 : 2;
      next.push(Math.min((row[at] ?? 0) + change, (row[at + 1] ?? 0) + 2, (next[at] ?? 0) + 2));
    }
    row = next;
  }
  return row.at(-1) ?? 0;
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
