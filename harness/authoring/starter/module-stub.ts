import {
  type EnumDeclaration,
  type InterfaceDeclaration,
  Node,
  Project,
  type SourceFile,
  SyntaxKind,
  type TypeAliasDeclaration,
  ts,
} from 'ts-morph';
import type { SolutionFiles } from '../../sandbox/index.ts';
import { type Export, exportsOf, type FunctionNode } from '../exports.ts';
import { isInSolution } from '../references.ts';
import { classStub } from './class-stub.ts';
import {
  annotation,
  asyncKeyword,
  inferredSignature,
  parameterName,
  throwingBody,
  writtenSignature,
} from './signature.ts';
import { renamed, StubScope, starterFileName } from './stub-scope.ts';
import { docComment, writtenAfter, writtenType } from './written-type.ts';

type TypeDeclaration = TypeAliasDeclaration | InterfaceDeclaration;

/** A starter for each of these solutions, which are by module name. */
export function startersOf(references: Map<string, SourceFile>): SolutionFiles {
  const stubs = [...references].map(([name, file]) => ({
    name,
    path: starterFileName(name, file),
    text: moduleStub(file, references),
  }));
  return {
    kind: 'files',
    files: new Map(stubs.map(({ path, text }) => [path, formatted(path, text)])),
    modules: new Map(stubs.map(({ name, path }) => [name, path])),
  };
}

function formatted(path: string, text: string): string {
  const file = new Project({ useInMemoryFileSystem: true, skipLoadingLibFiles: true }).createSourceFile(path, text);
  file.formatText({ indentSize: 2, insertSpaceAfterOpeningAndBeforeClosingEmptyBraces: false });
  return file.getFullText();
}

/**
 * The starter of one solution. It is built up from the exports, never cut down from the solution's text, so what
 * nobody thought of is left out rather than given away. `handedOut` has the solutions that get a starter too.
 */
function moduleStub(file: SourceFile, handedOut: Map<string, SourceFile>): string {
  const scope = new StubScope(file, handedOut);
  const stubs = exportsOf(file).flatMap((item) => exportStubs(item, scope));
  const privateTypes: string[] = [];
  // Writing one type can call for another, which this loop then reaches too.
  for (const [node, name] of scope.privateTypes) {
    if (isTypeDeclaration(node)) privateTypes.push(docComment(node) + typeStub(name, node, scope));
  }
  const parts = [scope.importLines().join('\n'), ...privateTypes, ...stubs].filter(Boolean);
  return `${parts.join('\n\n')}\n`;
}

function exportStubs(item: Export, scope: StubScope): string[] {
  const { name, declarations } = item;
  const types = declarations.filter(isTypeDeclaration);
  const isValue = types.length < declarations.length;
  const home = isInSolution(declarations[0]) ? scope.publicName(declarations[0]) : undefined;
  if (home?.from) return [`export ${isValue ? '' : 'type '}{ ${renamed(home.name, name)} } from '${home.from}';`];
  const typeStubs = types.map((node) => `${docComment(node)}export ${typeStub(name, node, scope)}`);
  return [...(scope.typed ? typeStubs : []), ...(isValue ? valueStubs(item, scope) : [])];
}

/** `delete` is a good name in Python, and JavaScript can export it but not declare it. */
function valueStubs(item: Export, scope: StubScope): string[] {
  if (!isReserved(item.name)) return [valueStub(item, scope)];
  const name = `${item.name}_`;
  return [valueStub({ ...item, name }, scope), `export { ${renamed(name, item.name)} };`];
}

function isReserved(name: string): boolean {
  const kind = ts.identifierToKeywordKind(ts.factory.createIdentifier(name)) ?? SyntaxKind.Identifier;
  const isKeyword = kind >= SyntaxKind.FirstReservedWord && kind <= SyntaxKind.LastFutureReservedWord;
  return isKeyword || name === 'eval' || name === 'arguments';
}

function valueStub(item: Export, scope: StubScope): string {
  const { name, type, implementation } = item;
  const declaration = item.declarations.find((node) => !isTypeDeclaration(node)) ?? item.declarations[0];
  if (implementation) return functionStub(name, declaration, implementation, scope);

  const start = `${publicComment(declaration, item.class)}export`;
  if (item.class) return `${start} ${classStub(name, item.class, scope)}`;
  if (Node.isEnumDeclaration(declaration) && scope.typed) return `${start} ${enumStub(name, declaration)}`;
  const [signature] = type.getCallSignatures();
  if (signature)
    return `${start} function ${name}${inferredSignature(signature, declaration, scope)} ${throwingBody(name)}`;
  // A value may be the very answer, and throwing here would stop the whole module from loading.
  const written = Node.isVariableDeclaration(declaration) ? declaration.getTypeNode() : undefined;
  return `${start} let ${name}${annotation(written, () => type, scope)}; // Give it its value.`;
}

function functionStub(name: string, declaration: Node, code: FunctionNode, scope: StubScope): string {
  const declaredType = Node.isVariableDeclaration(declaration) ? declaration.getTypeNode() : undefined;
  if (declaredType && scope.typed) {
    const head = `export const ${name}: ${writtenType(declaredType, scope)}`;
    return `${docComment(declaration)}${head} = (${code.getParameters().map(parameterName).join(', ')}) => ${throwingBody(name)};`;
  }
  const overloads = Node.isFunctionDeclaration(code) && scope.typed ? code.getOverloads() : [];
  const head = (node: FunctionNode) => `export ${asyncKeyword(node)}function ${name}${writtenSignature(node, scope)}`;
  const comment = overloads.length > 0 ? docComment(code) : publicComment(declaration, code);
  return [
    ...overloads.map((overload) => `${docComment(overload)}${head(overload)};`),
    `${comment}${head(code)} ${throwingBody(name)}`,
  ].join('\n');
}

/** In `module.exports = { average }` the comment is on the function; in `export const f = helper` it is a helper's. */
function publicComment(declaration: Node, code: Node | undefined): string {
  if (!isInSolution(declaration)) return '';
  return docComment(declaration) || (code && !Node.isVariableDeclaration(declaration) ? docComment(code) : '');
}

function isTypeDeclaration(node: Node): node is TypeDeclaration {
  return Node.isTypeAliasDeclaration(node) || Node.isInterfaceDeclaration(node);
}

function typeStub(name: string, node: TypeDeclaration, scope: StubScope): string {
  const keyword = Node.isInterfaceDeclaration(node) ? 'interface' : 'type';
  return `${keyword} ${name}${writtenAfter(node.getNameNode(), scope)}`;
}

/** The members' values are a part of the type. One that is computed as the solution runs is not. */
function enumStub(name: string, node: EnumDeclaration): string {
  const members = node.getMembers().map((member, index) => {
    const value = member.hasInitializer() ? ` = ${JSON.stringify(member.getValue() ?? index)}` : '';
    return `${docComment(member)}${member.getName()}${value},\n`;
  });
  return `enum ${name} {\n${members.join('')}}`;
}
