import type { Node } from 'oxc-parser';
import { isFunction } from '../../sandbox/index.ts';
import { codeIn } from './code.ts';
import type { Variable } from './origin.ts';

const BLOCKS = new Set([
  'BlockStatement',
  'ForStatement',
  'ForInStatement',
  'ForOfStatement',
  'SwitchStatement',
  'CatchClause',
  'ClassExpression',
]);

export class Scope {
  readonly variables = new Map<string, Variable>();
  /** Where a `var` lands. */
  readonly outermostOfFunction: Scope;

  constructor(
    private readonly parent?: Scope,
    isBlock = false,
  ) {
    this.outermostOfFunction = isBlock && parent ? parent.outermostOfFunction : this;
  }

  lookUp(name: string): Variable | undefined {
    return this.variables.get(name) ?? this.parent?.lookUp(name);
  }
}

/** Visits all code with the scope that it stands in and the one that it opens, which is mostly the same. */
export function visitInScope(
  node: Node,
  around: Scope,
  visit: (node: Node, around: Scope, within: Scope) => void,
): void {
  const holdsVars = isFunction(node) || node.type === 'StaticBlock' || node.type === 'TSModuleBlock';
  const within = holdsVars || BLOCKS.has(node.type) ? new Scope(around, !holdsVars) : around;
  visit(node, around, within);
  for (const child of codeIn(node)) visitInScope(child, within, visit);
}
