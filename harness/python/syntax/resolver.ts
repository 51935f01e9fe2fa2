import type {
  Comprehension,
  Declaration,
  DictComprehension,
  Expression,
  FunctionDefinition,
  Lambda,
  NamedExpression,
  Statement,
  Target,
} from './ast.ts';
import { childrenOf, headerExpressions, type Node } from './children.ts';
import { InvalidPython } from './invalid-python.ts';
import { Scope, type Use } from './scope.ts';
import { Unsupported } from './unsupported.ts';

/** A long chain such as `a + b + ...` is flat to the parser, but deep to whatever walks the tree. */
const MAX_TREE_DEPTH = 500;

/**
 * Works out which scope each name belongs to, and records that in the tree's functions and comprehensions.
 * Gives every scope, and the misuses of names that CPython rejects.
 */
export function resolveNames(tree: Statement[]): { scopes: Scope[]; errors: InvalidPython[] } {
  const resolver = new Resolver();
  resolver.visitAll(tree);
  resolver.checkNonlocals();
  return { scopes: resolver.scopes, errors: resolver.errors };
}

class Resolver {
  private scope = new Scope('example');
  readonly scopes = [this.scope];
  readonly errors: InvalidPython[] = [];
  private readonly nonlocals: { name: string; scope: Scope; line: number }[] = [];
  private depth = 0;
  private callsSeen = 0;
  private openIterables = 0;

  visitAll(nodes: (Node | undefined)[]): void {
    for (const node of nodes) {
      if (!node) continue;
      if (++this.depth > MAX_TREE_DEPTH) throw new Unsupported(`a chain of more than ${MAX_TREE_DEPTH} parts`, node.line);
      this.visit(node);
      this.depth--;
    }
  }

  checkNonlocals(): void {
    for (const { name, scope, line } of this.nonlocals) {
      if (scope.has(name, 'global')) this.reject(`name '${name}' is nonlocal and global`, line);
      else if (!scope.parent) this.reject('nonlocal declaration not allowed at module level', line);
      else if (scope.isGlobal(name)) this.reject(`no binding for nonlocal '${name}' found`, line);
    }
  }

  private visit(node: Node): void {
    switch (node.kind) {
      case 'name':
        this.scope.add(node.name, 'read');
        break;
      case 'call':
        this.callsSeen++;
        this.visitAll(childrenOf(node));
        break;
      case 'assign':
      case 'augmented-assign':
        this.bind('target' in node ? [node.target] : node.targets, this.visitValue(node.value));
        if ('target' in node && node.target.kind === 'name') this.updated.push([this.scope, node.target.name]);
        break;
    }
  }
}
