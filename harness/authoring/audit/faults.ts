import { Node } from 'ts-morph';
import { callFaults } from './call-faults.ts';
import { constantFaults } from './constant-faults.ts';
import type { Edit } from './edit.ts';
import { listFaults } from './list-faults.ts';
import { operatorFaults } from './operator-faults.ts';
import { statementFaults } from './statement-faults.ts';

/** One small mistake that a student could make. */
export interface Fault extends Edit {
  kind:
    | 'boundary'
    | 'comparison'
    | 'condition'
    | 'constant'
    | 'operator'
    | 'call'
    | 'sort order'
    | 'missed item'
    | 'lost copy'
    | 'dropped statement';
}

const SKIP_COMMENT = /^\/\/\s*audit-skip\b/;
const MAKERS = [operatorFaults, constantFaults, callFaults, listFaults, statementFaults];

/** Every fault that can be put into a piece of code. Each leaves its syntax valid. */
export function faultsIn(node: Node): Fault[] {
  if (!isAudited(node)) return [];
  return [...MAKERS.flatMap((make) => make(node)), ...node.forEachChildAsArray().flatMap(faultsIn)];
}

function isAudited(node: Node): boolean {
  if (Node.isTypeNode(node) || Node.isTypeAliasDeclaration(node) || Node.isInterfaceDeclaration(node)) return false;
  // No transcript sees these.
  if (Node.isExpressionStatement(node) && /^(console\.(error|warn)\(|['"])/.test(node.getText())) return false;
  const holder = Node.isVariableDeclaration(node) ? (node.getVariableStatement() ?? node) : node;
  return !holder.getLeadingCommentRanges().some((comment) => SKIP_COMMENT.test(comment.getText()));
}
