import { type HeritageClause, Node, SyntaxKind } from 'ts-morph';
import { declarationsOf, isClassNode } from '../exports.ts';
import { inferredType, spelledOut } from './inferred-type.ts';
import type { StubScope } from './stub-scope.ts';

/** A doc comment, or, captured, any other. */
const COMMENT = /\/\*\*[\s\S]*?\*\/|\s*(\/\/.*|\/\*(?!\*)[\s\S]*?\*\/)/g;

/**
 * An annotation, or a part of a type's declaration, as the solution writes it. Comments other than doc comments go,
 * and a type that mentions a private value (`keyof typeof TABLE`, a private class) gives way to a wider one.
 */
export function writtenType(node: Node, scope: StubScope): string {
  if (isComputedFromValue(node)) return spelledOut(node.getType(), scope);
  const name = referenceIn(node);
  if (name) return reference(node, name, scope) ?? inferredType(node.getType(), scope);
  if (Node.isHeritageClause(node)) return heritageClause(node, scope);
  return node.getChildCount() === 0 ? node.getText() : writtenParts(node.getChildren(), node.getStart(), scope);
}

/** The rest of a type's declaration, after its name. */
export function writtenAfter(name: Node, scope: StubScope): string {
  return writtenParts(name.getNextSiblings(), name.getEnd(), scope);
}

function writtenParts(nodes: Node[], start: number, scope: StubScope): string {
  const parts = nodes
    .flatMap((node) => (Node.isSyntaxList(node) ? node.getChildren() : [node]))
    .filter((node) => !isComment(node) && node.getWidth() > 0);
  return parts
    .map((part, index) => {
      const gap = part
        .getSourceFile()
        .getFullText()
        .slice(parts[index - 1]?.getEnd() ?? start, part.getStart());
      return gap.replace(COMMENT, (whole, plain) => (plain ? '' : whole)) + writtenType(part, scope);
    })
    .join('');
}

/** The doc comment straight above a declaration, with a newline; one further up is about the file. */
export function docComment(declaration: Node): string {
  const holder = [declaration, ...declaration.getAncestors()].find((node) => Node.isStatement(node) || isMember(node));
  const comment = holder?.getLeadingCommentRanges().findLast((range) => range.getText().startsWith('/**'));
  if (!holder || !comment) return '';
  const gap = holder.getSourceFile().getFullText().slice(comment.getEnd(), holder.getStart());
  return /\n\s*\n/.test(gap) ? '' : `${comment.getText()}\n`;
}

function isMember(node: Node): boolean {
  return Node.isEnumMember(node) || isClassNode(node.getParent()) || Node.isObjectLiteralExpression(node.getParent());
}

function isComment(node: Node): boolean {
  return Node.isJSDoc(node) || Node.isCommentNode(node);
}

/** `extends` or `implements`, without what is private. Empty if nothing is left. */
export function heritageClause(clause: HeritageClause, scope: StubScope): string {
  const shown = clause.getTypeNodes().flatMap((node) => reference(node, node.getExpression(), scope) ?? []);
  return shown.length > 0 ? `${clause.getFirstChildOrThrow().getText()} ${shown.join(', ')}` : '';
}

/** The name in `Tank`, `Map<K, V>`, `shapes.Circle` or `import('./shapes.ts').Circle`. */
function referenceIn(node: Node): Node | undefined {
  if (Node.isTypeReference(node)) return node.getTypeName();
  return Node.isImportTypeNode(node) ? (node.getQualifier() ?? node.getArgument()) : undefined;
}

/** A name with its type arguments, or undefined if it is private. */
function reference(node: Node, name: Node, scope: StubScope): string | undefined {
  const [declaration] = declarationsOf(name.getLastChildIfKind(SyntaxKind.Identifier) ?? name);
  const shown = declaration && scope.nameFor(declaration);
  const typeArguments = Node.isTypeArgumented(node) ? node.getTypeArguments() : [];
  if (shown === undefined || typeArguments.length === 0) return shown;
  return `${shown}<${typeArguments.map((argument) => writtenType(argument, scope)).join(', ')}>`;
}

/** `typeof TABLE`, and what is made from it, such as `keyof typeof TABLE`. A starter has no values. */
function isComputedFromValue(node: Node): boolean {
  const isMade = Node.isTypeOperatorTypeNode(node) || Node.isIndexedAccessTypeNode(node) || Node.isTypeReference(node);
  return Node.isTypeQuery(node) || (isMade && node.getFirstDescendantByKind(SyntaxKind.TypeQuery) !== undefined);
}
