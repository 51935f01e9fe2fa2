import { InvalidPython, Unsupported } from './errors.ts';
import { analyse } from './parse.ts';
import { namesBoundBy, type Resolution } from './resolver.ts';
import type { Use } from './scope.ts';

/** What an example does with global names, in its own functions and comprehensions too. */
export interface Names {
  /** Built-ins included. */
  reads: ReadonlySet<string>;
  /** Assigned, defined, imported by name or deleted. */
  binds: ReadonlySet<string>;
  /** By `=`, `+=` or `:=`, from an expression that contains a call. */
  assignedFromCall: ReadonlySet<string>;
  imports: readonly ImportedModule[];
}

export interface ImportedModule {
  module: string;
  /** The names that the import binds: `import m as x` and `from m import f as x` both give `['x']`. */
  names: readonly string[] | '*';
}

/** Every student is run on the same examples. */
const known = new Map<string, Names>();

/** An example that does not parse uses no names. */
export function namesIn(source: string): Names {
  const names = known.get(source) ?? summarize(resolve(source));
  known.set(source, names);
  return names;
}

function resolve(source: string): Resolution {
  try {
    return analyse(source, true).names;
  } catch (error) {
    if (error instanceof InvalidPython || error instanceof Unsupported) return { scopes: [], imports: [], errors: [] };
    throw error;
  }
}

function summarize({ scopes, imports }: Resolution): Names {
  const globals = (...uses: Use[]) =>
    new Set(scopes.flatMap((scope) => scope.namesWith(...uses).filter((name) => scope.isGlobal(name))));
  return {
    reads: globals('read', 'updated'),
    binds: globals('assigned', 'imported'),
    assignedFromCall: globals('assigned-from-call'),
    imports: imports.flatMap(modulesOf),
  };
}

function modulesOf(node: Resolution['imports'][number]): ImportedModule[] {
  const names = namesBoundBy(node);
  if (node.kind === 'import-from') return [{ module: node.module, names: node.names === '*' ? '*' : names }];
  return node.modules.map(({ name }, index) => ({ module: name, names: names.slice(index, index + 1) }));
}
