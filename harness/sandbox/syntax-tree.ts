import type { ArrowFunctionExpression, Function as FunctionNode, Node } from 'oxc-parser';

export type Callable = FunctionNode | ArrowFunctionExpression;

export function isFunction(node: Node): node is Callable {
  return ['FunctionDeclaration', 'FunctionExpression', 'ArrowFunctionExpression'].includes(node.type);
}

export function isLoop(node: Node): boolean {
  return /^(For|ForIn|ForOf|While|DoWhile)Statement$/.test(node.type);
}

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  // `flat` and `filter` take several times as long, and this runs for every function that a transcript calls.
  for (const slot of Object.values(node)) {
    if (typeof slot !== 'object') continue;
    for (const child of Array.isArray(slot) ? slot : [slot]) if (typeof child?.type === 'string') children.push(child);
  }
  return children;
}

/** The nodes that hold an offset, outermost first. */
export function nodesAround(root: Node, offset: number): Node[] {
  const nodes = [root];
  for (const node of nodes) {
    const inner = childrenOf(node).find(({ start, end }) => start <= offset && offset < end);
    if (inner) nodes.push(inner);
  }
  return nodes;
}

/** The root and all below it, level by level. It does not enter a node that `isClosed`. */
export function descendantsOf(root: Node, isClosed: (node: Node) => boolean = () => false): Node[] {
  const nodes = [root];
  for (const node of nodes) if (!isClosed(node)) for (const child of childrenOf(node)) nodes.push(child);
  return nodes;
}

/** The declaration in an `export` statement, or else the statement itself. */
export function unexported(node: Node): Node {
  return ('declaration' in node && node.declaration) || node;
}
