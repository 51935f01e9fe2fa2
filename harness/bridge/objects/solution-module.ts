import {
  type Context,
  isBuiltinName,
  PyObject,
  type PyType,
  TYPES,
  Unsupported,
  type Value,
} from '../../python/index.ts';
import { GuestDamaged } from '../../sandbox/index.ts';
import type { OpenText } from '../../support/index.ts';
import type { Bridge } from '../bridge.ts';
import type { Id } from '../wire.ts';
import { SolutionInstance } from './solution-instance.ts';

export interface StarImports {
  /** The built-ins that `from m import *` may replace: those that are an exercise's own function. */
  mayShadow: readonly string[];
  /** Told of each such name that the module does not export. */
  onMissing(name: string): void;
}

/** A solution file, as the transcript imports it. */
export class SolutionModule extends PyObject {
  private readonly id: Id;

  /** Loads and runs the file. */
  constructor(
    private readonly bridge: Bridge,
    private readonly name: string,
    private readonly path: string,
    valueItems: number,
    private readonly starImports: StarImports,
  ) {
    super();
    bridge.sandbox.modules.allow(path);
    bridge.moduleNames.set(path, name);
    const exports = bridge.ask(() => ['import', path, valueItems]);
    if (!(exports instanceof SolutionInstance)) throw new GuestDamaged('its exports were unreadable');
    this.id = exports.id;
  }

  get type(): PyType {
    return TYPES.module;
  }

  override getAttribute(_cx: Context, name: string): Value | undefined {
    if (name === '__name__') return this.name;
    if (name === '__file__') return this.path;
    const value = this.bridge.ask(() => ['get', this.id, name]);
    if (value === undefined) this.bridge.trace.missingExport = { path: this.path, name };
    return value;
  }

  override setAttribute(): boolean {
    throw new Unsupported('assigning to a name inside a solution module');
  }

  /** A solution that replaced `print` or `round` could silence the checks that use them. */
  override exportedNames(): readonly string[] {
    const { mayShadow, onMissing } = this.starImports;
    const names = this.bridge.namesOf(this.id).filter((name) => !name.startsWith('_'));
    for (const name of mayShadow) if (!names.includes(name)) onMissing(name);
    return names.filter((name) => !isBuiltinName(name) || mayShadow.includes(name));
  }

  override repr(): OpenText {
    return `<module '${this.name}' from '${this.path}'>`;
  }
}
