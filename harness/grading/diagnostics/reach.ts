import { ts } from 'ts-morph';
import type { Compilation } from './compilation.ts';
import type { EntryPoints } from './diagnose.ts';

/** Methods that run without being named. */
const CALLED_IMPLICITLY = /^(__\w+__|toString|valueOf|next|length|size|\[.*)$/;

/**
 * Tells whether an exercise can reach a node. Code is reached a unit at a time: a top-level statement or variable,
 * an imported name, or a method. A method is matched by its name alone, since loosely typed code gives no more.
 */
export function codeReached(entryPoints: EntryPoints, compilation: Compilation): (node: ts.Node) => boolean {
  const checker = compilation.program.getTypeChecker();
  const units = [...compilation.paths.keys()].flatMap((file) => descendantsOf(file).filter(isUnit));
  const reached = new Set(entryUnits(entryPoints, compilation));
  const memberNames = new Set(entryPoints.names);
  const declarationsOf = (unit: ts.Node) => ownNodes(unit).flatMap((node) => unitsNamedBy(node, checker));
  const isCalled = (method: ts.Node) => {
    const name = methodName(method);
    const isWanted = name !== undefined && (memberNames.has(name) || CALLED_IMPLICITLY.test(name));
    return isWanted && reached.has(unitOf(method.parent));
  };
  // As `RATES.set('a', 1)` does at the top level.
  const fillsVariable = (unit: ts.Node) =>
    (ts.isExpressionStatement(unit) || ts.isIterationStatement(unit, false)) &&
    declarationsOf(unit).some((named) => reached.has(named) && isData(named));

  const pending = [...reached];
  while (pending.length > 0) {
    for (const unit of pending.splice(0)) {
      for (const node of ownNodes(unit)) if (ts.isPropertyAccessExpression(node)) memberNames.add(node.name.text);
      pending.push(...new Set(declarationsOf(unit).filter((named) => !reached.has(named))));
      for (const named of pending) reached.add(named);
    }
    pending.push(...units.filter((unit) => !reached.has(unit) && (isCalled(unit) || fillsVariable(unit))));
    for (const unit of pending) reached.add(unit);
  }
  return (node) => reached.has(unitOf(node));
}

function entryUnits({ names, crashes }: EntryPoints, { program, paths, modules }: Compilation): ts.Node[] {
  const checker = program.getTypeChecker();
  const exported = modules
    .flatMap((file) => checker.getSymbolAtLocation(file) ?? [])
    .flatMap((module) => checker.getExportsOfModule(module))
    .filter(({ name }) => names.includes(name))
    .flatMap((symbol) => unitsDeclaring(symbol, checker));
  // What CommonJS or a default object exports is declared under the same name.
  const declared = modules
    .flatMap((file) => descendantsOf(file).filter(isUnit))
    .filter((unit) => names.includes(declaredName(unit) ?? ''));
  // A crash while the module loads is the concern of every exercise.
  const crashed = [...paths].flatMap(([file, path]) =>
    crashes
      .filter((crash) => crash.file === path)
      .map(({ line }) => unitOf(nodeAt(file, file.text.split('\n', line).join('\n').trimEnd().length - 2))),
  );
  return [...exported, ...declared, ...crashed].filter(isUnit);
}

function declaredName(unit: ts.Node): string | undefined {
  if (ts.isExpressionStatement(unit)) return /^(?:module\.)?exports\.(\w+)/.exec(unit.getText())?.[1];
  const isDeclaration = ts.isFunctionDeclaration(unit) || ts.isClassDeclaration(unit) || ts.isVariableDeclaration(unit);
  const isExportedMethod = isMethod(unit) && !ts.isClassLike(unit.parent);
  return isDeclaration || isExportedMethod ? unit.name?.getText() : undefined;
}

function unitsNamedBy(node: ts.Node, checker: ts.TypeChecker): ts.Node[] {
  if (!ts.isIdentifier(node) || ts.isPartOfTypeNode(node)) return [];
  const isShorthand = ts.isShorthandPropertyAssignment(node.parent);
  const symbol = isShorthand
    ? checker.getShorthandAssignmentValueSymbol(node.parent)
    : checker.getSymbolAtLocation(node);
  return symbol ? unitsDeclaring(symbol, checker) : [];
}

function unitsDeclaring(symbol: ts.Symbol, checker: ts.TypeChecker): ts.Node[] {
  const original = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol).declarations : [];
  return [...(symbol.declarations ?? []), ...(original ?? [])]
    .filter((declaration) => !declaration.getSourceFile().isDeclarationFile)
    .map(unitOf)
    .filter(isUnit);
}

function isUnit(node: ts.Node): boolean {
  if (ts.isSourceFile(node)) return false;
  if (ts.isVariableDeclaration(node)) return ts.isSourceFile(node.parent.parent.parent);
  return ts.isSourceFile(node.parent) || ts.isImportSpecifier(node) || isMethod(node);
}

/** Of a class or an object that is outside any function. */
function isMethod(node: ts.Node): node is ts.MethodDeclaration | ts.AccessorDeclaration {
  return (ts.isMethodDeclaration(node) || ts.isAccessor(node)) && !ts.findAncestor(node.parent, ts.isFunctionLike);
}

function methodName(node: ts.Node): string | undefined {
  return isMethod(node) ? node.name.getText() : undefined;
}

function isData(unit: ts.Node): boolean {
  return ts.isVariableDeclaration(unit) && !ts.isFunctionLike(unit.initializer);
}

function unitOf(node: ts.Node): ts.Node {
  return ts.findAncestor(node, isUnit) ?? node.getSourceFile();
}

function ownNodes(unit: ts.Node): ts.Node[] {
  return descendantsOf(unit, isUnit);
}

/** The root and all below it, except the nodes that are `leftOut` and what they hold. */
export function descendantsOf(root: ts.Node, leftOut: (node: ts.Node) => boolean = () => false): ts.Node[] {
  const nodes = [root];
  for (const node of nodes) node.forEachChild((child) => void (leftOut(child) || nodes.push(child)));
  return nodes;
}

/** The innermost node that holds this span. */
export function nodeAt(outer: ts.Node, start: number, length = 1): ts.Node {
  const inner = outer.forEachChild((child) => child.getStart() <= start && start + length <= child.end && child);
  return inner ? nodeAt(inner, start, length) : outer;
}
