import { Node } from 'ts-morph';
import type { SolutionFiles } from '../../sandbox/index.ts';
import type { Export } from '../exports.ts';
import { pathOf } from '../references.ts';
import { isCallable } from './coverage.ts';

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

/** The edits after which these functions, and the methods of these classes, do nothing. */
export function emptying(exports: Export[]): Edit[] {
  const edits = exports.filter(isCallable).flatMap(emptied);
  // One function can be exported under two names.
  return [...new Map(edits.map((edit) => [edit.node, edit])).values()];
}

function emptied(item: Export): Edit[] {
  const [declaration] = item.declarations;
  const value = Node.isVariableDeclaration(declaration) ? declaration.getInitializer() : undefined;
  if (value && !item.class) return [{ node: value, text: '() => {}' }];
  const functions: Node[] = item.class?.getMembers() ?? (item.implementation ? [item.implementation] : []);
  return functions.flatMap((member) => {
    const code = Node.isPropertyDeclaration(member) ? member.getInitializer() : member;
    const body = Node.isBodied(code) || Node.isBodyable(code) ? code.getBody() : undefined;
    const mustCallSuper = Node.isConstructorDeclaration(code) && item.class?.getExtends() !== undefined;
    return body ? [{ node: body, text: mustCallSuper ? '{ super(...arguments); }' : '{}' }] : [];
  });
}
