import {
  type BinaryExpression,
  Node,
  type PostfixUnaryExpression,
  type PrefixUnaryExpression,
  SyntaxKind,
} from 'ts-morph';
import { isComparatorResult, isInComparator } from './comparators.ts';
import type { Mutation } from './mutations.ts';

const SWAPS: [Mutation['kind'], Record<string, string>][] = [
  ['boundary', { '<': '<=', '<=': '<', '>': '>=', '>=': '>' }],
  ['comparison', { '<': '>=', '<=': '>', '>': '<=', '>=': '<', '===': '!==', '!==': '===', '==': '!=', '!=': '==' }],
  [
    'operator',
    { '+': '-', '-': '+', '*': '/', '/': '*', '%': '/', '**': '*', '&': '|', '|': '&', '<<': '>>', '>>': '<<' },
  ],
  ['operator', { '&&': '||', '||': '&&', '+=': '-=', '-=': '+=', '*=': '/=', '/=': '*=' }],
  ['operator', { '+=': '=' }],
];

export function operatorMutations(node: Node): Mutation[] {
  if (Node.isBinaryExpression(node)) return [...swappedOperators(node), ...changedOperands(node)];
  if (Node.isPrefixUnaryExpression(node) || Node.isPostfixUnaryExpression(node)) return unaryMutations(node);
  if (!Node.isConditionalExpression(node)) return [];
  return ['true', 'false'].map((text) => ({ kind: 'condition', node: node.getCondition(), text }));
}

function swappedOperators(node: BinaryExpression): Mutation[] {
  const token = node.getOperatorToken();
  return SWAPS.flatMap(([kind, swaps]) => {
    const swap = swaps[token.getText()];
    if (swap === undefined) return [];
    // Subtracting texts is no one's mistake, and where two items tie, either order is sorted.
    if (swap.startsWith('-') && node.getType().getBaseTypeOfLiteralType().isString()) return [];
    if (kind === 'boundary' && isInComparator(node)) return [];
    return [{ kind, node, text: between(node.getLeft(), swap, node.getRight()) }];
  });
}

function changedOperands(node: BinaryExpression): Mutation[] {
  const [left, right] = [node.getLeft(), node.getRight()];
  const operator = node.getOperatorToken().getText();
  const isSortKey = isComparatorResult(node);
  if (operator === '-' && isSortKey) return [{ kind: 'sort order', node, text: between(right, '-', left) }];
  const alone = operator === '&&' || operator === '||' ? [left, right] : operator === '??' ? [right] : [];
  return alone.map((operand) => ({ kind: isSortKey ? 'sort order' : 'condition', node, text: operand.getText() }));
}

/** The operator gets spaces, so that `a+-b` does not become `a--b`. */
function between(left: Node, operator: string, right: Node): string {
  return `${left.getText()} ${operator} ${right.getText()}`;
}

function unaryMutations(node: PrefixUnaryExpression | PostfixUnaryExpression): Mutation[] {
  const operand = node.getOperand().getText();
  const stepped = (step: string) => (Node.isPrefixUnaryExpression(node) ? step + operand : operand + step);
  switch (node.getOperatorToken()) {
    case SyntaxKind.PlusPlusToken:
      return [{ kind: 'operator', node, text: stepped('--') }];
    case SyntaxKind.MinusMinusToken:
      return [{ kind: 'operator', node, text: stepped('++') }];
    case SyntaxKind.ExclamationToken:
    case SyntaxKind.MinusToken:
      return [{ kind: 'operator', node, text: operand }];
    default:
      return [];
  }
}
