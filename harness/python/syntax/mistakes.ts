/** CPython's messages for the mistakes that it recognises within an expression. */
import type { Expression } from './ast.ts';
import type { Cursor } from './cursor.ts';
import { expression, expressionList, type Item, operand } from './expressions.ts';
import type { Token } from './tokenizer.ts';

const NOUNS: Record<Item['kind'], string> = {
  attribute: 'attribute',
  binary: 'expression',
  call: 'function call',
  comparison: 'comparison',
  conditional: 'conditional expression',
  constant: 'literal',
  dict: 'dict literal',
  'dict-comprehension': 'dict comprehension',
  'f-string': 'f-string expression',
  generator: 'generator expression',
  lambda: 'lambda',
  list: 'list',
  'list-comprehension': 'list comprehension',
  logical: 'expression',
  name: 'name',
  named: 'named expression',
  set: 'set display',
  'set-comprehension': 'set comprehension',
  slice: 'slice',
  starred: 'starred',
  subscript: 'subscript',
  tuple: 'tuple',
  unary: 'expression',
};
const SOFT_KEYWORDS = ['_', 'case', 'match'];
const PYTHON_2_STATEMENTS = ['print', 'exec'];
const LOOSER_THAN_OPERAND: Item['kind'][] = ['comparison', 'logical', 'conditional', 'lambda', 'named'];

export function nounFor(item: Item): string {
  if (item.kind === 'constant' && item.value === null) return 'None';
  if (item.kind === 'constant' && typeof item.value === 'boolean') return item.value ? 'True' : 'False';
  return NOUNS[item.kind];
}

/** Whether CPython may have read the tokens in a way that we do not try, and so have another message. */
export function hasOtherReading(tokens: Token[], message: string): boolean {
  const isPython2 = ({ text }: Token, index: number) =>
    PYTHON_2_STATEMENTS.includes(text) && tokens[index + 1]?.text !== '(';
  return tokens.some(({ text }) => text === 'match') || (!message.startsWith('Missing') && tokens.some(isPython2));
}

/** `value` began at the token `start`, and another expression follows it directly. */
export function rejectAdjacentExpression(cursor: Cursor, value: Expression, start: number): never {
  const first = cursor.peek(start - cursor.position);
  const second = cursor.peek(start + 1 - cursor.position);
  const followsComma = start > 0 && cursor.peek(start - 1 - cursor.position).text === ',';
  const { bracketed } = cursor.peek();
  const endsWithStatement = PYTHON_2_STATEMENTS.includes(cursor.peek(-1).text);

  if (value.kind === 'name' && endsWithStatement) {
    cursor.unsure(expressionList);
    cursor.fail(`Missing parentheses in call to '${value.name}'. Did you mean ${value.name}(...)?`);
  }
  cursor.unsure(bracketed ? expression : expressionList);
  // CPython may take what ends with `=` or `:` for a faulty target.
  const mayBeTarget = cursor.at('=') ? start > 0 : cursor.at(':') && followsComma;
  if (!bracketed) cursor.fail('invalid syntax', !mayBeTarget);
  // CPython gives no hint after what may be a string's prefix, or the start of a soft keyword.
  const hintIsDoubtful =
    first.kind === 'name' && (second.kind === 'string' || SOFT_KEYWORDS.some((word) => word.startsWith(first.text)));
  cursor.fail('invalid syntax. Perhaps you forgot a comma?', !hintIsDoubtful && !endsWithStatement);
}

/** `target` began at the token `start`, and `=` or `:=` follows it. Returns if CPython has no hint to give. */
export function rejectAssignmentAsValue(cursor: Cursor, target: Expression, start: number): void {
  const sign = cursor.position;
  const first = cursor.peek(start - sign);
  if (cursor.accept(':=')) {
    cursor.unsure(expression);
    cursor.fail(`cannot use assignment expressions with ${nounFor(target)}`, target.kind !== 'named');
  }
  cursor.next();
  cursor.unsure(operand);
  const isChained = cursor.at('=') || cursor.at(':=');
  cursor.position = sign;

  if (isChained || ['None', 'True', 'False'].includes(first.text)) return;
  if (first.text === '[' && target.kind !== 'list-comprehension') return;
  if (first.kind === 'name' && sign === start + 1) {
    cursor.fail("invalid syntax. Maybe you meant '==' or ':=' instead of '='?");
  }
  if (first.text === '(' && (target.kind === 'tuple' || target.kind === 'generator')) return;
  if (first.text !== '(' && (first.text === 'not' || LOOSER_THAN_OPERAND.includes(target.kind))) return;
  cursor.fail(`cannot assign to ${nounFor(target)} here. Maybe you meant '==' instead of '='?`, first.text !== '(');
}
