import type { MemberExpression, Node } from 'oxc-parser';
import { bare, codeIn, isFunction, specifierOf } from './code.ts';

/** A name or the loading of a module: it stands for something, and does nothing by itself. */
export function isReference(written: Node): boolean {
  const node = bare(written);
  return node.type === 'Identifier' || specifierOf(node) !== undefined;
}

/** The code within a node, without what plainly never runs, or names a function and does nothing with it. */
export function liveCodeIn(node: Node): Node[] {
  if (node.type === 'MemberExpression') return codeAlong(node);
  const code = codeIn(node).filter((child) => !isInert(child));
  if (node.type === 'IfStatement' && node.test.type === 'Literal' && !node.test.value) {
    return code.filter((child) => child !== node.consequent);
  }
  if (node.type === 'BlockStatement') {
    const exit = code.findIndex(({ type }) => type === 'ReturnStatement' || type === 'ThrowStatement');
    return exit < 0 ? code : code.slice(0, exit + 1);
  }
  return 'id' in node && node.id?.type === 'Identifier' ? code.filter((child) => child !== node.id) : code;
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
      return true;
    case 'VariableDeclarator':
      return !node.init || isReference(node.init) || isFunction(bare(node.init));
    case 'ExpressionStatement':
      return isReference(node.expression);
    case 'UnaryExpression':
      return (node.operator === 'typeof' || node.operator === 'void') && isReference(node.argument);
    default:
      return false;
  }
}
