import { Node } from 'ts-morph';
import { callMutations } from './call-mutations.ts';
import { constantMutations } from './constant-mutations.ts';
import type { Edit } from './edit.ts';
import { listMutations } from './list-mutations.ts';
import { operatorMutations } from './operator-mutations.ts';
import { statementMutations } from './statement-mutations.ts';

/** One small mistake that a student could make. */
export interface Mutation extends Edit {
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
const MAKERS = [operatorMutations, constantMutations, callMutations, listMutations, statementMutations];

/** Every mutation that can be put into a piece of code. Each leaves its syntax valid. */
export function mutationsIn(node: Node): Mutation[] {
  if (!isAudited(node)) return [];
  return [...MAKERS.flatMap((make) => make(node)), ...node.forEachChildAsArray().flatMap(mutationsIn)];
}

function isAudited(node: Node): boolean {
  if (Node.isTypeNode(node) || Node.isTypeAliasDeclaration(node) || Node.isInterfaceDeclaration(node)) return false;
  // No transcript sees debugging output or a directive such as 'use strict'.
  if (Node.isExpressionStatement(node) && /^(console\.(error|warn)\(|['"])/.test(node.getText())) return false;
  const holder = Node.isVariableDeclaration(node) ? (node.getVariableStatement() ?? node) : node;
  return !holder.getLeadingCommentRanges().some((comment) => SKIP_COMMENT.test(comment.getText()));
}
