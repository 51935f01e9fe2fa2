import type { Context } from '../context.ts';
import type { PythonVersion } from '../host.ts';
import type { Keywords, Value } from './object.ts';
import type { PyType } from './type.ts';

/** Checks the arguments of a call and puts them in order, with `undefined` for each that was left out. */
export type Signature = (
  name: string,
  args: readonly Value[],
  keywords: Keywords,
  cx?: Context,
) => readonly (Value | undefined)[];

/** A method takes its arguments as they come, or else through a signature. Returning nothing is returning `None`. */
export type Method<Self> =
  | ((cx: Context, self: Self, args: readonly Value[], keywords: Keywords) => Value | undefined)
  | readonly [Signature, (cx: Context, self: Self, ...args: Value[]) => Value | undefined];

export type Methods<Self> = Readonly<Record<string, Method<Self>>>;

/** What a type offers by name, beside the protocol methods of its objects. */
export interface TypeDefinition<Self = never> {
  construct?: Method<PyType>;
  methods?: Methods<Self>;
  classMethods?: Methods<PyType>;
  properties?: Readonly<Record<string, (cx: Context, self: Self) => Value>>;
  /** The attributes of the class itself, such as `date.min`. */
  constants?: Readonly<Record<string, () => Value>>;
  /** The attributes that the type has in CPython and not here, between spaces. They are refused by name. */
  lacks?: string;
  /** The methods that came after 3.11, each with its version. */
  since?: Readonly<Record<string, PythonVersion>>;
  /** In CPython one can assign to any attribute of its objects. Here that is refused. */
  takesNewAttributes?: true;
  /** CPython writes its methods in Python, so they show as ordinary ones. */
  isWrittenInPython?: true;
}

export function invoke<Self>(
  cx: Context,
  method: Method<Self>,
  name: string,
  self: Self,
  args: readonly Value[],
  keywords: Keywords,
): Value {
  if (typeof method === 'function') return method(cx, self, args, keywords) ?? null;
  const [signature, run] = method;
  // Each `undefined` stands for a parameter that `run` declares as optional.
  return run(cx, self, ...(signature(name, args, keywords, cx) as Value[])) ?? null;
}

/** Looks in a table without finding what every JavaScript object inherits, such as `constructor`. */
export function lookUp<T>(table: Readonly<Record<string, T>> | undefined, name: string): T | undefined {
  return table && Object.hasOwn(table, name) ? table[name] : undefined;
}

/** Whether the running version has this method of a type, or this function of a module. */
export function existsYet(cx: Context, { since }: Pick<TypeDefinition, 'since'>, name: string): boolean {
  const version = lookUp(since, name);
  return version === undefined || cx.since(version);
}

export function isSpecialName(name: string): boolean {
  return /^__\w+__$/.test(name);
}

export function wordsIn(names: string): string[] {
  return names.match(/\S+/g) ?? [];
}

/** Whether a name is among those that a string lists between white space. */
export function isListed(names: string | undefined, name: string): boolean {
  return names?.includes(name) === true && wordsIn(names).includes(name);
}

export function mapTable<From, To>(
  table: Readonly<Record<string, From>>,
  change: (entry: From, name: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(table).map(([name, entry]) => [name, change(entry, name)]));
}
