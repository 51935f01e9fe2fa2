import type { Node } from 'ts-morph';
import type { SolutionFiles } from '../../sandbox/index.ts';
import { pathOf } from '../references.ts';

/** Other text in place of one node of a solution. */
export interface Edit {
  node: Node;
  text: string;
}

/** A copy of the solutions with these edits, which do not overlap. The parsed files stay as they are. */
export function edited(solutions: SolutionFiles, edits: Edit[]): SolutionFiles {
  const files = new Map(solutions.files);
  for (const { node, text } of edits.toSorted((a, b) => b.node.getStart() - a.node.getStart())) {
    const source = files.get(pathOf(node)) ?? '';
    files.set(pathOf(node), source.slice(0, node.getStart()) + text + source.slice(node.getEnd()));
  }
  return { ...solutions, files };
}
