/** A course's own Python module, which its transcripts import for their checks. */
import { plainText } from '../../support/index.ts';
import type { Context } from '../context.ts';
import { textOf } from '../operations/convert.ts';
import { collect } from '../operations/iterate.ts';
import { Unsupported } from '../syntax/errors.ts';
import { exceptionText, type Raised } from '../values/exception.ts';
import { PyObject, type Value } from '../values/object.ts';
import { type PyType, TYPES } from '../values/type.ts';
import { type Namespace, newNamespace } from './frame.ts';

/** A mistake in a helper. Like a refusal it gives the verdict `error`, since no student can mend it. */
export class BrokenHelper extends Unsupported {
  constructor(place: string, problem: string) {
    super(problem);
    this.message = `the course's helper fails in ${place}: ${problem}`;
    this.isPlaced = true;
  }

  static from(cx: Context, { exception, helperPlace = '' }: Raised): BrokenHelper {
    return new BrokenHelper(helperPlace, plainText(exceptionText(cx, exception)).trimEnd());
  }
}

export class HelperModule extends PyObject {
  readonly namespace: Namespace;
  /** Whether it imports a solution, which may then be the cause of whatever goes wrong in it. */
  usesSolution = false;

  constructor(
    cx: Context,
    readonly name: string,
    readonly file: string,
  ) {
    super();
    this.namespace = newNamespace(cx, this);
    this.namespace.globals.set('__name__', name).set('__file__', file);
  }

  get type(): PyType {
    return TYPES.module;
  }

  placeOf(line: number): string {
    return `${this.file}, line ${line}`;
  }

  override getAttribute(_cx: Context, name: string): Value | undefined {
    return this.namespace.globals.get(name);
  }

  override setAttribute(_cx: Context, name: string, value: Value): boolean {
    this.namespace.globals.set(name, value);
    return true;
  }

  override deleteAttribute(_cx: Context, name: string): boolean {
    return this.namespace.globals.delete(name);
  }

  override exportedNames(cx: Context): string[] {
    const { globals } = this.namespace;
    const listed = globals.get('__all__');
    if (listed !== undefined) return collect(cx, listed).flatMap((name) => textOf(name) ?? []);
    return [...globals.keys()].filter((name) => !name.startsWith('_'));
  }

  override repr(): never {
    throw new Unsupported('showing a module');
  }
}
