import {
  type ConstructorDeclaration,
  type GetAccessorDeclaration,
  type MethodDeclaration,
  Node,
  type PropertyDeclaration,
  type SetAccessorDeclaration,
  SyntaxKind,
} from 'ts-morph';
import { type ClassNode, classOf, isFunctionNode } from '../exports.ts';
import { annotation, asyncKeyword, throwingBody, typeParameters, writtenSignature } from './signature.ts';
import type { StubScope } from './stub-scope.ts';
import { docComment, heritageClause } from './written-type.ts';

type Member = MethodDeclaration | PropertyDeclaration | GetAccessorDeclaration | SetAccessorDeclaration;

/** A class with its public members, those that it inherits from private classes included. */
export function classStub(name: string, node: ClassNode, scope: StubScope): string {
  const lineage = privateLineage(node, scope);
  const oldest = lineage.at(-1) ?? node;
  const clauses = [
    oldest.getHeritageClauseByKind(SyntaxKind.ExtendsKeyword),
    node.getHeritageClauseByKind(SyntaxKind.ImplementsKeyword),
  ];
  const [base = '', interfaces = ''] = clauses.map((clause) => (clause ? heritageClause(clause, scope) : ''));
  const inherits = base === '' ? undefined : oldest;

  const members = publicMembers(lineage);
  const properties = members.filter(isData).filter((member) => !inheritsProperty(inherits, member.getName()));
  const parts = [
    properties.map((property) => propertyStub(property, scope)).join('\n'),
    constructorStub(name, lineage, inherits, scope),
    ...members.filter((member) => !isData(member)).map((member) => methodStub(name, member, scope)),
  ];
  const keyword = node.isAbstract() ? 'abstract class' : 'class';
  const head = [keyword, name + typeParameters(node.getTypeParameters(), scope), base, interfaces];
  const body = parts.filter(Boolean).join('\n\n');
  return `${head.filter(Boolean).join(' ')} {${body && `\n${body}\n`}}`;
}

/** The class and its ancestors, up to the first that the starter may name. */
function privateLineage(node: ClassNode, scope: StubScope): ClassNode[] {
  const lineage = new Set([node]);
  for (const child of lineage) {
    const extended = child.getExtends()?.getExpression();
    const parent = extended && classOf(extended.getType());
    if (parent && !scope.publicName(parent)) lineage.add(parent);
  }
  return [...lineage];
}

/** The public members of a lineage. One that is overridden counts as its youngest class declares it. */
function publicMembers(lineage: ClassNode[]): Member[] {
  const owners = new Map<string, ClassNode>();
  return lineage.flatMap((owner) =>
    (owner.getMembers() as Node[]).filter(isMember).filter((member) => {
      const key = `${member.isStatic()} ${member.getName()}`;
      if (!owners.has(key)) owners.set(key, owner);
      return owners.get(key) === owner && isPublic(member);
    }),
  );
}

function isMember(node: Node): node is Member {
  const isAccessor = Node.isGetAccessorDeclaration(node) || Node.isSetAccessorDeclaration(node);
  return isAccessor || Node.isMethodDeclaration(node) || Node.isPropertyDeclaration(node);
}

/** `_name` is private by custom, but `__len__` serves an operator. Of computed names, only the language's are known. */
function isPublic(member: Member): boolean {
  const name = member.getName();
  return member.getScope() === 'public' && (!/^[#_[]/.test(name) || /^__\w+__$|^\[Symbol\.\w+\]$/.test(name));
}

function isData(member: Member): member is PropertyDeclaration {
  return Node.isPropertyDeclaration(member) && !isFunctionNode(member.getInitializer());
}

/** Declaring a property again without a value would wipe the inherited one, as with an error's `name`. */
function inheritsProperty(child: ClassNode | undefined, name: string): boolean {
  const inherited = child?.getExtends()?.getType().getProperty(name);
  const declaration = inherited?.getValueDeclaration();
  return inherited !== undefined && !(Node.isAbstractable(declaration) && declaration.isAbstract());
}

function propertyStub(property: PropertyDeclaration, scope: StubScope): string {
  const isPromised = scope.typed && !property.isStatic() && !property.isAbstract();
  const mark = property.hasQuestionToken() ? '?' : isPromised ? '!' : '';
  const type = annotation(property.getTypeNode(), () => property.getType(), scope);
  const readonly = property.isReadonly() ? 'readonly ' : '';
  return `${docComment(property)}${modifiers(property)}${readonly}${property.getName()}${mark}${type};`;
}

/** Even a class that needs no constructor gets one that throws, or making an instance would count as work done. */
function constructorStub(name: string, lineage: ClassNode[], child: ClassNode | undefined, scope: StubScope): string {
  const written = lineage.flatMap((owner) => owner.getConstructors())[0];
  const body = throwingBody(name, child ? superCall(child, scope) : '');
  if (!written) return child ? '' : `constructor() ${body}`;
  if (written.getScope() === 'private') return `constructor() ${body}`;
  const head = (overload: ConstructorDeclaration) =>
    `${docComment(overload)}constructor${writtenSignature(overload, scope)}`;
  return [...written.getOverloads().map((overload) => `${head(overload)};`), `${head(written)} ${body}`].join('\n');
}

/** The compiler demands a call of `super`, and its real arguments are a part of the solution. */
function superCall(child: ClassNode, scope: StubScope): string {
  const [signature] = child.getExtendsOrThrow().getExpression().getType().getConstructSignatures();
  const required = (signature?.getParameters() ?? []).filter((symbol) => {
    const parameter = symbol.getValueDeclaration();
    return scope.typed && Node.isParameterDeclaration(parameter) && !parameter.isOptional();
  });
  return `super(${required.map(() => 'undefined as never').join(', ')});\n`;
}

function methodStub(className: string, member: Member, scope: StubScope): string {
  const code = Node.isPropertyDeclaration(member) ? member.getInitializer() : member;
  if (!Node.isSignaturedDeclaration(code) || !Node.isTypeParametered(code)) return '';
  const kind = Node.isGetAccessorDeclaration(code) ? 'get ' : Node.isSetAccessorDeclaration(code) ? 'set ' : '';
  const start = modifiers(member) + asyncKeyword(code) + kind + member.getName();
  const overloads = Node.isMethodDeclaration(code) && code.isImplementation() ? code.getOverloads() : [];
  const body = member.isAbstract() ? ';' : ` ${throwingBody(`${className}.${member.getName()}`)}`;
  return [
    ...overloads.map((overload) => `${docComment(overload)}${start}${writtenSignature(overload, scope)};`),
    `${docComment(member)}${start}${writtenSignature(code, scope)}${body}`,
  ].join('\n');
}

function modifiers(member: Member): string {
  return member.isStatic() ? 'static ' : member.isAbstract() ? 'abstract ' : '';
}
