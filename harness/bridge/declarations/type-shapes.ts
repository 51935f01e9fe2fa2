import type { PropertyKey, TSSignature, TSTupleElement, TSType, TSTypeParameterDeclaration } from 'oxc-parser';
import type { Program } from '../../sandbox/index.ts';
import { type Alternative, Shape } from './shape.ts';
import { type NamedType, TypeNames } from './type-names.ts';

type Lazy = () => Shape;

/** Where a type is written, and what its type parameters stand for there. */
export interface TypeScope {
  path: string;
  parameters: ReadonlyMap<string, Lazy>;
}

const ITEM_TYPES =
  /^(Readonly)?(Array|Set)$|^(Async)?(Iterable|Iterator|IterableIterator|Generator)$|^(ArrayLike|IteratorObject)$/;
const MAP_TYPES = /^(Readonly|Tuple)?Map$/;
const SAME_SHAPE_TYPES = /^(Readonly|Partial|Required|NonNullable|Pick|Omit|Exclude|Extract|Promise|Awaited)$/;
const OTHER = new Shape([{ kind: 'other' }]);
const unknown: Lazy = () => Shape.unknown;

/** Reads shapes off TypeScript's syntax. What would take a type checker is unknown, which is always safe. */
export class TypeShapes {
  private readonly names: TypeNames;
  private readonly expanding = new Set<NamedType['node']>();
  /** Named types without arguments, so that a recursive type is a finite graph. */
  private readonly expanded = new Map<NamedType['node'], Shape>();

  constructor(program: Program) {
    this.names = new TypeNames(program);
  }

  /** The scope inside a generic declaration. With no argument, a type parameter is its default or its constraint. */
  within(outer: TypeScope, generics: TSTypeParameterDeclaration | null | undefined, args: Lazy[] = []): TypeScope {
    let scope = outer;
    for (const [index, parameter] of (generics?.params ?? []).entries()) {
      const shape = args[index] ?? this.lazy(parameter.default ?? parameter.constraint, scope);
      scope = { path: outer.path, parameters: new Map(scope.parameters).set(parameter.name.name, shape) };
    }
    return scope;
  }

  lazy(type: TSType | null | undefined, scope: TypeScope): Lazy {
    let shape: Shape | undefined;
    return type ? () => (shape ??= this.shapeOf(type, scope)) : unknown;
  }

  private shapeOf(type: TSType, scope: TypeScope): Shape {
    switch (type.type) {
      case 'TSNumberKeyword':
        return only({ kind: 'number' });
      case 'TSBigIntKeyword':
        return only({ kind: 'bigint' });
      case 'TSObjectKeyword':
        return only({ kind: 'object', properties: new Map() });
      case 'TSArrayType':
        return only({ kind: 'items', positions: [], rest: this.lazy(type.elementType, scope) });
      case 'TSTupleType':
        return this.tuple(type.elementTypes, scope);
      case 'TSTypeLiteral':
        return this.object(type.members, scope);
      case 'TSMappedType':
        return only({ kind: 'object', properties: new Map(), rest: this.lazy(type.typeAnnotation, scope) });
      case 'TSFunctionType':
        return only({
          kind: 'function',
          parameters: type.params.map((each) =>
            this.lazy('typeAnnotation' in each ? each.typeAnnotation?.typeAnnotation : null, scope),
          ),
          hasRest: type.params.at(-1)?.type === 'RestElement',
          result: this.lazy(type.returnType.typeAnnotation, scope),
        });
      case 'TSUnionType':
      case 'TSIntersectionType':
        return Shape.union(type.types.map((member) => this.shapeOf(member, scope)));
      case 'TSTypeOperator':
        return type.operator === 'readonly' ? this.shapeOf(type.typeAnnotation, scope) : OTHER;
      case 'TSTypeReference': {
        const args = type.typeArguments?.params.map((argument) => this.lazy(argument, scope)) ?? [];
        const name = type.typeName.type === 'Identifier' ? type.typeName.name : '';
        return scope.parameters.get(name)?.() ?? this.named(name, this.names.find(scope.path, type.typeName), args);
      }
      default:
        return Shape.unknown;
    }
  }

  private named(name: string, declarations: NamedType[], args: Lazy[]): Shape {
    if (declarations.length > 0) return Shape.union(declarations.map((declared) => this.expand(declared, args)));
    const [first = unknown, second = unknown] = args;
    if (ITEM_TYPES.test(name)) return only({ kind: 'items', positions: [], rest: first });
    if (MAP_TYPES.test(name)) return only({ kind: 'map', key: first, value: second });
    if (name === 'Record') return only({ kind: 'object', properties: new Map(), rest: second });
    return SAME_SHAPE_TYPES.test(name) ? first() : Shape.unknown;
  }

  private expand({ path, node }: NamedType, args: Lazy[]): Shape {
    const known = args.length === 0 ? this.expanded.get(node) : undefined;
    if (known) return known;
    // Only `type A = A | B` and the like come back here before they are done.
    if (node.type === 'ClassDeclaration' || this.expanding.has(node)) return OTHER;
    this.expanding.add(node);
    const scope = this.within({ path, parameters: new Map() }, node.typeParameters, args);
    const shape =
      node.type === 'TSTypeAliasDeclaration' ? this.shapeOf(node.typeAnnotation, scope) : this.interface(node, scope);
    this.expanding.delete(node);
    if (args.length === 0) this.expanded.set(node, shape);
    return shape;
  }

  private interface(node: Extract<NamedType['node'], { type: 'TSInterfaceDeclaration' }>, scope: TypeScope): Shape {
    const bases = node.extends.map(({ expression, typeArguments }) => {
      if (expression.type !== 'Identifier') return Shape.unknown;
      const args = typeArguments?.params.map((argument) => this.lazy(argument, scope)) ?? [];
      return this.named(expression.name, this.names.find(scope.path, expression), args);
    });
    const isMap = bases.some((base) => base.dictForm === 'map');
    return Shape.union(isMap ? bases : [...bases, this.object(node.body.body, scope)]);
  }

  private object(members: TSSignature[], scope: TypeScope): Shape {
    const properties = new Map<string, Lazy>();
    let rest: Lazy | undefined;
    for (const member of members) {
      if (member.type === 'TSIndexSignature') rest = this.lazy(member.typeAnnotation.typeAnnotation, scope);
      if (member.type === 'TSPropertySignature') {
        properties.set(memberName(member.key), this.lazy(member.typeAnnotation?.typeAnnotation, scope));
      }
    }
    return only({ kind: 'object', properties, rest });
  }

  private tuple(elements: TSTupleElement[], scope: TypeScope): Shape {
    const positions: Lazy[] = [];
    for (const element of elements) {
      const shape = this.lazy(typeOfElement(element), scope);
      if (element.type === 'TSRestType') return only({ kind: 'items', positions, rest: () => shape().item(0) });
      positions.push(shape);
    }
    return only({ kind: 'items', positions });
  }
}

function typeOfElement(element: TSTupleElement): TSType {
  if (element.type === 'TSNamedTupleMember') return typeOfElement(element.elementType);
  return element.type === 'TSRestType' || element.type === 'TSOptionalType'
    ? typeOfElement(element.typeAnnotation)
    : element;
}

export function memberName(key: PropertyKey): string {
  if (key.type === 'Literal') return String(key.value);
  return key.type === 'Identifier' ? key.name : '';
}

function only(alternative: Alternative): Shape {
  return new Shape([alternative]);
}
