import { Node, type Symbol as SymbolOfCode, type Type } from 'ts-morph';
import type { StubScope } from './stub-scope.ts';

const DEEPEST = 5;
/** Stands for a type that a starter may not show. `unknown` would put errors in the student's code that uses such a value. */
const WITHHELD = 'any';

/**
 * A type that the solution does not write out, as a starter may show it. What the compiler infers can hold the
 * answer itself (`'odd' | 'even'`, the keys of a table), so literals are widened and nameless objects are withheld.
 */
export function inferredType(type: Type, scope: StubScope, depth = 0): string {
  if (depth > DEEPEST) return WITHHELD;
  return namedType(type.getAliasSymbol(), type.getAliasTypeArguments(), scope, depth) ?? spelledOut(type, scope, depth);
}

/** As `inferredType`, but never the type's own alias, which may be the very thing that is being declared. */
export function spelledOut(type: Type, scope: StubScope, depth = 0): string {
  const inner = (part: Type) => inferredType(part, scope, depth + 1);
  const wide = type.getBaseTypeOfLiteralType();
  if (wide.isBoolean()) return 'boolean';
  if (wide.isEnum() || wide.isEnumLiteral()) return nameOf(wide.getSymbol(), scope) ?? WITHHELD;
  if (wide.isUnion()) return unionOf(wide.getUnionTypes().map(inner));
  if (wide.isTemplateLiteral()) return 'string';
  if (wide.isTypeParameter()) return typeParameter(wide, scope);
  if (wide.isTuple()) return readonlyKeyword(wide) + tuple(wide, inner);
  if (wide.isArray()) return readonlyKeyword(wide) + listOf(wide.getTypeArguments().map(inner));
  if (!wide.isObject()) return /^[a-z]+$/.test(wide.getText()) ? wide.getText() : WITHHELD;
  if (wide.getCallSignatures().length > 0) return `((...args: ${WITHHELD}[]) => ${WITHHELD})`;
  const entry = wide.getStringIndexType();
  if (wide.isAnonymous()) return entry ? `Record<string, ${inner(entry)}>` : WITHHELD;
  // The arguments of a class or an interface may end with one for `this`.
  const declared = wide.getTargetType()?.getTypeArguments().length;
  return namedType(wide.getSymbol(), wide.getTypeArguments().slice(0, declared), scope, depth) ?? WITHHELD;
}

function namedType(symbol: SymbolOfCode | undefined, parts: Type[], scope: StubScope, depth: number) {
  const name = nameOf(symbol, scope);
  if (name === undefined || parts.length === 0) return name;
  return `${name}<${parts.map((part) => inferredType(part, scope, depth + 1)).join(', ')}>`;
}

function nameOf(symbol: SymbolOfCode | undefined, scope: StubScope): string | undefined {
  const declaration = symbol?.getDeclarations()[0];
  // If no signature asked for a private type, it may be a part of how the solution works.
  const isShown = declaration && (scope.publicName(declaration) || scope.privateTypes.has(declaration));
  return isShown ? scope.nameFor(declaration) : undefined;
}

function typeParameter(type: Type, scope: StubScope): string {
  const declaration = type.getSymbol()?.getDeclarations()[0];
  if (!Node.isTypeParameterDeclaration(declaration)) return 'this';
  return scope.nameFor(declaration) ?? WITHHELD;
}

/** A Python tuple arrives frozen, so a starter must not lose the word that says so. */
function readonlyKeyword(list: Type): string {
  return list.getProperty('push') ? '' : 'readonly ';
}

function tuple(type: Type, inner: (part: Type) => string): string {
  const items = type.getTupleElements().map(inner);
  const hasFixedLength = items.every((_, index) => type.getProperty(String(index))?.isOptional() === false);
  return hasFixedLength ? `[${items.join(', ')}]` : listOf(items);
}

function unionOf(types: string[]): string {
  return types.includes(WITHHELD) ? WITHHELD : [...new Set(types)].join(' | ');
}

function listOf(itemTypes: string[]): string {
  const item = unionOf(itemTypes);
  return /\||^readonly /.test(item) ? `(${item})[]` : `${item}[]`;
}
