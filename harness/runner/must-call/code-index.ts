import type { CallExpression, Node } from 'oxc-parser';
import type { Program } from '../../sandbox/index.ts';
import { FileReader } from './file-reader.ts';
import type { Module, Origin, Variable } from './origin.ts';
import { Scope } from './scopes.ts';

/** What the names in a student's files stand for. Opening a file opens those that it imports. */
export class CodeIndex {
  /** For each use of a declared name, each `require(...)`, `import(...)` and `module.exports`. */
  readonly meanings = new Map<Node, Origin>();
  /** All that is ever put in a property of each name, whatever the object. */
  readonly fields = new Map<string, Variable>();
  readonly calls: CallExpression[] = [];
  readonly topLevels: Scope[] = [];
  private readonly modules = new Map<string | undefined, Module>();

  constructor(private readonly program: Program) {}

  /** With no path, it is any module that is not the student's. */
  open(path: string | undefined): Module {
    const known = this.modules.get(path);
    if (known) return known;
    const module: Module = { type: 'module', exports: new Map(), includes: [], kind: path ? 'es' : 'built-in' };
    this.modules.set(path, module);
    const syntax = path && this.program.syntaxOf(path);
    if (syntax) {
      const topLevel = new Scope();
      this.topLevels.push(topLevel);
      const imported = (specifier: string) => this.open(this.program.resolve(path, specifier));
      new FileReader(this, module, imported).read(syntax, topLevel);
    }
    return module;
  }
}
