/** Questions about a solution's syntax tree. */
import type { CallExpression, Node } from 'oxc-parser';
import { type Callable, childrenOf, descendantsOf, isFunction, type SourceFile } from '../sandbox/index.ts';

export type NodeOf<Type extends Node['type']> = Extract<Node, { type: Type }>;

/** `receiver.method(...args)`. */
export interface MethodCall {
  node: CallExpression;
  receiver: Node;
  method: string;
  args: Node[];
}

interface FileIndex {
  nodes: Node[];
  /** The identifiers that declare each name, with the node that each is visible in. */
  bindings: Map<string, { binding: Node; scope: Node }[]>;
}

const BLOCKS = /^(Program|BlockStatement|For(In|Of)?Statement|SwitchStatement|TSModuleBlock)$/;
const WRAPPERS = /^(TS(As|NonNull|Satisfies)Expression|TSTypeAssertion|ChainExpression|AwaitExpression)$/;
const QUOTED_CHARACTERS = 60;

const indexes = new WeakMap<SourceFile, FileIndex>();
const origins = new WeakMap<Node, { file: SourceFile; parent?: Node }>();

/** Every node of a file, in the order of the source. The functions below answer for nodes of files listed so. */
export function nodesOf(file: SourceFile): Node[] {
  return indexOf(file).nodes;
}

function indexOf(file: SourceFile): FileIndex {
  const known = indexes.get(file);
  if (known) return known;
  const index: FileIndex = { nodes: file.syntax ? [file.syntax] : [], bindings: new Map() };
  indexes.set(file, index);
  if (file.syntax) origins.set(file.syntax, { file });
  for (const parent of index.nodes) {
    for (const child of childrenOf(parent)) {
      origins.set(child, { file, parent });
      index.nodes.push(child);
    }
    for (const binding of declaredBy(parent).flatMap(identifiersBoundBy)) {
      const name = nameOf(binding) ?? '';
      index.bindings.set(name, [...(index.bindings.get(name) ?? []), { binding, scope: scopeOf(binding, parent) }]);
    }
  }
  index.nodes.sort((a, b) => a.start - b.start);
  return index;
}

function declaredBy(node: Node): (Node | null | undefined)[] {
  if (isFunction(node)) return [node.id, ...node.params];
  if (node.type === 'VariableDeclarator' || node.type === 'ClassDeclaration') return [node.id];
  if (node.type === 'CatchClause') return [node.param];
  return node.type === 'ImportDeclaration' ? node.specifiers.map(({ local }) => local) : [];
}

function identifiersBoundBy(pattern: Node | null | undefined): Node[] {
  if (!pattern || pattern.type === 'Identifier') return pattern ? [pattern] : [];
  if (pattern.type === 'ArrayPattern') return pattern.elements.flatMap(identifiersBoundBy);
  if (pattern.type === 'ObjectPattern') return pattern.properties.flatMap(identifiersBoundBy);
  if (pattern.type === 'Property') return identifiersBoundBy(pattern.value);
  if (pattern.type === 'AssignmentPattern') return identifiersBoundBy(pattern.left);
  if (pattern.type === 'RestElement') return identifiersBoundBy(pattern.argument);
  return pattern.type === 'TSParameterProperty' ? identifiersBoundBy(pattern.parameter) : [];
}

function scopeOf(binding: Node, declarer: Node): Node {
  if (declarer.type === 'CatchClause' || (isFunction(declarer) && declarer.id !== binding)) return declarer;
  const statement = parentOf(declarer);
  const isVar = statement?.type === 'VariableDeclaration' && statement.kind === 'var';
  const isScope = (node: Node) => (isVar ? isFunction(node) || node.type === 'Program' : BLOCKS.test(node.type));
  return ancestorsOf(declarer).find(isScope) ?? declarer;
}

export function parentOf(node: Node | undefined): Node | undefined {
  return node && origins.get(node)?.parent;
}

/** Innermost first. */
export function ancestorsOf(node: Node): Node[] {
  const ancestors: Node[] = [];
  for (let outer = parentOf(node); outer; outer = parentOf(outer)) ancestors.push(outer);
  return ancestors;
}

/** The identifier that declares the variable that this one names. */
export function bindingOf(node: Node | null | undefined): Node | undefined {
  const file = node && origins.get(node)?.file;
  if (!file || node.type !== 'Identifier' || isPropertyName(node)) return undefined;
  const candidates = indexOf(file).bindings.get(node.name) ?? [];
  // They were listed from the outermost scope inwards.
  return candidates.findLast(({ scope }) => scope.start <= node.start && node.end <= scope.end)?.binding;
}

function isPropertyName(node: Node): boolean {
  const parent = parentOf(node);
  if (!parent || !('computed' in parent) || parent.computed) return false;
  return parent.type === 'MemberExpression' ? parent.property === node : 'key' in parent && parent.key === node;
}

