import { Node, SyntaxKind } from 'ts-morph';
import { declarationsOf } from '../exports.ts';
import { inferredType } from './inferred-type.ts';
import type { StubScope } from './stub-scope.ts';

const PLAIN_COMMENT = /\/\*\*[\s\S]*?\*\/|[ \t]*(\/\/.*|\/\*[\s\S]*?\*\/)/g;

/**
 * An annotation, or a part of a type's declaration, as the solution writes it. Comments other than doc comments go,
 * and a type that mentions a private value (`keyof typeof TABLE`, a private class) gives way to a wider one.
 */
export function writtenType(node: Node, scope: StubScope): string {
  if (Node.isTypeNode(node) && mentionsSecret(node, scope)) return inferredType(node.getType(), scope);
  if (Node.isImportTypeNode(node) || isReference(node)) {
    const [declaration] = declarationsOf(lastName(node));
    const name = declaration && scope.nameFor(declaration);
    if (name && !Node.isImportTypeNode(node)) return name;
    if (Node.isImportTypeNode(node)) return inferredType(node.getType(), scope);
  }
  const children = node.getChildren().filter((child) => !isComment(child) && child.getWidth() > 0);
  if (children.length === 0) return node.getText();

  const source = node.getSourceFile().getFullText();
  return children
    .map((child, index) => {
      const gap = source.slice(children[index - 1]?.getEnd() ?? child.getStart(), child.getStart());
      return gap.replace(PLAIN_COMMENT, (whole, plain) => (plain ? '' : whole)) + writtenType(child, scope);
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
  return Node.isClassDeclaration(node.getParent()) || Node.isObjectLiteralExpression(node.getParent());
}

function isComment(node: Node): boolean {
  return Node.isJSDoc(node) || Node.isCommentNode(node);
}

/** The name in `Tank`, `Map<K, V>`, `shapes.Circle`, `extends Base` or `typeof value`. */
function isReference(node: Node): boolean {
  const parent = node.getParent();
  const refers =
    Node.isTypeReference(parent) || Node.isTypeQuery(parent) || Node.isExpressionWithTypeArguments(parent);
  return refers && (Node.isIdentifier(node) || Node.isQualifiedName(node) || Node.isPropertyAccessExpression(node));
}

function lastName(reference: Node): Node {
  return reference.getLastChildByKind(SyntaxKind.Identifier) ?? reference;
}

/** Also true of what is computed from a value, such as `keyof typeof TABLE`, since a wider `TABLE` would break it. */
function mentionsSecret(type: Node, scope: StubScope): boolean {
  const isComputed = Node.isTypeOperatorTypeNode(type) || Node.isIndexedAccessTypeNode(type) || Node.isTypeReference(type);
  const queries = Node.isTypeQuery(type) ? [type] : isComputed ? type.getDescendantsOfKind(SyntaxKind.TypeQuery) : [];
  if (queries.length > 0) return true;
  const [declaration] = Node.isTypeReference(type) ? declarationsOf(lastName(type.getTypeName())) : [];
  return declaration !== undefined && scope.nameFor(declaration) === undefined;
}
