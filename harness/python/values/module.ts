import type { OpenText } from '../../support/index.ts';
import type { Context } from '../context.ts';
import type { PythonVersion } from '../host.ts';
import { Unsupported } from '../syntax/errors.ts';
import { existsYet, isListed, lookUp, type Methods, wordsIn } from './definition.ts';
import { LibraryFunction, NativeFunction } from './native-function.ts';
import { PyObject, type Value } from './object.ts';
import { type PyType, TYPES } from './type.ts';

export interface ModuleDefinition {
  functions?: Methods<null>;
  /** CPython writes its functions in Python, so they show as ordinary ones. */
  isWrittenInPython?: true;
  values?: Readonly<Record<string, Value>>;
  /** The functions that came after 3.11, each with its version. */
  since?: Readonly<Record<string, PythonVersion>>;
  /** The names that the module has in CPython and not here, between spaces. They are refused by name. Without it, any name is. */
  lacks?: string;
}

/** A module of our own library. It never changes, so all interpreters share it. */
export class LibraryModule extends PyObject {
  readonly #members: Readonly<Record<string, Value>>;

  constructor(
    readonly name: string,
    private readonly definition: ModuleDefinition,
  ) {
    super();
    const prefix = name === 'builtins' ? '' : `${name}.`;
    const Kind = definition.isWrittenInPython ? LibraryFunction : NativeFunction;
    const functions = Object.entries(definition.functions ?? {}).map(
      ([key, method]) => [key, new Kind(prefix + key, method, null)] as const,
    );
    this.#members = { ...Object.fromEntries(functions), ...definition.values };
  }

  get type(): PyType {
    return TYPES.module;
  }

  get lackingNames(): string[] {
    if (this.definition.lacks === undefined) throw new Unsupported(`from ${this.name} import *`);
    return wordsIn(this.definition.lacks);
  }

  member(name: string): Value | undefined {
    return lookUp(this.#members, name);
  }

  lacks(name: string): boolean {
    return this.definition.lacks === undefined || isListed(this.definition.lacks, name);
  }

  override exportedNames(): string[] {
    return Object.keys(this.#members);
  }

  override getAttribute(cx: Context, name: string): Value | undefined {
    if (!existsYet(cx, this.definition, name)) return undefined;
    const member = name === '__name__' ? this.name : this.member(name);
    if (member !== undefined) return member;
    if (this.lacks(name) || name.startsWith('_')) throw new Unsupported(`${this.name}.${name}`);
    return undefined;
  }

  override setAttribute(): never {
    throw new Unsupported(`changing the module '${this.name}'`);
  }

  override deleteAttribute(): never {
    return this.setAttribute();
  }

  override repr(): OpenText {
    throw new Unsupported('showing a module');
  }
}
