import { importsIn } from '../../course/index.ts';
import { childrenOf, InvalidPython, type Node, parse, Unsupported } from '../../python/syntax/index.ts';
import type { Example } from '../../transcript/index.ts';

/**
 * The names that each example of a transcript uses, as `f` or as `module.f`. To import is not to use, and an alias
 * counts as the name that it stands for.
 */
export function usedNames(examples: Example[]): string[][] {
  const imports = examples.flatMap(({ source }) => importsIn(source));
  const originals = new Map(imports.flatMap(({ name, member }) => (member ? [[name, member] as const] : [])));
  const modules = new Set(imports.flatMap(({ name, member }) => (member ? [] : name)));
  return examples.map(nodesOf).map((ofExample) =>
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
