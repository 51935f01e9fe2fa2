/**
 * The Python interpreter that runs a transcript's examples. It knows the world only through a `Host`.
 *
 * A tour of its values. A `Value` is one of:
 *
 *   null, boolean, bigint, number, string   None, bool, int, float, str
 *   PySequence, PyRange, PySlice            list and tuple, range, slice
 *   PyDict, PySet                           dict, set and frozenset
 *   PyDate, PyTime, PyTimeDelta             the types of the datetime module
 *   PyFunction, NativeFunction, PyType      a def or a lambda, a built-in, a class
 *   PyException                             an exception; `Raised` carries one up the JavaScript stack
 *   OpenValue, OpenStr                      what a solution gave that is any of several values: 12 or 12.0
 *
 * All but the first row extend `PyObject` (values/object.ts), as do the library's types and the bridge's. An object
 * takes part in a protocol by defining its optional methods:
 *
 *   attributes   getAttribute, setAttribute, deleteAttribute
 *   calls        call
 *   iteration    iterate, reversed, next
 *   containers   length, getItem, setItem, deleteItem, contains
 *   operators    unary, binary, reflected, inPlace, compare, hash, truth
 *   conversion   repr, str, format, toInt, toFloat, copy
 *   with         enter, exit
 *
 * A method that is missing, or gives `undefined`, is Python's `NotImplemented`. So use values through the functions
 * of operations/, such as `binary` and `getAttribute`: those handle the first row, fall back as Python does, and raise
 * its errors. The methods that Python code calls by name, such as `list.append`, are in a type's `TypeDefinition`
 * (types/ and library/).
 *
 * Every operation takes the interpreter's `Context` first, and pays it for its work. What we lack throws
 * `Unsupported`, never a Python exception, so that it cannot be taken for a wrong answer.
 */

export { isBuiltinName } from './builtins/index.ts';
export type { Context } from './context.ts';
export { format } from './formatting/format.ts';
export { plainRepr, repr, str } from './formatting/repr.ts';
export type { Host, PythonVersion } from './host.ts';
export { Interpreter } from './interpreter.ts';
export { TEMPORAL_TYPES } from './library/datetime/index.ts';
export { OpenTemporal } from './library/datetime/temporal.ts';
export { PyTimeDelta } from './library/datetime/time-delta.ts';
export { dateAt, PyDate, PyDateTime, PyTime } from './library/datetime/values.ts';
export { isLibraryModule } from './library/index.ts';
export { isPythonModule } from './library/module-names.ts';
export { binary, unary } from './operations/arithmetic.ts';
export { findAttribute, getAttribute } from './operations/attribute.ts';
export { call, isCallable } from './operations/call.ts';
export { compare, equals } from './operations/compare.ts';
export { intOf, isTrue, numberOf, textOf } from './operations/convert.ts';
export { hash } from './operations/hash.ts';
export { advance, collect, iterate, iterateByIndex, iteratorOf } from './operations/iterate.ts';
export { getItem, lengthOf } from './operations/subscript.ts';
export { typeName } from './operations/type-of.ts';
export type { BinaryOperator } from './syntax/ast.ts';
export { Unsupported } from './syntax/errors.ts';
export { joinText } from './text/spellings.ts';
export { SPACES, strip } from './text/split.ts';
export { newDict, PyDict } from './values/dict.ts';
export { error, exceptionText, isRaised, PyException, Raised, typeError } from './values/exception.ts';
export { NativeFunction } from './values/native-function.ts';
export type { DeepCopy, Keywords, Link, RichComparison, UnaryOperation, Value } from './values/object.ts';
export { PyObject } from './values/object.ts';
export { newStr, OpenKey, OpenNumber, OpenValue, plainValue } from './values/open.ts';
export { bindArguments, type Formal } from './values/parameters.ts';
export { newTuple, PySequence } from './values/sequence.ts';
export { newSet, PySet } from './values/set.ts';
export { EXCEPTIONS, exceptionType, NOT_IMPLEMENTED, PyType, TYPES } from './values/type.ts';
