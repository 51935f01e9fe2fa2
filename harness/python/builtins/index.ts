import { ITERATORS } from '../values/iterator.ts';
import { LibraryModule } from '../values/module.ts';
import { EXCEPTIONS, NOT_IMPLEMENTED, TYPES } from '../values/type.ts';
import { INPUT_OUTPUT } from './input-output.ts';
import { ON_ITERABLES } from './iterables.ts';
import { ON_NUMBERS } from './numbers.ts';
import { ON_OBJECTS } from './objects.ts';

const { bool, dict, float, frozenset, int, list, object, range, set, slice, str, tuple, type } = TYPES;
const { enumerate, filter, map, reversed, zip } = ITERATORS;

export const BUILTINS = new LibraryModule('builtins', {
  functions: { ...INPUT_OUTPUT, ...ON_ITERABLES, ...ON_NUMBERS, ...ON_OBJECTS },
  values: {
    ...{ bool, dict, float, frozenset, int, list, object, range, set, slice, str, tuple, type },
    ...{ enumerate, filter, map, reversed, zip },
    ...EXCEPTIONS,
    EnvironmentError: EXCEPTIONS.OSError,
    IOError: EXCEPTIONS.OSError,
    NotImplemented: NOT_IMPLEMENTED,
    __debug__: true,
  },
  lacks: `BaseExceptionGroup BlockingIOError BrokenPipeError BytesWarning ChildProcessError ConnectionAbortedError
    ConnectionRefusedError ConnectionResetError Ellipsis EncodingWarning ExceptionGroup FutureWarning ImportWarning
    InterruptedError PendingDeprecationWarning ProcessLookupError PythonFinalizationError ResourceWarning SyntaxWarning
    UnicodeDecodeError UnicodeEncodeError UnicodeTranslateError UnicodeWarning __annotations__ __build_class__
    __builtins__ __doc__ __import__ __loader__ __package__ __spec__ aiter anext breakpoint bytearray bytes classmethod
    compile complex copyright credits dir exec exit globals help input license locals memoryview property quit
    staticmethod super vars`,
});

/** Whether CPython has a built-in of this name, whether or not we do. */
export function isBuiltinName(name: string): boolean {
  return BUILTINS.member(name) !== undefined || BUILTINS.lacks(name);
}
