import { type ExceptionName, type OpenText, plainText } from '../../support/index.ts';
import type { Context } from '../context.ts';
import { repr, reprAll, str } from '../formatting/repr.ts';
import type { PythonVersion } from '../host.ts';
import { Unsupported } from '../syntax/errors.ts';
import { joinText } from '../text/spellings.ts';
import { PyObject, type Value } from './object.ts';
import { newTuple } from './sequence.ts';
import type { PyType } from './type.ts';
import { EXCEPTIONS } from './type.ts';

export class PyException extends PyObject {
  cause: PyException | null = null;
  /** The exception that was being handled when this one was raised. */
  context: PyException | null = null;
  /** The file that an `OSError` names. */
  filename: Value = null;
  readonly notes: string[] = [];

  constructor(
    readonly type: PyType,
    public args: readonly Value[],
  ) {
    super();
  }

  is(name: ExceptionName): boolean {
    return this.type.isSubtypeOf(EXCEPTIONS[name]);
  }

  /** Records that it was raised while another was being handled. The chain of contexts never forms a cycle. */
  follow(handled: PyException): void {
    for (let link: PyException | null = handled; link; link = link.context) {
      if (link.context === this) link.context = null;
    }
    this.context = handled;
  }

  override str(cx: Context): OpenText {
    const [first, second] = this.args;
    if (first === undefined) return '';
    if (second === undefined) return this.is('KeyError') ? repr(cx, first) : str(cx, first);
    if (!this.is('OSError') || this.args.length > 2) return repr(cx, newTuple(this.args.slice()));
    const file = this.filename === null ? [] : [': ', repr(cx, this.filename)];
    return joinText(['[Errno ', str(cx, first), '] ', str(cx, second), ...file]);
  }

  override copy(): never {
    throw new Unsupported('copying an exception');
  }

  override repr(cx: Context): OpenText {
    return joinText([`${this.type.name}(`, joinText(reprAll(cx, this.args), ', '), ')']);
  }
}

/** A Python exception on its way up. Any other thrown value passes through `except`, `finally` and `with`. */
export class Raised extends Error {
  /** The innermost line of a course's helper that it came through. */
  helperPlace?: string;
  /** Whether a helper's own code is surely to blame, whatever a solution gave it. */
  isHelpersMistake = false;
  #rewordings: [PythonVersion, string][] = [];

  constructor(readonly exception: PyException) {
    super(exception.type.name);
  }

  /** Gives the message that CPython has from a later version on. List the versions in order. */
  rewordedIn(version: PythonVersion, message: string): this {
    this.#rewordings.push([version, message]);
    return this;
  }

  /** Chooses the message of the version that is running. Call before any Python code can see it. */
  settleWording(cx: Context): void {
    for (const [version, message] of this.#rewordings.splice(0)) {
      if (cx.since(version)) this.exception.args = [message];
    }
  }
}

/** A built-in exception to throw. */
export function error(name: ExceptionName, ...args: Value[]): Raised {
  return new Raised(new PyException(EXCEPTIONS[name], args));
}

export function typeError(message: string): Raised {
  return error('TypeError', message);
}

export function valueError(message: string): Raised {
  return error('ValueError', message);
}

export function isRaised(thrown: unknown, name: ExceptionName): thrown is Raised {
  return thrown instanceof Raised && thrown.exception.is(name);
}

/** The end of a traceback, which doctest compares: `ValueError: full\n`. */
export function exceptionText(cx: Context, exception: PyException): OpenText {
  const message = str(cx, exception);
  const notes = exception.notes.map((note) => `${note}\n`);
  return joinText([exception.type.fullName, plainText(message) === '' ? '' : ': ', message, '\n', ...notes]);
}
