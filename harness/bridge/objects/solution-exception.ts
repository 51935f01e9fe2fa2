import {
  type Context,
  EXCEPTIONS,
  exceptionText,
  exceptionType,
  joinText,
  PyException,
  PyType,
  repr,
  type Value,
} from '../../python/index.ts';
import { type Frame, framesIn, framesOfBadImport } from '../../sandbox/index.ts';
import { type OpenText, plainText } from '../../support/index.ts';
import type { Bridge } from '../bridge.ts';
import type { Thrown } from '../wire.ts';
import { SolutionInstance } from './solution-instance.ts';

/** JavaScript's own `Error`. */
export const PLAIN_ERROR = new PyType('Error', EXCEPTIONS.Exception);

const FILE_ERRORS: Record<string, [keyof typeof EXCEPTIONS, bigint, string]> = {
  ENOENT: ['FileNotFoundError', 2n, 'No such file or directory'],
  EACCES: ['PermissionError', 13n, 'Permission denied'],
  EEXIST: ['FileExistsError', 17n, 'File exists'],
  ENOTDIR: ['NotADirectoryError', 20n, 'Not a directory'],
  EISDIR: ['IsADirectoryError', 21n, 'Is a directory'],
};

/** An error that the solution threw, or made. */
export class SolutionException extends PyException {
  constructor(
    type: PyType,
    args: Value[],
    /** The error itself, which may have attributes of its own. */
    private readonly original: Value,
    /** Innermost first. */
    readonly frames: () => Frame[] = () => [],
  ) {
    super(type, args);
  }

  override getAttribute(cx: Context, name: string): Value | undefined {
    return this.original instanceof SolutionInstance ? this.original.getAttribute(cx, name) : undefined;
  }

  /** Python shows the key of a `KeyError` by its `repr`, and a JavaScript message may or may not have the quotes. */
  override str(cx: Context): OpenText {
    const [key] = this.args;
    if (!this.is('KeyError') || typeof key !== 'string') return super.str(cx);
    return { kind: 'either', spellings: [repr(cx, key), key] };
  }
}

/** The end of a traceback. JavaScript has no module in a class's name, and its `Error` is Python's `Exception`. */
export function summaryOf(cx: Context, exception: PyException): OpenText {
  if (!(exception instanceof SolutionException)) return exceptionText(cx, exception);
  const { type } = exception;
  const message = exception.str(cx);
  const name: OpenText = { kind: 'either', spellings: [type.name, type === PLAIN_ERROR ? 'Exception' : type.fullName] };
  return joinText([name, plainText(message) === '' ? '' : ': ', message, '\n']);
}

export function exceptionFrom(bridge: Bridge, thrown: Thrown, value: Value): PyException {
  const raised = thrown.raised === undefined ? undefined : bridge.handles.at(thrown.raised)?.object;
  if (raised instanceof PyException) return raised;
  const { program } = bridge;
  const frames = () =>
    thrown.site ? [thrown.site] : [...framesOfBadImport(thrown.message, program), ...framesIn(thrown.stack, program)];
  const fileError = Object.hasOwn(FILE_ERRORS, thrown.code ?? '') ? FILE_ERRORS[thrown.code ?? ''] : undefined;
  if (fileError) {
    const [name, ...args] = fileError;
    return Object.assign(new SolutionException(EXCEPTIONS[name], args, value, frames), {
      filename: thrown.path ?? null,
    });
  }
  if (thrown.message === 'stack overflow') {
    return new SolutionException(EXCEPTIONS.RecursionError, ['maximum recursion depth exceeded'], value, frames);
  }
  const isError = value instanceof SolutionInstance && value.type.isSubtypeOf(EXCEPTIONS.BaseException);
  if (!isError) return new SolutionException(PLAIN_ERROR, [value], null, frames);
  const type = value.type.name === thrown.name ? value.type : typeNamed(thrown.name);
  return new SolutionException(type, thrown.message === '' ? [] : [thrown.message], value, frames);
}

function typeNamed(name: string): PyType {
  return exceptionType(name) ?? new PyType(name, EXCEPTIONS.Exception);
}
