import {
  type ArrowFunction,
  type ClassDeclaration,
  type ClassExpression,
  type FunctionDeclaration,
  type FunctionExpression,
  type MethodDeclaration,
  Node,
  type SourceFile,
  type Symbol as SymbolOfCode,
  type Type,
} from 'ts-morph';

export type FunctionNode = FunctionDeclaration | FunctionExpression | ArrowFunction | MethodDeclaration;
export type ClassNode = ClassDeclaration | ClassExpression;

/** Something that a transcript, or another file, can import from a solution. */
export interface Export {
  name: string;
  /** Where it is declared, through any renaming or re-export. A function with overloads, or a merged interface, has several. */
  declarations: [Node, ...Node[]];
  /** The type of the exported value. */
  type: Type;
  /** The code that runs when it is called, if it is written out as a function. */
  implementation?: FunctionNode;
  /** The class that it is, if it is one. */
  class?: ClassNode;
}

/** What a file exports, as an ES module or as CommonJS. What it takes from other files comes first. */
export function exportsOf(file: SourceFile): Export[] {
  const module = file.getSymbol();
  if (!module) return [];
  const whole = module.getExport('export=');
  const symbols = whole ? [whole] : file.getProject().getTypeChecker().getExportsOfModule(module);
  const place = ({ declarations: [first] }: Export) => (first.getSourceFile() === file ? first.getPos() : -1);
  const byName = new Map(symbols.flatMap((symbol) => exported(symbol, file)).map((item) => [item.name, item]));
  return [...byName.values()].sort((a, b) => place(a) - place(b));
}

function exported(symbol: SymbolOfCode, file: SourceFile): Export[] {
  const target = symbol.getAliasedSymbol() ?? symbol;
  const [first, ...others] = target.getDeclarations();
  if (!first) return [];
  const type = target.getTypeAtLocation(file);
  const isNameless = ['default', 'export='].includes(symbol.getName());
  if (isNameless && !Node.hasName(first)) return type.getProperties().flatMap((property) => exported(property, file));
  const name = isNameless && Node.hasName(first) ? first.getName() : symbol.getName();
  const implementation = implementationOf(first, type);
  return [{ name, declarations: [first, ...others], type, implementation, class: classOf(type) }];
}

/** The class whose constructor has this type. In `module.exports = { Stack }`, only the type leads to it. */
export function classOf(type: Type): ClassNode | undefined {
  const declaration = type.getSymbol()?.getValueDeclaration();
  return isClassNode(declaration) && type.getConstructSignatures().length > 0 ? declaration : undefined;
}

function implementationOf(declaration: Node, type: Type): FunctionNode | undefined {
  const initializer = Node.isVariableDeclaration(declaration) ? declaration.getInitializer() : undefined;
  const candidates = [initializer, ...(type.getSymbol()?.getDeclarations() ?? [])];
  // A function made inside another one, as by `memoized(f)`, is a part of how that one works.
  return candidates.filter(isFunctionNode).find((node) => node.getBody() && !node.getFirstAncestor(isFunctionNode));
}

export function isFunctionNode(node: Node | undefined): node is FunctionNode {
  return (
    Node.isFunctionDeclaration(node) ||
    Node.isFunctionExpression(node) ||
    Node.isArrowFunction(node) ||
    Node.isMethodDeclaration(node)
  );
}

export function isClassNode(node: Node | undefined): node is ClassNode {
  return Node.isClassDeclaration(node) || Node.isClassExpression(node);
}

/** Where the thing that an identifier names is declared, through any imports. */
export function declarationsOf(identifier: Node): Node[] {
  const parent = identifier.getParent();
  const symbol = Node.isShorthandPropertyAssignment(parent) ? parent.getValueSymbol() : identifier.getSymbol();
  return (symbol?.getAliasedSymbol() ?? symbol)?.getDeclarations() ?? [];
}
