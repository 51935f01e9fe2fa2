import { Node, SyntaxKind } from 'ts-morph';
import { isFunctionNode } from '../exports.ts';

export function isSortCall(node: Node | undefined): boolean {
  const callee = Node.isCallExpression(node) ? node.getExpression() : undefined;
  return Node.isPropertyAccessExpression(callee) && ['sort', 'toSorted'].includes(callee.getName());
}

/** Whether the nearest function around the node is given to a sort, in place or by its name. */
export function isInComparator(node: Node): boolean {
  const code = node.getFirstAncestor(isFunctionNode);
  if (!code) return false;
  const named = Node.isFunctionDeclaration(code) ? code : code.getParentIfKind(SyntaxKind.VariableDeclaration);
  if (!named) return isSortCall(code.getParent());
  const sorts = node.getSourceFile().getDescendantsOfKind(SyntaxKind.CallExpression).filter(isSortCall);
  return sorts.some((sort) => sort.getArguments()[0]?.getText() === named.getName());
}

/** Whether a comparator answers with the node's value, of which only the sign then matters. */
export function isComparatorResult(node: Node): boolean {
  const parent = node.getParentOrThrow();
  if (Node.isReturnStatement(parent) || Node.isArrowFunction(parent)) return isInComparator(node);
  const passesItOn =
    Node.isParenthesizedExpression(parent) ||
    (Node.isPrefixUnaryExpression(parent) && parent.getOperatorToken() === SyntaxKind.MinusToken) ||
    (Node.isConditionalExpression(parent) && parent.getCondition() !== node) ||
    (Node.isBinaryExpression(parent) && parent.getOperatorToken().isKind(SyntaxKind.BarBarToken));
  return passesItOn && isComparatorResult(parent);
}
