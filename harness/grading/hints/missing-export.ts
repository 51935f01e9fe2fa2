import type { Node } from 'oxc-parser';
import { nearestTo } from '../../course/suggest.ts';
import type { SourceFile } from '../../sandbox/source-file.ts';
import { type Evidence, undefinedName } from './evidence.ts';

/** The transcript wants a name that the solution declares without `export`, or spells another way. */
export function missingExport({ execution: { ending, trace }, modules, program }: Evidence): string | undefined {
  if (ending?.kind !== 'exception') return undefined;
  const asked =
    ending.exception.is('ImportError') || ending.exception.is('AttributeError') ? trace.missingExport : undefined;
  const name = asked?.name ?? undefinedName(ending);
  const paths = asked ? [asked.path] : modules.flatMap((module) => program.findModule(module) ?? []);
  const files = paths.flatMap((path) => program.file(path) ?? []);
  if (name === undefined) return undefined;
  const found = files.map((file) => aboutDeclarations(name, file)).find(Boolean);
  return found ?? (asked && `${asked.path} has no ${name}. It needs: export function ${name}(...) { ... }`);
}

function aboutDeclarations(name: string, { path, syntax }: SourceFile): string | undefined {
  const body = syntax?.body ?? [];
  const hidden = body.flatMap(declaredNames);
  if (hidden.includes(name))
    return `${path} has ${name} but does not export it. Write "export" before its declaration.`;
  const exported = body.flatMap((node) =>
    'declaration' in node && node.declaration ? declaredNames(node.declaration) : [],
  );
  if (exported.includes(name)) return undefined;
  const near = nearestTo(name, [...exported, ...hidden]);
  if (near === undefined) return undefined;
  const andExport = hidden.includes(near) ? ', and export it' : '';
  return `${path} has ${near}, but the exercise needs exactly ${name}. Rename it${andExport}.`;
}

function declaredNames(node: Node): string[] {
  if (node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration') return node.id ? [node.id.name] : [];
  if (node.type !== 'VariableDeclaration') return [];
  return node.declarations.flatMap(({ id }) => (id.type === 'Identifier' ? id.name : []));
}
