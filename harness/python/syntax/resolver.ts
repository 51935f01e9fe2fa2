import type {
  AnnotatedAssignment,
  Comprehension,
  Declaration,
  DictComprehension,
  Expression,
  FunctionDefinition,
  Import,
  ImportFrom,
  Lambda,
  NamedExpression,
  Statement,
  Target,
} from './ast.ts';
import { childrenOf, headerExpressions, type Node } from './children.ts';
import { InvalidPython, Unsupported } from './errors.ts';
import { Scope, type Use } from './scope.ts';

/** A long chain such as `a + b + ...` is flat to the parser, but deep to whatever walks the tree. */
const MAX_TREE_DEPTH = 500;

export interface Resolution {
  scopes: Scope[];
  imports: (Import | ImportFrom)[];
  /** The misuses of names that CPython rejects. */
  errors: InvalidPython[];
}

/** Works out which scope each name belongs to, and records that in the tree's functions and comprehensions. */
export function resolveNames(tree: Statement[]): Resolution {
  const resolver = new Resolver();
  resolver.visitAll(tree);
  resolver.checkNonlocals();
  return resolver;
}

/** The names that an import binds, as far as its text tells. `import os.path` binds `os`. */
export function namesBoundBy(node: Import | ImportFrom): string[] {
  const imported = node.kind === 'import' ? node.modules : node.names;
  return imported === '*' ? [] : imported.map(({ name, alias }) => alias ?? name.replace(/\..*/, ''));
}

class Resolver implements Resolution {
  private scope = new Scope('example');
  readonly scopes = [this.scope];
  readonly imports: Resolution['imports'] = [];
  readonly errors: InvalidPython[] = [];
  private readonly nonlocals: { name: string; scope: Scope; line: number }[] = [];
  private depth = 0;
  private callsSeen = 0;
  private openIterables = 0;

  visitAll(nodes: (Node | undefined)[]): void {
    for (const node of nodes) {
      if (!node) continue;
      if (++this.depth > MAX_TREE_DEPTH) {
        throw new Unsupported(`a chain of more than ${MAX_TREE_DEPTH} parts`, node.line);
      }
      this.visit(node);
      this.depth--;
    }
  }

  checkNonlocals(): void {
    for (const { name, scope, line } of this.nonlocals) {
      if (scope.has(name, 'global')) this.reject(`name '${name}' is nonlocal and global`, line);
      else if (!scope.parent) this.reject('nonlocal declaration not allowed at module level', line);
      else if (scope.parent.isGlobal(name)) this.reject(`no binding for nonlocal '${name}' found`, line);
    }
  }

  private visit(node: Node): void {
    if (!('kind' in node)) {
      if (node.name) this.scope.add(node.name, 'assigned');
      this.visitAll(childrenOf(node));
      return;
    }
    switch (node.kind) {
      case 'name':
        this.scope.add(node.name, 'read');
        break;
      case 'call':
        this.callsSeen++;
        this.visitAll(childrenOf(node));
        break;
      case 'assign':
        this.bind(node.targets, this.visitValue(node.value));
        break;
      case 'augmented-assign':
        this.bind([node.target], ['updated', ...this.visitValue(node.value)]);
        break;
      case 'annotated-assign':
        this.annotatedAssignment(node);
        break;
      case 'named':
        this.namedExpression(node);
        break;
      case 'del':
        this.bind(node.targets, ['assigned', 'updated']);
        break;
      case 'for':
        this.bind([node.target]);
        this.visitAll([node.iterable, ...node.body, ...node.otherwise]);
        break;
      case 'with':
        this.bind(node.items.flatMap(({ target }) => target ?? []));
        this.visitAll([...node.items.map(({ manager }) => manager), ...node.body]);
        break;
      case 'import':
      case 'import-from':
        this.imports.push(node);
        for (const name of namesBoundBy(node)) this.scope.add(name, 'imported');
        break;
      case 'global':
      case 'nonlocal':
        for (const name of node.names) this.declare(name, node);
        break;
      case 'def':
        this.scope.add(node.name, 'assigned');
        this.visitAll([...node.decorators, node.returns]);
        this.function(node, node.body);
        break;
      case 'lambda':
        this.function(node, [node.body]);
        break;
      default:
        if ('clauses' in node) this.comprehension(node);
        else this.visitAll(childrenOf(node));
    }
  }

