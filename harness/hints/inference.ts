import type { CallExpression, Node } from 'oxc-parser';
import type { Trace } from '../bridge/index.ts';
import { PyDict, PySequence, PySet, plainValue, type Value } from '../python/index.ts';
import { type Callable, descendantsOf, isFunction } from '../sandbox/index.ts';
import {
  ancestorsOf,
  bare,
  bindingOf,
  calledName,
  functionOf,
  literalOf,
  methodCallOf,
  nameOf,
  parentOf,
  propertyOf,
  resultsOf,
  textOf,
  usesOf,
} from './syntax.ts';

/** A `dict` came from the transcript with no declared type, and works both as a Map and as an object. */
export type Kind = 'number' | 'string' | 'array' | 'Map' | 'Set' | 'object' | 'dict' | 'iterator' | 'Buffer' | 'byte';

interface Known {
  kind: Kind;
  /** What iterating it gives, at this position if that matters. */
  item?: (index?: number) => Known | undefined;
}

const NUMBER: Known = { kind: 'number' };
const STRING: Known = { kind: 'string', item: () => STRING };
const BUFFER: Known = { kind: 'Buffer', item: () => ({ kind: 'byte' }) };
const KINDS_BY_TYPE: [RegExp, Kind][] = [
  [/^(Readonly)?Array$/, 'array'],
  [/^(Readonly|Tuple)?Map$/, 'Map'],
  [/^(Readonly)?Set$/, 'Set'],
  [/^Record$/, 'object'],
];
const SAME_KIND = /^(slice|filter|concat|sort|toSorted|reverse|toReversed|fill|trim\w*|to\w+Case|replace(All)?)$/;
const GIVES_ITEMS_TO_CALLBACK = /^(forEach|map|flatMap|filter|find\w*|some|every|sort|toSorted)$/;

/** What kind of value an expression has, from the transcript's arguments and from what the code says. */
export class Inference {
  private readonly found = new Map<Node, Known | undefined>();

  constructor(
    private readonly traces: Trace[],
    private readonly nodes: Node[],
    private readonly calls: CallExpression[],
  ) {}

  of(node: Node | null | undefined): Known | undefined {
    if (!node) return undefined;
    const binding = bindingOf(node);
    if (binding && binding !== node) return this.of(binding);
    if (!this.found.has(node)) {
      // Set first, so that a definition in terms of itself ends.
      this.found.set(node, undefined);
      this.found.set(node, this.ofExpression(bare(node)));
    }
    return this.found.get(node);
  }

  private ofExpression(node: Node): Known | undefined {
    switch (node.type) {
      case 'Literal':
        return typeof node.value === 'number' ? NUMBER : typeof node.value === 'string' ? STRING : undefined;
      case 'TemplateLiteral':
        return STRING;
      case 'ArrayExpression':
        return { kind: 'array', item: (index = 0) => this.of(node.elements[index]) };
      case 'SpreadElement':
        return this.of(node.argument)?.item?.();
      case 'ObjectExpression':
        return { kind: 'object' };
      case 'NewExpression':
        return this.ofNamedType(nameOf(node.callee), node.typeArguments?.params);
      case 'LogicalExpression':
        return node.operator === '&&' ? undefined : (this.of(node.left) ?? this.of(node.right));
      case 'Identifier':
        return this.ofVariable(node);
      case 'MemberExpression':
        if (!node.computed) return node.object.type === 'ThisExpression' ? this.ofField(node) : undefined;
        return this.itemOf(this.of(node.object), literalOf(node.property));
      case 'CallExpression':
        return this.ofCall(node);
      default:
        return undefined;
    }
  }

  private itemOf(container: Known | undefined, index: unknown): Known | undefined {
    if (container?.kind === 'dict' || container?.kind === 'Map') return container.item?.()?.item?.(1);
    return container?.item?.(typeof index === 'number' ? index : undefined);
  }

  private ofCall(node: CallExpression): Known | undefined {
    if (/^readFile(Sync)?$/.test(calledName(node) ?? '')) {
      const [, options] = node.arguments;
      return !options || (options.type === 'ObjectExpression' && !textOf(options).includes('encoding'))
        ? BUFFER
        : STRING;
    }
    const helper = functionOf(node.callee);
    if (helper) return this.ofType(helper.returnType) ?? this.of(resultsOf(helper).at(-1));
    const { receiver, method = '' } = methodCallOf(node) ?? {};
    if (nameOf(receiver) === 'Array' && method === 'from') return { kind: 'array' };
    if (nameOf(receiver) === 'Object') return /^(keys|values|entries)$/.test(method) ? { kind: 'array' } : undefined;
    const owner = this.of(receiver);
    if (method === 'split') return { kind: 'array', item: () => STRING };
    if (/^(toString|toFixed|join)$/.test(method)) return STRING;
    if (!owner || owner.kind === 'object') return undefined;
    if (SAME_KIND.test(method)) return owner;
    if (method === 'map') return { kind: owner.kind };
    if (method === 'get' || method === 'at') return this.itemOf(owner, undefined);
    if (method === 'values') return { kind: 'iterator', item: () => this.itemOf(owner, undefined) };
    if (method === 'entries' && owner.kind !== 'array') return { ...owner, kind: 'iterator' };
    return method === 'keys' || method === 'entries' ? { kind: 'iterator' } : undefined;
  }

  /** Loose code may give a variable another kind of value later. */
  private ofVariable(node: Node): Known | undefined {
    if (!bindingOf(node)) return undefined;
    const assigned = usesOf(node).flatMap((use) => {
      const parent = parentOf(use);
      return parent?.type === 'AssignmentExpression' && parent.left === use && parent.operator === '='
        ? parent.right
        : [];
    });
    const first = this.ofPattern(node);
    this.found.set(node, first);
    return assigned.every((value) => this.of(value)?.kind === first?.kind) ? first : undefined;
  }

