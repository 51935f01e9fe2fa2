import type { ExportNamedDeclaration, ImportDeclaration, Node } from 'oxc-parser';
import { nameOf } from './code.ts';
import { type Module, type Origin, variableIn } from './origin.ts';
import { targetsOf } from './patterns.ts';
import type { Scope } from './scopes.ts';

export type Importer = (specifier: string) => Module;

/** If the node is an `import` or `export` statement, records what it declares and exports. */
export function linkModules(node: Node, scope: Scope, module: Module, imported: Importer): void {
  const exported = (name: string | undefined, value: Origin) =>
    variableIn(module.exports, name ?? '').origins.push(value);
  switch (node.type) {
    case 'ImportDeclaration':
      for (const [name, value] of importsOf(node, imported)) variableIn(scope.variables, name).origins.push(value);
      break;
    case 'TSImportEqualsDeclaration':
      if (node.moduleReference.type !== 'TSExternalModuleReference') break;
      variableIn(scope.variables, node.id.name).origins.push(imported(node.moduleReference.expression.value));
      break;
    case 'ExportNamedDeclaration':
      for (const [name, value] of exportsOf(node, imported)) exported(name, value);
      break;
    case 'ExportDefaultDeclaration':
      exported('default', node.declaration);
      break;
    case 'ExportAllDeclaration':
      if (node.exported) exported(nameOf(node.exported), imported(node.source.value));
      else module.includes.push(imported(node.source.value));
      break;
    case 'TSExportAssignment':
      module.kind = 'commonjs';
      module.includes.push(node.expression);
  }
}

function importsOf({ specifiers, source, importKind }: ImportDeclaration, imported: Importer): [string, Origin][] {
  if (importKind === 'type') return [];
  const of = imported(source.value);
  return specifiers.map((specifier) => {
    if (specifier.type === 'ImportNamespaceSpecifier') return [specifier.local.name, of];
    const name = specifier.type === 'ImportSpecifier' ? nameOf(specifier.imported) : 'default';
    return [specifier.local.name, { type: 'member', of, name }];
  });
}

export function exportsOf(
  { declaration, specifiers, source }: ExportNamedDeclaration,
  imported: Importer,
): [string | undefined, Origin][] {
  if (declaration?.type === 'VariableDeclaration') {
    const targets = declaration.declarations.flatMap(({ id }) => targetsOf(id, id));
    return targets.map(([target]) => [nameOf(target), target]);
  }
  if (declaration) return declaration.id ? [[nameOf(declaration.id), declaration.id]] : [];
  return specifiers.map(({ local, exported }) => [
    nameOf(exported),
    source ? { type: 'member', of: imported(source.value), name: nameOf(local) } : local,
  ]);
}
