import { childrenOf, InvalidPython, type Node, parse, Unsupported } from '../../python/syntax/index.ts';
import type { Example } from '../../transcript/index.ts';

/**
 * The names that each example of a transcript uses, as `f` or as `module.f`. To import is not to use, and an alias
 * counts as the name that it stands for.
 */
export function usedNames(examples: Example[]): string[][] {
  const nodes = examples.map(nodesOf);
  const originals = new Map<string, string>();
  const modules = new Set<string>();
  for (const node of nodes.flat()) {
    if (node.kind === 'import') for (const { name, alias } of node.modules) modules.add(alias ?? name);
    if (node.kind !== 'import-from' || node.names === '*') continue;
    for (const { name, alias } of node.names) originals.set(alias ?? name, name);
  }
  return nodes.map((ofExample) =>
    ofExample.flatMap((node) => {
      if (node.kind === 'name') return [originals.get(node.name) ?? node.name];
      return node.kind === 'attribute' && node.object.kind === 'name' && modules.has(node.object.name)
        ? [node.name]
        : [];
    }),
  );
}

function nodesOf({ source, options }: Example) {
  const withDescendants = (node: Node): Node[] => [node, ...childrenOf(node).flatMap(withDescendants)];
  try {
    return options.SKIP
      ? []
      : parse(source)
          .flatMap(withDescendants)
          .filter((node) => 'kind' in node);
  } catch (error) {
    if (error instanceof InvalidPython || error instanceof Unsupported) return [];
    throw error;
  }
}
