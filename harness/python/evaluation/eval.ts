/** `eval` of one line of text, as in `eval(repr(x)) == x`. */
import type { Expression } from '../syntax/ast.ts';
import { InvalidPython, Unsupported } from '../syntax/errors.ts';
import { parse } from '../syntax/parse.ts';
import type { Value } from '../values/object.ts';
import { evaluate } from './expressions.ts';
import { Frame } from './frame.ts';

const TREE_BYTES_A_CHARACTER = 128;
/** What `eval` treats otherwise than a statement does: a second line, `:=` and a closing `;`. */
const UNLIKE_A_STATEMENT = /[\r\n]|:=|;\s*(#|$)/;

export function evaluateText(caller: Frame, text: string): Value {
  const { cx, namespace } = caller;
  cx.allocate(text.length * TREE_BYTES_A_CHARACTER);
  const words = text.normalize('NFKC').match(/\p{XID_Continue}+/gu) ?? [];
  if (!words.every((word) => caller.isGlobal(word)))
    throw new Unsupported('eval() of text that names a local variable');
  const expression = expressionIn(text.replace(/^[ \t]+|\n$/g, ''));
  if (!expression) throw new Unsupported('eval() of text other than one plain expression');
  return cx.nested('', () => evaluate(Frame.atTopLevel(namespace), expression));
}

function expressionIn(line: string): Expression | undefined {
  if (UNLIKE_A_STATEMENT.test(line)) return undefined;
  try {
    const [statement, another] = parse(line);
    if (statement?.kind !== 'expression' || another) return undefined;
    const { value } = statement;
    return value.kind === 'tuple' && value.items.some(({ kind }) => kind === 'starred') ? undefined : value;
  } catch (thrown) {
    if (thrown instanceof InvalidPython) return undefined;
    // Its line is one of the text, not of the example.
    throw thrown instanceof Unsupported ? new Unsupported(thrown.construct) : thrown;
  }
}
