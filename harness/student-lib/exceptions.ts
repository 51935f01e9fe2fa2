// Each class spells out its name, which is what a transcript sees, because a bundler may rename the class itself.

/** The base of Python's exceptions. A transcript sees a thrown error as the exception of its class's name. */
export class Exception extends Error {
  static override readonly name: string = 'Exception';

  constructor(message?: string, options?: ErrorOptions) {
    super(message, options);
    Object.defineProperty(this, 'name', { value: new.target.name, writable: true, configurable: true });
  }
}

/** A calculation has no result. */
export class ArithmeticError extends Exception {
  static override readonly name: string = 'ArithmeticError';
}

/** A result is too large. */
export class OverflowError extends ArithmeticError {
  static override readonly name: string = 'OverflowError';
}

/** The divisor is zero. */
export class ZeroDivisionError extends ArithmeticError {
  static override readonly name: string = 'ZeroDivisionError';
}

/** Something that had to hold does not. */
export class AssertionError extends Exception {
  static override readonly name: string = 'AssertionError';
}

/** An object lacks an attribute, or will not have it changed. */
export class AttributeError extends Exception {
  static override readonly name: string = 'AttributeError';
}

/** The input ended too soon. */
export class EOFError extends Exception {
  static override readonly name: string = 'EOFError';
}

/** A key or an index leads nowhere. */
export class LookupError extends Exception {
  static override readonly name: string = 'LookupError';
}

/** An index is out of range. */
export class IndexError extends LookupError {
  static override readonly name: string = 'IndexError';
}

/** A key is missing. */
export class KeyError extends LookupError {
  static override readonly name: string = 'KeyError';
}

/** A name is not defined. */
export class NameError extends Exception {
  static override readonly name: string = 'NameError';
}

/** A file could not be used. */
export class OSError extends Exception {
  static override readonly name: string = 'OSError';
}

/** A file is already there. */
export class FileExistsError extends OSError {
  static override readonly name: string = 'FileExistsError';
}

/** A file is not there. */
export class FileNotFoundError extends OSError {
  static override readonly name: string = 'FileNotFoundError';
}

/** A file may not be used in that way. */
export class PermissionError extends OSError {
  static override readonly name: string = 'PermissionError';
}

/** A failure that fits no other class. */
export class RuntimeError extends Exception {
  static override readonly name: string = 'RuntimeError';
}

/** A subclass had to provide this method. */
export class NotImplementedError extends RuntimeError {
  static override readonly name: string = 'NotImplementedError';
}

/** Calls are nested too deep. */
export class RecursionError extends RuntimeError {
  static override readonly name: string = 'RecursionError';
}

/** An iterator has no more items. */
export class StopIteration extends Exception {
  static override readonly name: string = 'StopIteration';
}

/** An argument has the right type and a wrong value. */
export class ValueError extends Exception {
  static override readonly name: string = 'ValueError';
}

const NativeTypeError = TypeError;

/** JavaScript's own `TypeError`, which a transcript already sees as Python's. */
export { NativeTypeError as TypeError };
