import { Node, type NumericLiteral, SyntaxKind, ts } from 'ts-morph';
import { isComparatorResult } from './comparators.ts';
import type { Mutation } from './mutations.ts';

export function constantMutations(node: Node): Mutation[] {
  return otherConstants(node).map((text) => ({ kind: 'constant', node, text }));
}

function otherConstants(node: Node): string[] {
  const text = node.getText();
  if (node.isKind(SyntaxKind.TrueKeyword)) return ['false'];
  if (node.isKind(SyntaxKind.FalseKeyword)) return ['true'];
  if (Node.isNumericLiteral(node)) return isName(node) || isComparatorResult(node) ? [] : neighbours(node);
  if (Node.isBigIntLiteral(node)) return [`${BigInt(text.replace(/[_n]/g, '')) + 1n}n`];
  const isText =
    Node.isStringLiteral(node) || Node.isNoSubstitutionTemplateLiteral(node) || Node.isTemplateExpression(node);
  return isText && !isName(node) && !isForNode(node) ? [`${text[0]}?${text.slice(1)}`] : [];
}

/** One up and one down in the last digit: 9 and 11 for 10, 0.74 and 0.76 for 0.75, 2e-9 and 0 for 1e-9. */
function neighbours(literal: NumericLiteral): string[] {
  const value = Number(literal.getLiteralText());
  const [digits = '', exponent] = value.toExponential().split('e');
  const decimals = (digits.split('.')[1]?.length ?? 0) - Number(exponent);
  const step = Number.isInteger(value) ? 1 : 10 ** -decimals;
  return [value + step, value - step]
    .map((other) => (Number.isInteger(value) ? other : Number(other.toPrecision(15))))
    .filter((other) => other !== value)
    .map((other) => (other < 0 && !standsAlone(literal) ? `(${other})` : String(other)));
}

/** Whether a minus sign can go before a literal: not in `-0`, `a-0` or `0 ** n`. */
function standsAlone(literal: Node): boolean {
  const parent = literal.getParent();
  const before = literal.getSourceFile().getFullText()[literal.getStart() - 1];
  const isPower = Node.isBinaryExpression(parent) && parent.getOperatorToken().isKind(SyntaxKind.AsteriskAsteriskToken);
  return before !== '-' && !isPower;
}

/** Whether a literal is a key, as in `{ 0: 'zero' }`. */
function isName(literal: Node): boolean {
  return ts.getNameOfDeclaration(literal.getParentOrThrow().compilerNode as ts.Declaration) === literal.compilerNode;
}

/** An encoding or a module's name is for Node, not for the exercise: with another text, nothing would run at all. */
function isForNode(literal: Node): boolean {
  const call = literal.getParentIfKind(SyntaxKind.CallExpression);
  return /^.utf-?8.$/i.test(literal.getText()) || ['require', 'import'].includes(call?.getExpression().getText() ?? '');
}
