import type { MemberExpression, Node } from 'oxc-parser';
import { isFunction } from '../../sandbox/index.ts';
import { bare, codeIn, specifierOf } from './code.ts';
import { deadCodeIn } from './dead-code.ts';

/** A name or the loading of a module: it stands for something, and does nothing by itself. */
export function isReference(written: Node): boolean {
  const node = bare(written);
  return node.type === 'Identifier' || specifierOf(node) !== undefined;
}

/** The code within a node, without what plainly never runs, or names a function and does nothing with it. */
export function liveCodeIn(node: Node): Node[] {
  if (node.type === 'MemberExpression') return codeAlong(node);
  const dead = deadCodeIn(node);
  const name = 'id' in node && node.id?.type === 'Identifier' ? node.id : undefined;
  return codeIn(node).filter((child) => child !== name && !dead.has(child) && !isInert(child));
}

/** `a.b[c].d` runs `c`, and uses no more of `a` than the one property. */
function codeAlong({ object, property, computed }: MemberExpression): Node[] {
  const holder = bare(object);
  const before = holder.type === 'MemberExpression' ? codeAlong(holder) : isReference(holder) ? [] : [holder];
  return computed ? [...before, property] : before;
}

function isInert(node: Node): boolean {
  switch (node.type) {
    // What is declared counts once its name is used.
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
      return true;
    case 'VariableDeclarator':
      return !node.init || isIdle(node.init);
    case 'ExpressionStatement':
      return isIdle(node.expression);
    case 'UnaryExpression':
      return (node.operator === 'typeof' || node.operator === 'void') && isIdle(node.argument);
    default:
      return false;
  }
}

/** An expression that calls nothing. A variable that it is put in leads back to it. */
function isIdle(written: Node): boolean {
  const node = bare(written);
  switch (node.type) {
    case 'ArrayExpression':
    case 'ObjectExpression':
    case 'Property':
      return codeIn(node).every(isIdle);
    case 'AssignmentExpression':
      return node.left.type === 'Identifier' && isIdle(node.right);
    default:
      return node.type === 'Literal' || isReference(node) || isFunction(node);
  }
}