/** Where the variable that an identifier names is read or written. */
export function usesOf(node: Node): Node[] {
  const [binding, file] = [bindingOf(node), origins.get(node)?.file];
  if (!binding || !file) return [];
  return nodesOf(file).filter((use) => use !== binding && nameOf(use) === nameOf(node) && bindingOf(use) === binding);
}

export function declaratorOf(node: Node | null | undefined): NodeOf<'VariableDeclarator'> | undefined {
  const declarator = parentOf(bindingOf(node));
  return declarator?.type === 'VariableDeclarator' ? declarator : undefined;
}

/** An expression without its casts. */
export function bare(node: Node): Node {
  if (node.type === 'AwaitExpression') return bare(node.argument);
  return WRAPPERS.test(node.type) && 'expression' in node && typeof node.expression === 'object'
    ? bare(node.expression)
    : node;
}

/** What uses an expression's value, past any casts. */
export function consumerOf(node: Node): Node | undefined {
  return ancestorsOf(node).find(({ type }) => !WRAPPERS.test(type));
}

export function nameOf(node: Node | null | undefined): string | undefined {
  return node?.type === 'Identifier' || node?.type === 'PrivateIdentifier' ? node.name : undefined;
}

/** The `b` of `a.b`. */
export function propertyOf(node: Node | undefined): string | undefined {
  return node?.type === 'MemberExpression' && !node.computed ? nameOf(node.property) : undefined;
}

export function literalOf(node: Node | null | undefined): unknown {
  if (node?.type === 'TemplateLiteral' && node.expressions.length === 0) return node.quasis[0]?.value.cooked;
  return node?.type === 'Literal' ? node.value : undefined;
}

export function methodCallOf(node: Node | null | undefined): MethodCall | undefined {
  if (node?.type !== 'CallExpression') return undefined;
  const callee = bare(node.callee);
  const method = propertyOf(callee);
  if (callee.type !== 'MemberExpression' || method === undefined) return undefined;
  return { node, receiver: bare(callee.object), method, args: node.arguments.map(bare) };
}

/** The `f` of `f()` and of `a.f()`. */
export function calledName(node: Node | undefined): string | undefined {
  return node?.type === 'CallExpression' ? (nameOf(node.callee) ?? methodCallOf(node)?.method) : undefined;
}

/** Empty for a node that has none. */
export function operatorOf(node: Node | undefined): string {
  return node && 'operator' in node && typeof node.operator === 'string' ? node.operator : '';
}

/** The `x` of `for (const x of xs)`. It may be a pattern. */
export function variableOf({ left }: NodeOf<'ForInStatement' | 'ForOfStatement'>): Node | undefined {
  return left.type === 'VariableDeclaration' ? left.declarations[0]?.id : left;
}

/** Whether a variable gets a new value after its declaration. */
export function isReassigned(node: Node): boolean {
  return usesOf(node).some((use) => {
    const parent = parentOf(use);
    return parent?.type === 'UpdateExpression' || (parent?.type === 'AssignmentExpression' && parent.left === use);
  });
}

/** The function that an expression is, or that it names. */
export function functionOf(node: Node | null | undefined): Callable | undefined {
  if (node && isFunction(node)) return node;
  const binding = bindingOf(node);
  const declarer = parentOf(binding);
  if (declarer?.type === 'VariableDeclarator')
    return declarer.init && isFunction(declarer.init) ? declarer.init : undefined;
  return declarer && isFunction(declarer) && declarer.id === binding ? declarer : undefined;
}

/** What each `return` of a function gives, or the expression that is its whole body. */
export function resultsOf(callable: Node): (Node | null)[] {
  const body = isFunction(callable) ? callable.body : null;
  if (body?.type !== 'BlockStatement') return [body];
  return descendantsOf(body, isFunction).flatMap((node) => (node.type === 'ReturnStatement' ? [node.argument] : []));
}

export function textOf(node: Node): string {
  return origins.get(node)?.file.text.slice(node.start, node.end) ?? '';
}

/** The source of a node, short enough for a sentence. */
export function quoted(node: Node): string {
  const text = textOf(node)
    .replace(/\s+(?=\.\w)/g, '')
    .replace(/\s+/g, ' ');
  return text.length <= QUOTED_CHARACTERS ? text : `...${text.slice(-QUOTED_CHARACTERS)}`;
}

/** The rest of the line after a node. */
export function textAfter(node: Node): string {
  return origins.get(node)?.file.text.slice(node.end).split('\n', 1)[0] ?? '';
}

/** `tanks.ts:12`. */
export function placeOf(node: Node): string {
  const file = origins.get(node)?.file;
  return `${file?.path}:${file?.lineOf(node.start)}`;
}

/** `xs[-1] at tanks.ts:12`. */
export function cited(node: Node): string {
  return `${quoted(node)} at ${placeOf(node)}`;
}
