import { PyType } from './type.ts';

/** Each exception with its base, which comes before it. */
const BASES = {
  BaseException: '',
  GeneratorExit: 'BaseException',
  KeyboardInterrupt: 'BaseException',
  SystemExit: 'BaseException',
  Exception: 'BaseException',
  ArithmeticError: 'Exception',
  FloatingPointError: 'ArithmeticError',
  OverflowError: 'ArithmeticError',
  ZeroDivisionError: 'ArithmeticError',
  AssertionError: 'Exception',
  AttributeError: 'Exception',
  BufferError: 'Exception',
  EOFError: 'Exception',
  ImportError: 'Exception',
  ModuleNotFoundError: 'ImportError',
  LookupError: 'Exception',
  IndexError: 'LookupError',
  KeyError: 'LookupError',
  MemoryError: 'Exception',
  NameError: 'Exception',
  UnboundLocalError: 'NameError',
  OSError: 'Exception',
  ConnectionError: 'OSError',
  FileExistsError: 'OSError',
  FileNotFoundError: 'OSError',
  IsADirectoryError: 'OSError',
  NotADirectoryError: 'OSError',
  PermissionError: 'OSError',
  TimeoutError: 'OSError',
  ReferenceError: 'Exception',
  RuntimeError: 'Exception',
  NotImplementedError: 'RuntimeError',
  RecursionError: 'RuntimeError',
  StopAsyncIteration: 'Exception',
  StopIteration: 'Exception',
  SyntaxError: 'Exception',
  IndentationError: 'SyntaxError',
  TabError: 'IndentationError',
  SystemError: 'Exception',
  TypeError: 'Exception',
  ValueError: 'Exception',
  UnicodeError: 'ValueError',
  Warning: 'Exception',
  DeprecationWarning: 'Warning',
  RuntimeWarning: 'Warning',
  UserWarning: 'Warning',
} as const;

export type ExceptionName = keyof typeof BASES;

function buildTypes(): Record<ExceptionName, PyType> {
  const types: Record<string, PyType> = {};
  for (const [name, base] of Object.entries(BASES)) types[name] = new PyType(name, types[base]);
  return types as Record<ExceptionName, PyType>;
}

export const EXCEPTIONS: Readonly<Record<ExceptionName, PyType>> = buildTypes();

/** The built-in exception type of that name. */
export function exceptionType(name: string): PyType | undefined {
  if (name === 'IOError' || name === 'EnvironmentError') return EXCEPTIONS.OSError;
  return Object.hasOwn(EXCEPTIONS, name) ? EXCEPTIONS[name as ExceptionName] : undefined;
}
