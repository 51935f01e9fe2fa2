import { Node, type ParameterDeclaration, type Signature, type Type, type TypeParameterDeclaration } from 'ts-morph';
import { inferredType } from './inferred-type.ts';
import type { StubScope } from './stub-scope.ts';
import { writtenType } from './written-type.ts';

const LONGEST_ON_ONE_LINE = 80;

/** A function, a method, an accessor or a constructor, or an overload of one. */
export type Callable = Node & {
  getParameters(): ParameterDeclaration[];
  getTypeParameters(): TypeParameterDeclaration[];
  getReturnTypeNode(): Node | undefined;
  getReturnType(): Type;
};

/** A signature, from the type parameters to the return type. */
export function writtenSignature(callable: Callable, scope: StubScope): string {
  const parameters = callable.getParameters().map((_, index, all) => parameter(all, index, scope));
  const returnsNothing = Node.isConstructorDeclaration(callable) || Node.isSetAccessorDeclaration(callable);
  const result = returnsNothing ? '' : annotation(callable.getReturnTypeNode(), () => callable.getReturnType(), scope);
  return `${typeParameters(callable.getTypeParameters(), scope)}${laidOut(parameters, result)}`;
}

/** The signature of a function that is not written out, such as `memoized(slow)` or `Math.max`. */
export function inferredSignature(signature: Signature, place: Node, scope: StubScope): string {
  const parameters = signature.getParameters().map((symbol) => {
    const declaration = symbol.getValueDeclaration();
    const written = Node.isParameterDeclaration(declaration) ? declaration : undefined;
    const head = written?.isRestParameter() ? `...${symbol.getName()}` : symbol.getName();
    const mark = written && isOptional(written) ? optionalMark(scope) : '';
    const type = symbol.getTypeAtLocation(place);
    return head + mark + annotation(undefined, () => (mark ? type.getNonNullableType() : type), scope);
  });
  const names = signature.getTypeParameters().map((type) => type.getText());
  const result = annotation(undefined, () => signature.getReturnType(), scope);
  return `${scope.typed && names.length > 0 ? `<${names.join(', ')}>` : ''}${laidOut(parameters, result)}`;
}

/** `: Type`, as written or else as inferred. Nothing in JavaScript. */
export function annotation(written: Node | undefined, infer: () => Type, scope: StubScope): string {
  if (!scope.typed) return '';
  return `: ${written ? writtenType(written, scope) : inferredType(infer(), scope)}`;
}

export function typeParameters(parameters: TypeParameterDeclaration[], scope: StubScope): string {
  if (!scope.typed || parameters.length === 0) return '';
  return `<${parameters.map((parameter) => writtenType(parameter, scope)).join(', ')}>`;
}

/** The body of everything in a starter. A generator is written as a plain function, so that it throws at once. */
export function throwingBody(name: string, before = ''): string {
  return `{\n${before}throw new Error('${name.replace(/['"\\]/g, '')} is not written yet');\n}`;
}

export function asyncKeyword(node: Node): string {
  const isGenerator = Node.isGeneratorable(node) && node.isGenerator();
  return Node.isAsyncable(node) && node.isAsync() && !isGenerator ? 'async ' : '';
}

/** A pattern is a part of the solution, and a transcript cannot pass it by keyword, so any name will do. */
export function parameterName(node: ParameterDeclaration, index: number): string {
  const name = Node.isIdentifier(node.getNameNode()) ? node.getName() : `argument${index + 1}`;
  return node.isRestParameter() ? `...${name}` : name;
}

function parameter(all: ParameterDeclaration[], index: number, scope: StubScope): string {
  const node = all[index] as ParameterDeclaration;
  const head = propertyModifiers(node) + parameterName(node, index);
  const type = annotation(node.getTypeNode(), () => node.getType(), scope);
  const initializer = node.getInitializer();
  if (initializer && isPlainLiteral(initializer)) return `${head}${type} = ${initializer.getText()}`;
  const isLast = all.slice(index + 1).every((later) => isOptional(later) || later.isRestParameter());
  return isOptional(node) && isLast ? head + optionalMark(scope) + type : head + type;
}

function laidOut(parameters: string[], result: string): string {
  const line = `(${parameters.join(', ')})${result}`;
  return line.length <= LONGEST_ON_ONE_LINE || parameters.length === 0
    ? line
    : `(\n${parameters.join(',\n')}\n)${result}`;
}

/** In `constructor(private items: Item[], readonly name: string)`, only the public property is declared. */
function propertyModifiers(node: ParameterDeclaration): string {
  if (!node.isParameterProperty() || node.getScope() !== 'public' || node.getName().startsWith('_')) return '';
  return node.isReadonly() ? 'readonly ' : 'public ';
}

function isOptional(node: ParameterDeclaration): boolean {
  return node.hasQuestionToken() || node.hasInitializer();
}

function optionalMark(scope: StubScope): string {
  return scope.typed ? '?' : ' = undefined';
}

/** A default such as `0.5`, `','` or `[]` is a part of the signature. One that computes or holds anything is code. */
function isPlainLiteral(node: Node): boolean {
  return (
    Node.isStringLiteral(node) || /^(-?\d[\w.]*(e-\d+)?|-?Infinity|true|false|null|\[\]|\{\})$/.test(node.getText())
  );
}
