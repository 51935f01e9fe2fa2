import { EXCEPTION_BASES, type ExceptionName } from '../support/index.ts';

/** The base of Python's exceptions. A transcript sees a thrown error as the exception of its class's name. */
export class Exception extends Error {
  // A transcript sees the class's name, and a bundler may rename the class itself.
  static override readonly name: string = 'Exception';

  constructor(message?: string, options?: ErrorOptions) {
    super(message, options);
    Object.defineProperty(this, 'name', { value: new.target.name, writable: true, configurable: true });
  }
}

const classes = new Map<string, typeof Exception>([['Exception', Exception]]);

/** The class of this name, derived from the class of its base in Python. */
function exceptionClass(name: ExceptionName): typeof Exception {
  const known = classes.get(name);
  if (known) return known;
  const derived = class extends exceptionClass(EXCEPTION_BASES[name] as ExceptionName) {
    static override readonly name: string = name;
  };
  classes.set(name, derived);
  return derived;
}

/** A calculation has no result. */
export const ArithmeticError = exceptionClass('ArithmeticError');
export type ArithmeticError = Exception;

/** A result is too large. */
export const OverflowError = exceptionClass('OverflowError');
export type OverflowError = Exception;

/** The divisor is zero. */
export const ZeroDivisionError = exceptionClass('ZeroDivisionError');
export type ZeroDivisionError = Exception;

/** Something that had to hold does not. */
export const AssertionError = exceptionClass('AssertionError');
export type AssertionError = Exception;

/** An object lacks an attribute, or will not have it changed. */
export const AttributeError = exceptionClass('AttributeError');
export type AttributeError = Exception;

/** The input ended too soon. */
export const EOFError = exceptionClass('EOFError');
export type EOFError = Exception;

/** A key or an index leads nowhere. */
export const LookupError = exceptionClass('LookupError');
export type LookupError = Exception;

/** An index is out of range. */
export const IndexError = exceptionClass('IndexError');
export type IndexError = Exception;

/** A key is missing. */
export const KeyError = exceptionClass('KeyError');
export type KeyError = Exception;

/** A name is not defined. */
export const NameError = exceptionClass('NameError');
export type NameError = Exception;

/** A file could not be used. */
export const OSError = exceptionClass('OSError');
export type OSError = Exception;

/** A file is already there. */
export const FileExistsError = exceptionClass('FileExistsError');
export type FileExistsError = Exception;

/** A file is not there. */
export const FileNotFoundError = exceptionClass('FileNotFoundError');
export type FileNotFoundError = Exception;

/** A file may not be used in that way. */
export const PermissionError = exceptionClass('PermissionError');
export type PermissionError = Exception;

/** A failure that fits no other class. */
export const RuntimeError = exceptionClass('RuntimeError');
export type RuntimeError = Exception;

/** A subclass had to provide this method. */
export const NotImplementedError = exceptionClass('NotImplementedError');
export type NotImplementedError = Exception;

/** Calls are nested too deep. */
export const RecursionError = exceptionClass('RecursionError');
export type RecursionError = Exception;

/** An iterator has no more items. */
export const StopIteration = exceptionClass('StopIteration');
export type StopIteration = Exception;

/** An argument has the right type and a wrong value. */
export const ValueError = exceptionClass('ValueError');
export type ValueError = Exception;

const NativeTypeError = TypeError;

/** JavaScript's own `TypeError`, which a transcript already sees as Python's. */
export { NativeTypeError as TypeError };
