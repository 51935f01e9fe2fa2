import type { Node } from 'oxc-parser';
import { bare } from './code.ts';

const JUMPS = new Set(['ReturnStatement', 'ThrowStatement', 'BreakStatement', 'ContinueStatement']);

/** The children of a node that plainly never run: behind a constant condition, or after a jump. */
export function deadCodeIn(node: Node): Set<Node | null> {
  switch (node.type) {
    case 'IfStatement':
    case 'ConditionalExpression': {
      const truth = truthOf(node.test);
      return new Set(truth === undefined ? [] : [truth ? node.alternate : node.consequent]);
    }
    case 'WhileStatement':
    case 'ForStatement':
      return new Set(node.test && truthOf(node.test) === false ? [node.body] : []);
    case 'LogicalExpression':
      return new Set(truthOf(node.left) === (node.operator !== '&&') ? [node.right] : []);
    case 'BlockStatement':
      return afterJump(node.body);
    case 'SwitchCase':
      return afterJump(node.consequent);
    default:
      return new Set();
  }
}

/** Undefined unless it is a constant. */
function truthOf(written: Node): boolean | undefined {
  const node = bare(written);
  if (node.type === 'Literal') return Boolean(node.value);
  const negated = node.type === 'UnaryExpression' && node.operator === '!' ? truthOf(node.argument) : undefined;
  return negated === undefined ? undefined : !negated;
}

function afterJump(statements: Node[]): Set<Node> {
  const jump = statements.findIndex(alwaysJumps);
  return new Set(jump < 0 ? [] : statements.slice(jump + 1));
}

function alwaysJumps(node: Node): boolean {
  if (node.type === 'BlockStatement') return node.body.some(alwaysJumps);
  if (node.type !== 'IfStatement') return JUMPS.has(node.type);
  const dead = deadCodeIn(node);
  return [node.consequent, node.alternate].every((branch) => dead.has(branch) || (branch && alwaysJumps(branch)));
}
