import type {
  ExportSpecifier,
  ImportDefaultSpecifier,
  ImportSpecifier,
  ModuleExportName,
  Node,
  Program as Syntax,
} from 'oxc-parser';
import type { Program } from './program.ts';
import type { SourceFile } from './source-file.ts';
import { descendantsOf } from './syntax-tree.ts';

/** A name that one file takes from another, by `import` or by `export ... from`. */
export interface Link {
  name: string;
  specifier: string;
  node: ExportSpecifier | ImportDefaultSpecifier | ImportSpecifier;
  statement: Node;
}

export function linksIn(syntax: Syntax | undefined): Link[] {
  return (syntax?.body ?? []).flatMap((statement) => {
    if (!('specifiers' in statement) || !statement.source) return [];
    const specifier = statement.source.value;
    return statement.specifiers.flatMap((node) => {
      if (node.type === 'ImportNamespaceSpecifier') return [];
      const taken = node.type === 'ExportSpecifier' ? node.local : 'imported' in node && node.imported;
      return { name: taken ? nameOf(taken) : 'default', specifier, node, statement };
    });
  });
}

/**
 * Checks the names that a compiled module takes from the student's other modules. A file is compiled alone, so it
 * keeps a type that it passes on without the word `type`. That name is made `undefined`, and no offset moves.
 */
export function link(file: SourceFile, code: string, program: Program): string | { missing: Link; from: string } {
  if (!/ from "\./.test(code)) return code;
  let linked = code;
  for (const each of linksIn(file.compiledSyntax)) {
    const from = program.resolve(file.path, each.specifier);
    if (from === undefined || exports(from, each.name, 'compiledSyntax', program)) continue;
    if (!exports(from, each.name, 'syntax', program)) return { missing: each, from };
    linked = withoutLink(linked, each);
  }
  return linked;
}

/** True also where only running the file can tell. */
function exports(
  path: string | undefined,
  name: string,
  tree: 'syntax' | 'compiledSyntax',
  program: Program,
  seen = new Set<string>(),
): boolean {
  const file = path === undefined ? undefined : program.file(path);
  if (file?.compiled.kind !== 'module') return true;
  if (seen.has(file.path)) return false;
  seen.add(file.path);
  return (file[tree]?.body ?? []).some((statement) =>
    statement.type === 'ExportAllDeclaration' && !statement.exported
      ? name !== 'default' && exports(program.resolve(file.path, statement.source.value), name, tree, program, seen)
      : namesExportedBy(statement).includes(name),
  );
}

function namesExportedBy(statement: Node): string[] {
  if (statement.type === 'ExportDefaultDeclaration') return ['default'];
  if (statement.type === 'ExportAllDeclaration') return statement.exported ? [nameOf(statement.exported)] : [];
  if (statement.type !== 'ExportNamedDeclaration') return [];
  const { declaration, specifiers } = statement;
  if (!declaration) return specifiers.map(({ exported }) => nameOf(exported));
  const ids = 'declarations' in declaration ? declaration.declarations.map(({ id }) => id) : [declaration.id];
  return ids
    .flatMap((id) => (id ? descendantsOf(id) : []))
    .flatMap((node) => (node.type === 'Identifier' ? node.name : []));
}

function withoutLink(code: string, { node, statement }: Link): string {
  const isAlone =
    node.type === 'ImportDefaultSpecifier' && 'specifiers' in statement && statement.specifiers.length === 1;
  const after = (isAlone ? /^\s*from/ : /^\s*,/).exec(code.slice(node.end))?.[0] ?? '';
  const end = node.end + after.length;
  const blanked = code.slice(0, node.start) + code.slice(node.start, end).replace(/./g, ' ') + code.slice(end);
  if (node.type !== 'ExportSpecifier') return `${blanked}\nvar ${node.local.name};`;
  return `${blanked}\nvar __type; export { __type as ${JSON.stringify(nameOf(node.exported))} };`;
}

const nameOf = (node: ModuleExportName): string => (node.type === 'Identifier' ? node.name : node.value);
