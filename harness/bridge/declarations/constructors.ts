/** Tells a constructor function from other functions, by its syntax. */
import type { Class, Node } from 'oxc-parser';
import { type Callable, descendantsOf, isFunction } from '../../sandbox/index.ts';

/** `this` as an object or as a value, and not as a word in a comment. Code without it needs no parsing. */
export const MAY_CONSTRUCT = /\bthis(\.\w|[[,);])|\bnew\.target/;

export function isClass(node: Node): node is Class {
  return node.type === 'ClassDeclaration' || node.type === 'ClassExpression';
}

/** Whether the function at the end of these nested nodes sets up its `this`, and is named or exported as a class is. */
export function isConstructorAt(nodes: Node[], name: string): boolean {
  const node = nodes.findLast(isFunction);
  if (!node || !acceptsNew(nodes)) return false;
  if (/^\p{Lu}/u.test(name)) return setsUpThis(node, true);
  return nodes[nodes.indexOf(node) - 1]?.type.startsWith('Export') === true && setsUpThis(node, false);
}

/** Whether the innermost function or class among these nodes is a `function` that `new` accepts, and no method. */
export function acceptsNew(nodes: Node[]): boolean {
  const at = nodes.findLastIndex((node) => isFunction(node) || isClass(node));
  const node = nodes[at];
  if (node?.type !== 'FunctionDeclaration' && node?.type !== 'FunctionExpression') return false;
  const isMethod = nodes.slice(at - 1).some(({ type }) => type === 'MethodDefinition' || type === 'Property');
  return !node.async && !node.generator && !isMethod;
}

/** `this.x = 1` with the function's own `this`. `loosely`, also `self = this`, `Base.call(this)` and `new.target`. */
function setsUpThis(callable: Callable, loosely: boolean): boolean {
  const hasOtherThis = (node: Node) =>
    node !== callable && (isClass(node) || (isFunction(node) && node.type !== 'ArrowFunctionExpression'));
  const isThis = (node: Node): boolean =>
    node.type === 'ThisExpression' || (node.type === 'TSAsExpression' && isThis(node.expression));
  return descendantsOf(callable, hasOtherThis).some((node) => {
    if (node.type === 'AssignmentExpression') return node.left.type === 'MemberExpression' && isThis(node.left.object);
    if (!loosely) return false;
    if (node.type === 'VariableDeclarator') return node.init !== null && isThis(node.init);
    if (node.type === 'CallExpression') return node.arguments.some(isThis);
    return node.type === 'MetaProperty' && node.meta.name === 'new';
  });
}
