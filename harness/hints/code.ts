import type { Node } from 'oxc-parser';
import type { Trace } from '../bridge/index.ts';
import { descendantsOf, type Program } from '../sandbox/index.ts';
import { groupBy } from '../support/index.ts';
import { Inference, type Kind } from './inference.ts';
import {
  bindingOf,
  type MethodCall,
  methodCallOf,
  type NodeOf,
  nameOf,
  nodesOf,
  parentOf,
  propertyOf,
} from './syntax.ts';

/** The part of a solution that some calls can reach. A mistake elsewhere is no cause of their failure. */
export class Code {
  private reached?: Map<string, Node[]>;
  private inference?: Inference;

  /** `names` are those that the example reads: it may have called more functions than the last. */
  constructor(
    private readonly program: Program,
    private readonly traces: Trace[],
    private readonly names: ReadonlySet<string>,
  ) {}

  all<Type extends Node['type']>(type: Type): NodeOf<Type>[] {
    this.reached ??= groupBy(this.reach(), (node) => node.type);
    return (this.reached.get(type) ?? []) as NodeOf<Type>[];
  }

  methodCalls(...methods: string[]): MethodCall[] {
    const calls = this.all('CallExpression').flatMap((node) => methodCallOf(node) ?? []);
    return calls.filter(({ method }) => methods.includes(method));
  }

  /** What an expression's value is, where that is sure. */
  kindOf(node: Node): Kind | undefined {
    this.inference ??= new Inference(this.traces, this.everything(), this.all('CallExpression'));
    return this.inference.of(node)?.kind;
  }

  /** All the nodes of the solution, reached or not. */
  everything(): Node[] {
    // `flatMap` copies an item at a time, which is many times slower.
    return ([] as Node[]).concat(...this.program.openedFiles().map(nodesOf));
  }

  private reach(): Node[] {
    const definitions = groupBy(this.everything().filter(isDefinition), definedName);
    const named = (name: string | undefined) => (name && definitions.get(name)) || [];
    const called = this.traces.flatMap(({ call }) => call?.declaration?.node ?? []);
    const roots = new Set<Node>([...called, ...[...this.names].flatMap(named)]);
    const nodes = new Set<Node>();
    for (const root of roots) {
      // A class is reached a method at a time.
      const isSeparate = (node: Node) =>
        node !== root && node.type === 'MethodDefinition' && node.kind !== 'constructor';
      for (const node of descendantsOf(root, isSeparate)) {
        nodes.add(node);
        for (const member of named(propertyOf(node))) if (isMember(member) || isOnNamespace(node)) roots.add(member);
        for (const global of named(globalNamedBy(node))) if (!isMember(global)) roots.add(global);
      }
    }
    return [...nodes];
  }
}

function isMember(node: Node): boolean {
  return node.type === 'MethodDefinition' || node.type === 'PropertyDefinition';
}

function isDefinition(node: Node): boolean {
  if (isMember(node)) return true;
  if (!/^(Function|Class)Declaration$|^VariableDeclarator$/.test(node.type)) return false;
  return /^(Program|Export\w+)$/.test(parentOf(node.type === 'VariableDeclarator' ? parentOf(node) : node)?.type ?? '');
}

function definedName(node: Node): string | undefined {
  return nameOf('key' in node ? node.key : 'id' in node ? node.id : undefined);
}

/** The top-level name, of this file or another, that an identifier stands for. */
function globalNamedBy(node: Node): string | undefined {
  const binding = bindingOf(node);
  const declarer = parentOf(binding);
  if (declarer?.type === 'ImportSpecifier') return nameOf(declarer.imported);
  if (declarer?.type === 'ImportDefaultSpecifier') return nameOf(node);
  return declarer && isDefinition(declarer) && 'id' in declarer && declarer.id === binding ? nameOf(node) : undefined;
}

function isOnNamespace(node: Node): boolean {
  return node.type === 'MemberExpression' && parentOf(bindingOf(node.object))?.type === 'ImportNamespaceSpecifier';
}
