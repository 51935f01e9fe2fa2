import type { Node } from 'oxc-parser';

export function childrenOf(node: Node): Node[] {
  return Object.values(node)
    .flat()
    .filter((child): child is Node => typeof child?.type === 'string');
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
