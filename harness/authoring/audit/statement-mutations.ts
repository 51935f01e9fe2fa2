import { Node, SyntaxKind } from 'ts-morph';
import { isFunctionNode } from '../exports.ts';
import type { Mutation } from './mutations.ts';

export function statementMutations(node: Node): Mutation[] {
  const mutations: Mutation[] = [];
  if (isDroppable(node)) mutations.push({ kind: 'dropped statement', node, text: '{}' });
  if (Node.isIfStatement(node)) {
    const outcomes = node.getElseStatement() ? ['true', 'false'] : ['true'];
    mutations.push(...outcomes.map((text): Mutation => ({ kind: 'condition', node: node.getExpression(), text })));
  }
  if (Node.isContinueStatement(node))
    mutations.push({ kind: 'operator', node, text: node.getText().replace('continue', 'break') });
  return mutations;
}

function isDroppable(node: Node): boolean {
  // Dropping the only statement of an `if` is the same mutation as dropping the `if`.
  if (isAllOfAnIf(node)) return false;
  if (Node.isIfStatement(node)) return node.getElseStatement() === undefined;
  if (Node.isExpressionStatement(node)) return !node.getText().startsWith('super(');
  if (Node.isReturnStatement(node)) return !endsFunction(node);
  if (Node.isBreakStatement(node)) return !endsSwitch(node);
  return Node.isContinueStatement(node) || Node.isThrowStatement(node);
}

function isAllOfAnIf(statement: Node): boolean {
  const parent = statement.getParent();
  const owner = Node.isBlock(parent) && parent.getStatements().length === 1 ? parent.getParent() : parent;
  return Node.isIfStatement(owner) && owner.getElseStatement() === undefined;
}

/** Forgetting a function's last `return` is caught by any example at all, so counting it would only flatter the transcripts. */
function endsFunction(statement: Node): boolean {
  const owner = statement.getParentIfKind(SyntaxKind.Block)?.getParent();
  return isFunctionNode(owner) || Node.isGetAccessorDeclaration(owner);
}

function endsSwitch(statement: Node): boolean {
  const clauses = statement.getFirstAncestorByKind(SyntaxKind.CaseBlock)?.getClauses();
  return clauses?.at(-1)?.getDescendantStatements().at(-1) === statement;
}
