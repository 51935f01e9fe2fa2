import type { Context } from '../context.ts';
import { intOf, textOf } from '../operations/convert.ts';
import { typeName } from '../operations/type-of.ts';
import { Unsupported } from '../syntax/errors.ts';
import type { TypeDefinition } from '../values/definition.ts';
import { PyException, typeError } from '../values/exception.ts';
import type { Keywords, Value } from '../values/object.ts';
import { newTuple } from '../values/sequence.ts';
import { ONE, rejectKeywords } from '../values/signature.ts';
import type { PyType } from '../values/type.ts';
import { EXCEPTIONS } from '../values/type.ts';

const {
  AttributeError,
  BaseException,
  ImportError,
  NameError,
  OSError,
  StopIteration,
  SyntaxError: SYNTAX_ERROR,
  SystemExit,
} = EXCEPTIONS;

function construct(_cx: Context, type: PyType, args: readonly Value[], keywords: Keywords): PyException {
  const derives = (...bases: PyType[]) => bases.some((base) => type.isSubtypeOf(base));
  // These give some of their arguments a meaning of their own.
  const isSpecial =
    (keywords.size > 0 && derives(AttributeError, ImportError, NameError)) ||
    (args.length > 1 && derives(SYNTAX_ERROR)) ||
    (args.length > 2 && derives(OSError)) ||
    (args.length === 2 && type === OSError && intOf(args[0]) !== undefined);
  if (isSpecial) throw new Unsupported(`these arguments of ${type.name}()`);
  rejectKeywords(type.name, keywords);
  return new PyException(type, args);
}

function addNote(_cx: Context, self: PyException, note: Value): undefined {
  const text = textOf(note);
  if (text === undefined) throw typeError(`note must be a str, not '${typeName(note)}'`);
  self.notes.push(text);
}

/** The parts of an `OSError` that has a number and a message. */
const systemPart = (index: number) => (_cx: Context, self: PyException) =>
  self.args.length === 2 ? (self.args[index] ?? null) : null;

export const EXCEPTION_DEFINITIONS: [PyType, TypeDefinition<PyException>][] = [
  [
    BaseException,
    {
      construct,
      methods: { add_note: [ONE, addNote] },
      properties: {
        __cause__: (_cx, self) => self.cause,
        __context__: (_cx, self) => self.context,
        args: (_cx, self) => newTuple(self.args.slice()),
      },
      lacks: 'with_traceback',
      takesNewAttributes: true,
    },
  ],
  [
    OSError,
    {
      properties: { errno: systemPart(0), filename: (_cx, self) => self.filename, strerror: systemPart(1) },
      lacks: 'characters_written filename2',
    },
  ],
  [StopIteration, { properties: { value: (_cx, self) => self.args[0] ?? null } }],
  [AttributeError, { lacks: 'name obj' }],
  [ImportError, { lacks: 'msg name name_from path' }],
  [NameError, { lacks: 'name' }],
  [SYNTAX_ERROR, { lacks: 'end_lineno end_offset filename lineno msg offset print_file_and_line text' }],
  [
    SystemExit,
    { properties: { code: (_cx, { args }) => (args.length > 1 ? newTuple(args.slice()) : (args[0] ?? null)) } },
  ],
];
