import type {
  Directive,
  ModuleExportName,
  Statement,
  TSInterfaceDeclaration,
  TSTypeAliasDeclaration,
  TSTypeName,
} from 'oxc-parser';
import type { Program } from '../../sandbox/index.ts';

export interface NamedType {
  path: string;
  node: TSTypeAliasDeclaration | TSInterfaceDeclaration | { type: 'ClassDeclaration' };
}

type Statements = readonly (Statement | Directive)[];

/** Imports can go round in a circle. */
const MOST_HOPS = 16;

/** Finds the declarations of a type's name, through imports and re-exports. An interface can have several. */
export class TypeNames {
  constructor(private readonly program: Program) {}

  find(path: string, name: TSTypeName): NamedType[] {
    if (name.type === 'Identifier') return this.inFile(path, name.name, 0);
    if (name.type !== 'TSQualifiedName' || name.left.type !== 'Identifier') return [];
    const qualifier = name.left.name;
    return this.statements(path).flatMap((statement) =>
      statement.type === 'ImportDeclaration' && statement.specifiers.some(({ local }) => local.name === qualifier)
        ? this.exported(path, statement.source.value, name.right.name, 0)
        : [],
    );
  }

  /** What `from` gets for `name` out of the module that it calls `specifier`. */
  exported(from: string, specifier: string, name: string, hops: number): NamedType[] {
    const path = this.program.resolve(from, specifier) ?? this.program.resolve(from, `${specifier}.d`);
    if (path === undefined || hops > MOST_HOPS) return [];
    for (const statement of this.statements(path)) {
      if (statement.type === 'ExportDefaultDeclaration' && name === 'default') {
        const { declaration } = statement;
        if (declaration.type === 'TSInterfaceDeclaration') return [{ path, node: declaration }];
        if (declaration.type === 'Identifier') return this.inFile(path, declaration.name, hops + 1);
      }
      if (statement.type !== 'ExportNamedDeclaration') continue;
      const local = statement.specifiers.find(({ exported }) => textOf(exported) === name)?.local;
      if (local && statement.source) return this.exported(path, statement.source.value, textOf(local), hops + 1);
      if (local) return this.inFile(path, textOf(local), hops + 1);
    }
    const own = this.inFile(path, name, hops + 1);
    if (own.length > 0) return own;
    return this.statements(path).flatMap((statement) =>
      statement.type === 'ExportAllDeclaration' ? this.exported(path, statement.source.value, name, hops + 4) : [],
    );
  }

  private inFile(path: string, name: string, hops: number): NamedType[] {
    return this.statements(path).flatMap((statement): NamedType[] => {
      if (statement.type === 'ImportDeclaration') {
        const specifier = statement.specifiers.find(({ local }) => local.name === name);
        const imported = specifier?.type === 'ImportSpecifier' ? textOf(specifier.imported) : 'default';
        return specifier ? this.exported(path, statement.source.value, imported, hops + 1) : [];
      }
      const node = 'declaration' in statement ? statement.declaration : statement;
      switch (node?.type) {
        case 'TSTypeAliasDeclaration':
        case 'TSInterfaceDeclaration':
          return node.id.name === name ? [{ path, node }] : [];
        case 'ClassDeclaration':
          return node.id?.name === name ? [{ path, node: { type: node.type } }] : [];
        default:
          return [];
      }
    });
  }

  private statements(path: string): Statements {
    return this.program.syntaxOf(path)?.body ?? [];
  }
}

function textOf(name: ModuleExportName): string {
  return name.type === 'Identifier' ? name.name : name.value;
}
