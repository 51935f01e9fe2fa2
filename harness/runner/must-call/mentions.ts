import type { CallExpression, Node } from 'oxc-parser';
import { bare, codeIn, nameOf } from './code.ts';

const CONVERSIONS = new Set(['String', 'Boolean']);
/** What any function can be asked without running it. */
const FACTS = new Set(['name', 'length', 'toString']);

/** The expressions in a node whose value is only tested, compared, printed or dropped, so is not called from there. */
export function mentionsIn(node: Node): Node[] {
  return lookedAtBy(node).flatMap(groupsOf);
}

/** `g`, for `g.name`. */
export function describedBy(node: Node): Node | undefined {
  const isFact = node.type === 'MemberExpression' && FACTS.has(nameOf(node.property, node.computed) ?? '');
  return isFact ? bare(node.object) : undefined;
}

function lookedAtBy(node: Node): Node[] {
  switch (node.type) {
    case 'ExpressionStatement':
    case 'UnaryExpression':
    case 'BinaryExpression':
    case 'TemplateLiteral':
      return codeIn(node);
    case 'LogicalExpression':
      return node.operator === '&&' ? [node.left] : [];
    case 'SequenceExpression':
      return node.expressions.slice(0, -1);
    case 'SwitchStatement':
      return [node.discriminant];
    case 'CallExpression':
      return onlyShows(node) ? node.arguments : [];
    default:
      return 'test' in node && node.test ? [node.test] : [];
  }
}

function onlyShows({ callee: written }: CallExpression): boolean {
  const callee = bare(written);
  if (callee.type === 'MemberExpression') return nameOf(callee.object) === 'console';
  return CONVERSIONS.has(nameOf(callee) ?? '');
}

/** What a value is chosen from or put together of. */
function groupsOf(written: Node): Node[] {
  const node = bare(written);
  switch (node.type) {
    case 'LogicalExpression':
    case 'ConditionalExpression':
    case 'SequenceExpression':
    case 'ArrayExpression':
    case 'ObjectExpression':
    case 'Property':
      return codeIn(node).flatMap(groupsOf);
    default:
      return [node];
  }
}
