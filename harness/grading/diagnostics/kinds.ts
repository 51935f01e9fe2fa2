import { ts } from 'ts-morph';

/** What a value is at run time, whatever the fine points of its type. */
export type Kind =
  'string' | 'number' | 'bigint' | 'boolean' | 'void' | 'array' | 'Map' | 'Set' | 'iterator' | 'function' | 'object';

const PRIMITIVES: [ts.TypeFlags, Kind][] = [
  [ts.TypeFlags.StringLike, 'string'],
  [ts.TypeFlags.NumberLike, 'number'],
  [ts.TypeFlags.BigIntLike, 'bigint'],
  [ts.TypeFlags.BooleanLike, 'boolean'],
  [ts.TypeFlags.Void, 'void'],
];

const BY_NAME: [RegExp, Kind][] = [
  [/^(Readonly|Tuple)?Map$/, 'Map'],
  [/^(Readonly)?Set$/, 'Set'],
  [/^(Map|Set|Array)Iterator$/, 'iterator'],
];

/** Undefined where a value of the type may be of several kinds. `null` and `undefined` do not count. */
export function kindOf(type: ts.Type, checker: ts.TypeChecker): Kind | undefined {
  if (type.isUnion()) {
    const members = type.types.filter(({ flags }) => !(flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined)));
    const [kind, ...others] = new Set(members.map((member) => kindOf(member, checker)));
    return others.length === 0 ? kind : undefined;
  }
  if (!(type.flags & ts.TypeFlags.Object)) return PRIMITIVES.find(([flags]) => type.flags & flags)?.[1];
  if (checker.isArrayType(type) || checker.isTupleType(type)) return 'array';
  if (type.getCallSignatures().length > 0) return 'function';
  return BY_NAME.find(([pattern]) => pattern.test(type.getSymbol()?.name ?? ''))?.[1] ?? 'object';
}

/** Whether a value of the one type is surely not what the other asks for, or holds or returns something that is not. */
export function areDisjoint(given: ts.Type, wanted: ts.Type, checker: ts.TypeChecker, depth = 4): boolean {
  const [givenKind, wantedKind] = [kindOf(given, checker), kindOf(wanted, checker)];
  // An interface may describe anything, and a plain object is as good a dict as a Map.
  if (!givenKind || !wantedKind || givenKind === 'object' || wantedKind === 'object' || wantedKind === 'void')
    return false;
  if (givenKind !== wantedKind) return true;
  const [givenParts, wantedParts] = [partsOf(given, checker), partsOf(wanted, checker)];
  if (depth === 0 || checker.isTupleType(given) !== checker.isTupleType(wanted)) return false;
  if (givenParts.length !== wantedParts.length) return isFixedTuple(given) && isFixedTuple(wanted);
  return givenParts.some((part, index) => areDisjoint(part, wantedParts[index] ?? part, checker, depth - 1));
}

/** What a function returns, or what a collection holds. */
function partsOf(type: ts.Type, checker: ts.TypeChecker): readonly ts.Type[] {
  const present = checker.getNonNullableType(type);
  const [signature] = present.getCallSignatures();
  if (signature) return [signature.getReturnType()];
  return isReference(present) ? checker.getTypeArguments(present) : [];
}

function isReference(type: ts.Type): type is ts.TypeReference {
  return Boolean(type.flags & ts.TypeFlags.Object && (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference);
}

/** Beginners write `[]` and `[number]` for any array, so only a longer tuple says how long it is. */
export function isFixedTuple(type: ts.Type): boolean {
  const { elementFlags = [] } = isReference(type) ? (type.target as Partial<ts.TupleType>) : {};
  return elementFlags.length > 1 && elementFlags.every((flags) => flags === ts.ElementFlags.Required);
}
