/** Which of the compiler's diagnostics point at a bug. The rest are about annotations, or about code that runs well. */
import { ts } from 'ts-morph';
import { areDisjoint, isFixedTuple, type Kind, kindOf } from './kinds.ts';
import { descendantsOf } from './reach.ts';

/** Of the node that a diagnostic is about. */
type Condition = (node: ts.Node, checker: ts.TypeChecker) => boolean;

const always: Condition = () => true;

/** By TypeScript's number for the diagnostic. */
const BUGS: Record<number, Condition> = {
  1345: always, // the result of a function that returns nothing is tested
  2304: isUnknownValue, // cannot find name
  2322: isWrongKindOfValue, // not assignable
  2339: isMissingProperty,
  2345: isWrongKindOfArgument,
  2348: always, // a class is called without `new`
  2349: hasKnownKind, // not callable
  2351: hasKnownKind, // not constructable
  2355: always, // must return a value
  2362: isNoNumber, // left operand
  2363: isNoNumber, // right operand
  2365: hasUnfitOperands,
  2367: isNeverEqual,
  2407: isOfKind('number'), // for...in
  2448: always, // variable used before its declaration
  2449: always, // class used before its declaration
  2454: isUpdated, // used before being assigned
  2488: isOfKind('number', 'boolean', 'void', 'function', 'object'), // not iterable
  2493: isPastEndOfTuple,
  2514: always, // negative index into a tuple
  2540: isBuiltInProperty, // read-only property
  2542: always, // read-only index
  2551: isMissingProperty, // with "Did you mean"
  2552: isUnknownValue, // with "Did you mean"
  2554: hasWrongArgumentCount,
  2576: always, // a static member on an instance
  2588: always, // assignment to a constant
  2632: always, // assignment to an import
  2662: always, // did you mean the static member
  2663: always, // did you mean `this.name`
  2693: always, // a type used as a value
  2695: always, // the left side of a comma is unused
  2724: isImportedValue, // no exported member, with "Did you mean"
  2729: always, // property used before its initialization
  2739: isWrongKindOfValue, // missing properties
  2740: isWrongKindOfValue, // missing many properties
  2769: isWrongKindOfArgument, // no overload matches
  2774: always, // a function is tested, and not called
  2839: always, // objects compare by reference
  2845: always, // comparison with NaN
  2869: always, // the right operand of `??` is unreachable
  2872: always, // always truthy
  6234: always, // a getter is called
  7027: isLostWork, // unreachable code
  17009: always, // `this` before `super()`
};

export function pointsAtBug(code: number, node: ts.Node, checker: ts.TypeChecker): boolean {
  return BUGS[code]?.(node, checker) ?? false;
}

function kindAt(node: ts.Node, checker: ts.TypeChecker): Kind | undefined {
  return kindOf(checker.getTypeAtLocation(node), checker);
}

function isOfKind(...kinds: Kind[]): Condition {
  return (node, checker) => kinds.some((kind) => kind === kindAt(node, checker));
}

function hasKnownKind(node: ts.Node, checker: ts.TypeChecker): boolean {
  return kindAt(node, checker) !== undefined && kindAt(node, checker) !== 'function';
}

/** An unknown type is harmless. So are CommonJS's names, and one that the code asks about with `typeof`. */
function isUnknownValue(node: ts.Node): boolean {
  const name = node.getText();
  const isAskedAbout = (other: ts.Node) => ts.isTypeOfExpression(other) && other.expression.getText() === name;
  return (
    !ts.findAncestor(node, (outer) => ts.isPartOfTypeNode(outer) || ts.isJSDoc(outer)) &&
    !['exports', 'module'].includes(name) &&
    !descendantsOf(node.getSourceFile()).some(isAskedAbout)
  );
}

function isImportedValue(node: ts.Node): boolean {
  const isUse = (other: ts.Node) => ts.isIdentifier(other) && other.text === node.getText() && other !== node;
  return descendantsOf(node.getSourceFile(), ts.isPartOfTypeNode).some(isUse);
}

/** JavaScript lets code add a property that no type declares, and then use it. */
function isMissingProperty(node: ts.Node, checker: ts.TypeChecker): boolean {
  if (!ts.isPropertyAccessExpression(node.parent)) return false;
  const type = checker.getNonNullableType(checker.getTypeAtLocation(node.parent.expression));
  const kind = kindOf(type, checker);
  const name = node.getText();
  const isNeverWritten = !descendantsOf(node.getSourceFile()).some((other) => nameDefinedBy(other) === name);
  if (kind === 'object') return isNeverWritten && type.getProperties().length > 0;
  return kind !== undefined && (isNeverWritten || kind === 'string' || kind === 'number');
}

/** The `x` of `a.x = 1`, of `{ x: 1 }`, and of a member `x` of any class. */
function nameDefinedBy(node: ts.Node): string | undefined {
  if (ts.isObjectLiteralElement(node) || ts.isClassElement(node)) return node.name?.getText();
  if (!ts.isBinaryExpression(node) || !ts.isPropertyAccessExpression(node.left)) return undefined;
  return ['=', '??=', '||='].includes(node.operatorToken.getText()) ? node.left.name.text : undefined;
}

function isPastEndOfTuple({ parent }: ts.Node, checker: ts.TypeChecker): boolean {
  return isFixedTuple(
    checker.getTypeAtLocation(ts.isElementAccessExpression(parent) ? parent.expression : parent.parent),
  );
}

/** Nothing enforces the `readonly` of a student's own field. */
function isBuiltInProperty(node: ts.Node, checker: ts.TypeChecker): boolean {
  const declaration = checker.getSymbolAtLocation(node)?.valueDeclaration;
  return !declaration || declaration.getSourceFile().isDeclarationFile || ts.isGetAccessor(declaration);
}

