/** `eval` of one line of text, as in `eval(repr(x)) == x`. */
import { textOf } from '../operations/convert.ts';
import type { Expression } from '../syntax/ast.ts';
import { InvalidPython, Unsupported } from '../syntax/errors.ts';
import { parse } from '../syntax/parse.ts';
import { error, typeError } from '../values/exception.ts';
import type { Value } from '../values/object.ts';
import { evaluate } from './expressions.ts';
import { Frame } from './frame.ts';

const NOT_PLAIN = 'eval() of text other than one plain expression';
const TREE_BYTES_A_CHARACTER = 128;
/** What `eval` treats otherwise than a statement does: a second line and a closing `;`. */
const UNLIKE_A_STATEMENT = /[\r\n]|;\s*(#|$)/;

export function evaluateText(caller: Frame, value: Value): Value {
  const { cx, namespace } = caller;
  const text = textOf(value);
  if (text === undefined) throw typeError('eval() arg 1 must be a string, bytes or code object');
  cx.allocate(text.length * TREE_BYTES_A_CHARACTER);
  const words = text.normalize('NFKC').match(/\p{XID_Continue}+/gu) ?? [];
  if (!words.every((word) => caller.isGlobal(word)))
    throw new Unsupported('eval() of text that names a local variable');
  const expression = expressionIn(text.replace(/^[ \t]+|\n$/g, ''));
  if (!expression) {
    cx.refuseIfMeant(NOT_PLAIN, /SyntaxError|IndentationError|<string>/);
    throw error('SyntaxError', 'invalid syntax');
  }
  return cx.nested('', () => evaluate(Frame.atTopLevel(namespace), expression));
}

/** Undefined if `eval` surely raises a `SyntaxError`. */
function expressionIn(line: string): Expression | undefined {
  if (line.includes(':=')) throw new Unsupported(NOT_PLAIN);
  try {
    const [statement, another] = parse(line);
    if (statement?.kind !== 'expression' || another) return undefined;
    if (UNLIKE_A_STATEMENT.test(line)) throw new Unsupported(NOT_PLAIN);
    const { value } = statement;
    return value.kind === 'tuple' && value.items.some(({ kind }) => kind === 'starred') ? undefined : value;
  } catch (thrown) {
    if (thrown instanceof InvalidPython) return undefined;
    // Its line is one of the text, not of the example.
    throw thrown instanceof Unsupported ? new Unsupported(thrown.construct) : thrown;
  }
}
