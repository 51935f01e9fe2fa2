import { Node, type Symbol as SymbolOfCode, type Type } from 'ts-morph';
import type { StubScope } from './stub-scope.ts';

const DEEPEST = 5;

/**
 * A type that the solution does not write out, as a starter may show it. What the compiler infers can hold the
 * answer itself (`'odd' | 'even'`, the keys of a table), so literals are widened and nameless objects are `object`.
 */
export function inferredType(type: Type, scope: StubScope, depth = 0): string {
  if (depth > DEEPEST) return 'unknown';
  const inner = (part: Type) => inferredType(part, scope, depth + 1);
  const named = (symbol: SymbolOfCode | undefined, typeArguments: Type[]) => {
    const name = nameOf(symbol, scope);
    return name && typeArguments.length > 0 ? `${name}<${typeArguments.map(inner).join(', ')}>` : name;
  };

  const wide = type.getBaseTypeOfLiteralType();
  const alias = named(type.getAliasSymbol(), type.getAliasTypeArguments());
  if (alias) return alias;
  if (wide.isBoolean()) return 'boolean';
  if (wide.isEnum() || wide.isEnumLiteral()) return nameOf(wide.getSymbol(), scope) ?? 'number | string';
  if (wide.isUnion()) return [...new Set(wide.getUnionTypes().map(inner))].join(' | ');
  if (wide.isTemplateLiteral()) return 'string';
  if (wide.isTypeParameter()) return (wide.getText() === 'this' && 'this') || wide.getText();
  if (wide.isTuple()) return `[${wide.getTupleElements().map(inner).join(', ')}]`;
  if (wide.isArray()) return `${bracketed(inner(wide.getTypeArguments()[0] ?? wide))}[]`;
  if (!wide.isObject()) return /^[a-z]+$/.test(wide.getText()) ? wide.getText() : 'unknown';
  if (wide.getCallSignatures().length > 0) return '(...args: never[]) => unknown';
  if (wide.isAnonymous()) return 'object';
  // The arguments of a class or an interface may end with one for `this`.
  const declared = wide.getTargetType()?.getTypeArguments().length;
  return named(wide.getSymbol(), wide.getTypeArguments().slice(0, declared)) ?? 'object';
}

function nameOf(symbol: SymbolOfCode | undefined, scope: StubScope): string | undefined {
  const declaration = symbol?.getDeclarations()[0];
  // No signature asked for a private type, so it may be a part of how the solution works.
  const isShown = declaration && (scope.isPublic(declaration) || scope.privateTypes.has(declaration));
  return isShown && Node.hasName(declaration) ? scope.nameFor(declaration) : undefined;
}

function bracketed(type: string): string {
  return /[|=]/.test(type) ? `(${type})` : type;
}