/** Where a result or a declared variable gets the wrong thing. Loose code often reuses a variable for another type. */
function isWrongKindOfValue(node: ts.Node, checker: ts.TypeChecker): boolean {
  const { parent } = node;
  if (ts.isBinaryExpression(parent) && parent.left === node) {
    return parent.operatorToken.getText() === '+=' && kindAt(parent.right, checker) === 'string';
  }
  if (ts.isReturnStatement(node)) return node.expression !== undefined && misfits(node.expression, checker);
  if (ts.isVariableDeclaration(parent)) return parent.initializer !== undefined && misfits(parent.initializer, checker);
  const call = ts.findAncestor(node, (outer) => (ts.isStatement(outer) ? 'quit' : ts.isCallExpression(outer)));
  return ts.isExpression(node) && misfits(node, checker) && !(call && isLooseCall(call, checker));
}

function isWrongKindOfArgument(node: ts.Node, checker: ts.TypeChecker): boolean {
  if (!ts.isExpression(node) || !misfits(node, checker) || isLooseCall(node.parent, checker)) return false;
  const callee = ts.isCallExpression(node.parent) ? node.parent.expression : undefined;
  const isOnText = callee && ts.isPropertyAccessExpression(callee) && kindAt(callee.expression, checker) === 'string';
  const converts =
    isOnText || /^(Number\.)?(parse|is)[A-Z]|^Math\.|\.(test|join|slice|write)$/.test(callee?.getText() ?? '');
  return !(converts && isOfKind('string', 'number', 'boolean')(node, checker));
}

/** `const row = [name]; row.push(3)` puts a number where only inference said that there would be strings. */
function isLooseCall(call: ts.Node, checker: ts.TypeChecker): boolean {
  if (!ts.isCallExpression(call) || !ts.isPropertyAccessExpression(call.expression)) return false;
  const { name, expression: receiver } = call.expression;
  if (!['push', 'unshift', 'concat', 'splice', 'fill', 'set', 'add', 'reduce'].includes(name.text)) return false;
  const declaration = checker.getSymbolAtLocation(receiver)?.valueDeclaration;
  if (!declaration || !(ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration))) return true;
  const { type, initializer } = declaration;
  return !type && !(initializer && ts.isNewExpression(initializer) && initializer.typeArguments);
}

function misfits(value: ts.Expression, checker: ts.TypeChecker): boolean {
  const wanted = checker.getContextualType(value);
  return wanted !== undefined && areDisjoint(checker.getTypeAtLocation(value), wanted, checker);
}

/** JavaScript computes well with digits in a string, with a boolean and with a date. */
function isNoNumber(node: ts.Node, checker: ts.TypeChecker): boolean {
  if (ts.isStringLiteralLike(node)) return true;
  return isOfKind('array', 'Map', 'Set', 'function', 'void')(node, checker);
}

function hasUnfitOperands(node: ts.Node, checker: ts.TypeChecker): boolean {
  if (!ts.isBinaryExpression(node)) return false;
  const operands = [node.left, node.right];
  const isComparison = /^[<>]=?$/.test(node.operatorToken.getText());
  const mixesBigInt = !isComparison && operands.some((operand) => kindAt(operand, checker) === 'bigint');
  return mixesBigInt || operands.some((operand) => !ts.isStringLiteralLike(operand) && isNoNumber(operand, checker));
}

/** `==` converts between strings, numbers and booleans. */
function isNeverEqual(node: ts.Node, checker: ts.TypeChecker): boolean {
  if (!ts.isBinaryExpression(node)) return false;
  const { left, right, operatorToken } = node;
  const isScalar = (operand: ts.Node) => isOfKind('string', 'number', 'boolean', 'bigint')(operand, checker);
  if (operatorToken.getText().length === 2 && isScalar(left) && isScalar(right)) return false;
  return areDisjoint(checker.getTypeAtLocation(left), checker.getTypeAtLocation(right), checker);
}

/** A variable that is only set in the branches of an `if` may well be set in all that matter. */
function isUpdated(node: ts.Node, checker: ts.TypeChecker): boolean {
  const symbol = checker.getSymbolAtLocation(node);
  const isSameVariable = (other: ts.Node) => ts.isIdentifier(other) && checker.getSymbolAtLocation(other) === symbol;
  const setsAfresh = (other: ts.Node) =>
    ts.isBinaryExpression(other) &&
    other.operatorToken.getText() === '=' &&
    descendantsOf(other.left).some(isSameVariable) &&
    !descendantsOf(other.right).some(isSameVariable);
  return !descendantsOf(node.getSourceFile()).some(setsAfresh);
}

/** A parameter without a type may be meant as optional. */
function hasWrongArgumentCount(node: ts.Node, checker: ts.TypeChecker): boolean {
  const call = ts.findAncestor(
    node,
    (outer): outer is ts.CallExpression | ts.NewExpression => ts.isCallOrNewExpression(outer) && outer !== node,
  );
  const missing = call && checker.getResolvedSignature(call)?.declaration?.parameters[call.arguments?.length ?? 0];
  return !missing || (ts.isParameter(missing) && missing.type !== undefined);
}

/** A `break` after a `return` does no harm, and nor does the `throw` of a starter. */
function isLostWork(node: ts.Node): boolean {
  const statement = ts.findAncestor(node, ts.isStatement);
  const previous = statement && ts.isBlock(statement.parent) && statement.parent.statements;
  const before = previous ? previous[previous.indexOf(statement) - 1] : undefined;
  return (
    before !== undefined &&
    ts.isReturnStatement(before) &&
    !before.expression &&
    ts.isExpressionStatement(statement ?? node)
  );
}
