import { Node } from 'ts-morph';
import type { Export } from '../exports.ts';
import { isCallable } from './coverage.ts';
import type { Edit } from './edit.ts';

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
