import { EXCEPTION_BASES, type ExceptionName } from '../../support/index.ts';
import { PyType } from './type.ts';

function buildTypes(): Record<ExceptionName, PyType> {
  const types: Record<string, PyType> = {};
  for (const [name, base] of Object.entries(EXCEPTION_BASES)) types[name] = new PyType(name, types[base]);
  return types as Record<ExceptionName, PyType>;
}

export const EXCEPTIONS: Readonly<Record<ExceptionName, PyType>> = buildTypes();

/** The built-in exception type of that name. */
export function exceptionType(name: string): PyType | undefined {
  if (name === 'IOError' || name === 'EnvironmentError') return EXCEPTIONS.OSError;
  return Object.hasOwn(EXCEPTIONS, name) ? EXCEPTIONS[name as ExceptionName] : undefined;
}
