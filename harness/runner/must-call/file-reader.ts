import type { CallExpression, MemberExpression, Node, VariableDeclaration } from 'oxc-parser';
import { bare, codeIn, nameOf, specifierOf } from './code.ts';
import type { CodeIndex } from './code-index.ts';
import { exportsOf, type Importer, linkModules } from './module-links.ts';
import { type Module, type Origin, variableIn } from './origin.ts';
import { targetsOf } from './patterns.ts';
import { type Scope, visitInScope } from './scopes.ts';

/** Any method may keep its arguments, as `Map`'s `set` does, except those of arrays that are not among these. */
const ARRAY_STORES = new Set(['push', 'unshift', 'splice', 'fill']);
const OBJECT_STORES = new Set(['assign', 'defineProperty', 'defineProperties']);

/** Enters one file in the index. */
export class FileReader {
  /** The objects given to `module.exports`. */
  private readonly exportLists = new Set<Origin>();

  constructor(
    private readonly index: CodeIndex,
    private readonly module: Module,
    private readonly imported: Importer,
  ) {}

  /** Names are used before they are declared, so each pass needs the whole of the one before. */
  read(syntax: Node, topLevel: Scope): void {
    for (const statement of codeIn(syntax)) linkModules(statement, topLevel, this.module, this.imported);
    const nodes: [Node, Scope][] = [];
    visitInScope(syntax, topLevel, (node, around, within) => {
      nodes.push([node, around]);
      this.noteDeclarations(node, around, within);
    });
    for (const [node, scope] of nodes) {
      const meaning = this.meaningOf(node, scope);
      if (meaning) this.index.meanings.set(node, meaning);
    }
    for (const [node] of nodes) this.noteAssignments(node);
  }

  private noteDeclarations(node: Node, around: Scope, within: Scope): void {
    if (node.type === 'VariableDeclaration') declareVariables(node, around);
    if (node.type === 'CatchClause' && node.param) declare(node.param, nothing(), within);
    if ('params' in node) for (const param of node.params) declare(param, { type: 'argument', of: node }, within);
    if (node.type === 'FunctionExpression' || node.type === 'ClassExpression') {
      if (node.id) declare(node.id, node, within);
    } else if (node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration') {
      if (node.id) declare(node.id, node, around);
    }
  }

  private meaningOf(node: Node, scope: Scope): Origin | undefined {
    const isGlobal = (part: Node, name: string) => nameOf(bare(part)) === name && !scope.lookUp(name);
    const specifier = specifierOf(node);
    if (specifier !== undefined) return this.imported(specifier);
    switch (node.type) {
      case 'Identifier':
        return isGlobal(node, 'exports') ? this.module : scope.lookUp(node.name);
      case 'ThisExpression':
        return this.module;
      case 'MemberExpression':
        return isGlobal(node.object, 'module') && nameOf(node.property, node.computed) === 'exports'
          ? this.module
          : undefined;
      default:
        return undefined;
    }
  }

  private noteAssignments(node: Node): void {
    switch (node.type) {
      case 'AssignmentExpression':
        for (const [target, value] of targetsOf(node.left, node.right)) this.assign(target, value);
        break;
      case 'CallExpression':
        this.index.calls.push(node);
        this.noteStoredArguments(node);
        break;
      case 'ObjectExpression':
        if (!this.exportLists.has(node)) this.noteFields(node.properties);
        break;
      case 'ClassBody':
        this.noteFields(node.body);
        break;
      case 'TSModuleBlock':
        for (const statement of node.body) {
          if (statement.type !== 'ExportNamedDeclaration') continue;
          for (const [name, value] of exportsOf(statement, this.imported)) this.noteField(name, value);
        }
    }
  }

  private assign(target: Node, value: Origin): void {
    const meaning = this.index.meanings.get(target);
    if (meaning?.type === 'variable') meaning.origins.push(value);
    else if (meaning) this.exportAll(value);
    else if (target.type === 'MemberExpression') this.assignProperty(target, value);
    else this.noteField(nameOf(target), value);
  }

  private assignProperty({ object, property, computed }: MemberExpression, value: Origin): void {
    const name = nameOf(property, computed);
    if (name !== undefined && this.isExports(object)) {
      this.module.kind = 'commonjs';
      variableIn(this.module.exports, name).origins.push(value);
    } else {
      this.noteField(name, value);
      this.store(object, value, name);
    }
  }

  private noteStoredArguments({ callee: written, arguments: values }: CallExpression): void {
    const callee = bare(written);
    if (callee.type !== 'MemberExpression') return;
    const method = nameOf(callee.property, callee.computed) ?? '';
    const [first, ...rest] = values;
    if (first && nameOf(callee.object) === 'Object' && OBJECT_STORES.has(method)) {
      for (const value of rest) this.store(first, value);
    } else if (ARRAY_STORES.has(method) || !(method in Array.prototype || method in Function.prototype)) {
      if (!this.isExports(callee.object)) for (const value of values) this.store(callee.object, value);
    }
  }

  private store(written: Node, value: Origin, name?: string): void {
    const holder = bare(written);
    const meaning = this.index.meanings.get(holder);
    if (this.isExports(holder)) this.exportAll(value);
    else if (meaning?.type === 'variable') meaning.origins.push({ type: 'contents', value, name });
    else if (holder.type === 'MemberExpression') this.store(holder.object, value);
  }

  private isExports(node: Node): boolean {
    return bare(node).type !== 'ThisExpression' && this.index.meanings.get(bare(node)) === this.module;
  }

  private exportAll(value: Origin): void {
    this.module.kind = 'commonjs';
    this.module.includes.push(value);
    this.exportLists.add(value);
  }

  private noteFields(members: Node[]): void {
    for (const member of members) {
      if ('computed' in member && 'key' in member && 'value' in member && member.value) {
        this.noteField(nameOf(member.key, member.computed), member.value);
      }
    }
  }

  private noteField(name: string | undefined, value: Origin): void {
    if (name !== undefined) variableIn(this.index.fields, name).origins.push(value);
  }
}

const nothing = (): Origin => ({ type: 'variable', origins: [] });

function declareVariables({ kind, declarations }: VariableDeclaration, scope: Scope): void {
  for (const { id, init } of declarations)
    declare(id, init ?? nothing(), kind === 'var' ? scope.outermostOfFunction : scope);
}

function declare(pattern: Node, origin: Origin, scope: Scope): void {
  for (const [target, value] of targetsOf(pattern, origin)) {
    if (target.type === 'Identifier') variableIn(scope.variables, target.name).origins.push(value);
  }
}
