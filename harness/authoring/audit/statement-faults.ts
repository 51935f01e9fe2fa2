import { Node, SyntaxKind } from 'ts-morph';
import { isFunctionNode } from '../exports.ts';
import type { Fault } from './faults.ts';

export function statementFaults(node: Node): Fault[] {
  const faults: Fault[] = [];
  if (isDroppable(node)) faults.push({ kind: 'dropped statement', node, text: '{}' });
  if (Node.isIfStatement(node)) {
    const outcomes = node.getElseStatement() ? ['true', 'false'] : ['true'];
    faults.push(...outcomes.map((text): Fault => ({ kind: 'condition', node: node.getExpression(), text })));
  }
  if (Node.isContinueStatement(node))
    faults.push({ kind: 'operator', node, text: node.getText().replace('continue', 'break') });
  return faults;
}

function isDroppable(node: Node): boolean {
  // Where it is all that an `if` does, dropping that `if` is the same fault.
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

/** Forgetting that `return` is caught by any example at all, so counting it would only flatter the transcripts. */
function endsFunction(statement: Node): boolean {
  const owner = statement.getParentIfKind(SyntaxKind.Block)?.getParent();
  return isFunctionNode(owner) || Node.isGetAccessorDeclaration(owner);
}

function endsSwitch(statement: Node): boolean {
  const clauses = statement.getFirstAncestorByKind(SyntaxKind.CaseBlock)?.getClauses();
  return clauses?.at(-1)?.getDescendantStatements().at(-1) === statement;
}