  private ofPattern(pattern: Node): Known | undefined {
    const declared = 'typeAnnotation' in pattern ? this.ofType(pattern.typeAnnotation) : undefined;
    const parent = parentOf(pattern);
    if (declared || !parent) return declared;
    if (isFunction(parent)) return this.ofParameter(parent, pattern);
    if (parent.type === 'AssignmentPattern') return this.ofPattern(parent) ?? this.of(parent.right);
    if (parent.type === 'RestElement')
      return parentOf(parent)?.type === 'ObjectPattern' ? undefined : { kind: 'array' };
    if (parent.type === 'ArrayPattern') return this.ofPattern(parent)?.item?.(positionOf(pattern, parent.elements));
    if (parent.type !== 'VariableDeclarator') return undefined;
    const loop = parentOf(parentOf(parent));
    if (parent.init) return this.of(parent.init);
    return loop?.type === 'ForOfStatement' && loop.left === parentOf(parent)
      ? this.of(loop.right)?.item?.()
      : undefined;
  }

  private ofParameter(callable: Callable, parameter: Node): Known | undefined {
    const index = positionOf(parameter, callable.params);
    const { args } = this.traces.find(({ call }) => call?.declaration?.node === callable)?.call ?? {};
    if (args) return ofValue(args[index]);
    const { receiver, method = '' } = methodCallOf(parentOf(callable)) ?? {};
    if (GIVES_ITEMS_TO_CALLBACK.test(method)) {
      return index === 0 || /sort/i.test(method) ? this.itemOf(this.of(receiver), undefined) : undefined;
    }
    const methodName = nameOfMember(parentOf(callable));
    const isCallee = (call: CallExpression) =>
      functionOf(call.callee) === callable || (methodName !== undefined && calledName(call) === methodName);
    const [first, ...others] = this.calls.filter(isCallee).flatMap((call) => this.of(call.arguments[index]) ?? []);
    return others.every(({ kind }) => kind === first?.kind) ? first : undefined;
  }

  private ofField(access: Node): Known | undefined {
    const name = propertyOf(access);
    const body = ancestorsOf(access).find(({ type }) => type === 'ClassBody');
    for (const node of body ? descendantsOf(body) : []) {
      const known = this.ofFieldDeclaration(node, name);
      if (known) return known;
    }
    return undefined;
  }

  private ofFieldDeclaration(node: Node, name: string | undefined): Known | undefined {
    if (node.type === 'PropertyDefinition' && nameOf(node.key) === name) {
      return this.ofType(node.typeAnnotation) ?? this.of(node.value);
    }
    if (node.type === 'TSParameterProperty' && nameOf(node.parameter) === name) return this.ofPattern(node.parameter);
    const isAssigned = node.type === 'AssignmentExpression' && node.operator === '=' && propertyOf(node.left) === name;
    return isAssigned ? this.of(node.right) : undefined;
  }

  private ofType(type: Node | null | undefined): Known | undefined {
    switch (type?.type) {
      case 'TSTypeAnnotation':
      case 'TSTypeOperator':
        return this.ofType(type.typeAnnotation);
      case 'TSNamedTupleMember':
        return this.ofType(type.elementType);
      case 'TSNumberKeyword':
        return NUMBER;
      case 'TSStringKeyword':
        return STRING;
      case 'TSTypeLiteral':
        return { kind: 'object' };
      case 'TSArrayType':
        return { kind: 'array', item: () => this.ofType(type.elementType) };
      case 'TSTupleType':
        return { kind: 'array', item: (index = -1) => this.ofType(type.elementTypes[index]) };
      case 'TSTypeReference':
        return this.ofNamedType(nameOf(type.typeName), type.typeArguments?.params);
      default:
        return undefined;
    }
  }

  private ofNamedType(name = '', [first, second]: Node[] = []): Known | undefined {
    const alias = this.nodes.find((node) => node.type === 'TSTypeAliasDeclaration' && node.id.name === name);
    if (alias?.type === 'TSTypeAliasDeclaration') return this.ofType(alias.typeAnnotation);
    const kind = KINDS_BY_TYPE.find(([pattern]) => pattern.test(name))?.[1];
    if (kind !== 'Map') return kind && { kind, item: () => (kind === 'object' ? undefined : this.ofType(first)) };
    return { kind, item: () => ({ kind: 'array', item: (index) => this.ofType(index === 0 ? first : second) }) };
  }
}

function positionOf(node: Node, siblings: (Node | null)[]): number {
  return siblings.indexOf(node);
}

function nameOfMember(node: Node | undefined): string | undefined {
  return node?.type === 'MethodDefinition' ? nameOf(node.key) : undefined;
}

function ofValue(given: Value | undefined): Known | undefined {
  const value = given === undefined ? undefined : plainValue(given);
  if (typeof value === 'string') return STRING;
  if (typeof value === 'number' || typeof value === 'bigint') return NUMBER;
  if (value instanceof PySet) return { kind: 'Set' };
  if (value instanceof PySequence) return ofItems(value.read());
  return value instanceof PyDict ? { kind: 'dict', item: () => ofItems(value.pairs()[0] ?? []) } : undefined;
}

/** With no position, the first item and the last must agree. */
function ofItems(items: readonly Value[]): Known {
  const anyItem = () => (ofValue(items[0])?.kind === ofValue(items.at(-1))?.kind ? ofValue(items[0]) : undefined);
  return { kind: 'array', item: (index) => (index === undefined ? anyItem() : ofValue(items[index])) };
}
