import type { Node } from 'oxc-parser';

/** Where a value comes from: a piece of the student's code, or one of the kinds below. */
export type Origin = Node | Variable | Member | Module | Contents | Argument | Outside;

export interface Variable {
  type: 'variable';
  /** All that is ever assigned to it, or stored in it. */
  origins: Origin[];
}

/** A property or an export. With no name it may be any. */
export interface Member {
  type: 'member';
  of: Origin;
  name?: string;
}

export interface Module {
  type: 'module';
  exports: Map<string, Variable>;
  /** From `export *` and `module.exports =`. */
  includes: Origin[];
  kind: 'es' | 'commonjs' | 'built-in';
}

/** What a value holds, rather than what it is: `value` in `table.push(value)` or `table.name = value`. */
export interface Contents {
  type: 'contents';
  value: Origin;
  name?: string;
}

/** Whatever a function is called with. */
export interface Argument {
  type: 'argument';
  of: Node;
}

/** A name that the student's code uses and does not define, such as a built-in. */
export interface Outside {
  type: 'outside';
  name: string;
}

export function variableIn(table: Map<string, Variable>, name: string): Variable {
  return entryIn(table, name, () => ({ type: 'variable', origins: [] }));
}

export function entryIn<Key, Entry>(table: Map<Key, Entry>, key: Key, make: () => NoInfer<Entry>): Entry {
  const entry = table.get(key) ?? make();
  table.set(key, entry);
  return entry;
}
