import { Node } from 'ts-morph';
import type { SolutionFiles } from '../../sandbox/index.ts';
import { type Export, isFunctionNode } from '../exports.ts';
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
  return functionsOf(exports).map((code) => {
    const body = bodyOf(code);
    if (!body) return { node: code, text: '() => {}' };
    const mustCallSuper = Node.isConstructorDeclaration(code) && code.getParentOrThrow().getExtends() !== undefined;
    return { node: body, text: mustCallSuper ? '{ super(...arguments); }' : '{}' };
  });
}

/**
 * The edits after which these functions and methods return nothing to the transcript, and with `print` show their
 * result in the way that it would have been shown. Their calls of themselves and of each other still get the value.
 */
export function withholdingResults(exports: Export[], { print }: { print: boolean }): Edit[] {
  const show = print
    ? `if (result != null) console.log(typeof result === 'string' ? "'" + result + "'" : result);`
    : '';
  const around = (call: string) => `{
    globalThis.auditDepth = (globalThis.auditDepth ?? 0) + 1;
    const auditResult = [];
    try { auditResult.push(${call}); } finally { globalThis.auditDepth--; }
    return globalThis.auditDepth > 0 ? auditResult[0] : ((result) => { ${show} })(auditResult[0]);
  }`;
  return functionsOf(exports).flatMap((code) => {
    const body = bodyOf(code);
    if (!body) return [{ node: code, text: `((made) => (...args) => ${around('made(...args)')})(${code.getText()})` }];
    if (!isFunctionNode(code) || (Node.isGeneratorable(code) && code.isGenerator())) return [];
    return [{ node: body, text: around(`(${code.isAsync() ? 'await (async ' : '('}() => ${body.getText()})())`) }];
  });
}

/** Each once: the functions that these exports are or have as members, or the expression that makes one. */
function functionsOf(exports: Export[]): Node[] {
  const all = exports.filter(isCallable).flatMap((item): Node[] => {
    const [declaration] = item.declarations;
    const value = Node.isVariableDeclaration(declaration) ? declaration.getInitializer() : undefined;
    if (value && !item.class) return [value];
    const members: Node[] = item.class?.getMembers() ?? (item.implementation ? [item.implementation] : []);
    return members
      .flatMap((member) => (Node.isPropertyDeclaration(member) ? (member.getInitializer() ?? []) : member))
      .filter(bodyOf);
  });
  return [...new Set(all)];
}

function bodyOf(code: Node): Node | undefined {
  return Node.isBodied(code) || Node.isBodyable(code) ? code.getBody() : undefined;
}