  /** Gives the uses of a name to which `value` is assigned. */
  private visitValue(value: Expression): Use[] {
    const callsBefore = this.callsSeen;
    this.visitAll([value]);
    return this.callsSeen > callsBefore ? ['assigned', 'assigned-from-call'] : ['assigned'];
  }

  private bind(targets: Target[], uses: Use[] = ['assigned']): void {
    for (const target of targets) {
      if (target.kind === 'unpacking') this.bind(target.targets, uses);
      else if (target.kind === 'name') this.bindName(target.name, uses, target.line);
      else this.visitAll([target]);
    }
  }

  private bindName(name: string, uses: Use[], line: number): void {
    if (this.scope.has(name, 'assigned-outside')) {
      this.reject(`comprehension inner loop cannot rebind assignment expression target '${name}'`, line);
    }
    for (const use of uses) this.scope.add(name, use);
  }

  private annotatedAssignment({ target, annotation, value, line }: AnnotatedAssignment): void {
    if (target.kind === 'name' && this.scope.parent) {
      const declared = (['global', 'nonlocal'] as const).find((use) => this.scope.has(target.name, use));
      if (declared) this.reject(`annotated name '${target.name}' can't be ${declared}`, line);
    }
    this.visitAll([annotation]);
    this.bind([target], ['annotated', ...(value ? this.visitValue(value) : [])]);
  }

  private namedExpression({ name, value, line }: NamedExpression): void {
    if (this.openIterables > 0) {
      this.reject('assignment expression cannot be used in a comprehension iterable expression', line);
    }
    let owner = this.scope;
    for (; owner.kind === 'comprehension' && owner.parent; owner = owner.parent) {
      if (owner.has(name, 'assigned')) {
        this.reject(`assignment expression cannot rebind comprehension iteration variable '${name}'`, line);
      }
    }
    if (owner !== this.scope) this.scope.add(name, 'assigned-outside');
    for (const use of this.visitValue(value)) owner.add(name, use);
  }

  private declare(name: string, { kind, line }: Declaration): void {
    const conflicts: [Use, string][] = [
      ['parameter', `name '${name}' is parameter and ${kind}`],
      ['read', `name '${name}' is used prior to ${kind} declaration`],
      ['annotated', `annotated name '${name}' can't be ${kind}`],
      ['assigned', `name '${name}' is assigned to before ${kind} declaration`],
    ];
    const conflict = conflicts.find(([use]) => this.scope.has(name, use));
    if (conflict) this.reject(conflict[1], line);
    this.scope.add(name, kind);
    if (kind === 'nonlocal') this.nonlocals.push({ name, scope: this.scope, line });
  }

  private function(node: FunctionDefinition | Lambda, body: Node[]): void {
    this.visitAll(headerExpressions(node.parameters));
    const scope = this.within('function', () => {
      for (const { name } of node.parameters) {
        if (this.scope.has(name, 'parameter')) {
          this.reject(`duplicate argument '${name}' in function definition`, node.line);
        }
        this.scope.add(name, 'parameter');
      }
      this.visitAll(body);
    });
    node.scope = { locals: scope.locals, globals: new Set(scope.namesWith('global')) };
  }

  private comprehension(node: Comprehension | DictComprehension): void {
    this.iterable(node.clauses[0].iterable);
    const scope = this.within('comprehension', () => {
      for (const [index, { target, iterable, conditions }] of node.clauses.entries()) {
        this.bind([target]);
        if (index > 0) this.iterable(iterable);
        this.visitAll(conditions);
      }
      this.visitAll('element' in node ? [node.element] : [node.value, node.key]);
    });
    node.locals = scope.locals;
  }

  private iterable(node: Expression): void {
    this.openIterables++;
    this.visitAll([node]);
    this.openIterables--;
  }

  private within(kind: Scope['kind'], visit: () => void): Scope {
    const outer = this.scope;
    const inner = new Scope(kind, outer);
    this.scopes.push(inner);
    this.scope = inner;
    visit();
    this.scope = outer;
    return inner;
  }

  private reject(message: string, line: number): void {
    this.errors.push(new InvalidPython(message, line));
  }
}
