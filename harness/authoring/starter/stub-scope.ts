import { posix } from 'node:path';
import { Node, type SourceFile, SyntaxKind } from 'ts-morph';
import { groupBy } from '../../group-by.ts';
import { exportsOf } from '../exports.ts';
import { isInSolution } from '../references.ts';

/** The names that one starter file may use, and the imports and private types that those it did use call for. */
export class StubScope {
  /** Type aliases and interfaces that a signature needs, although the solution does not export them. */
  readonly privateTypes = new Set<Node>();
  /** False for a JavaScript solution, whose starter has no annotations either. */
  readonly typed: boolean;
  private readonly publicNames = new Map<Node, { name: string; from?: string }>();
  private readonly imports = new Map<string, string>();

  constructor(file: SourceFile, handedOut: Map<string, SourceFile>) {
    this.typed = isTypeScript(file);
    for (const [module, other] of handedOut) {
      if (other !== file) this.addExports(other, `./${starterFileName(module, other)}`);
    }
    this.addExports(file);
  }

  /** What the starter calls a declaration, or undefined if it must not mention it. */
  nameFor(declaration: Node): string | undefined {
    const known = this.publicNames.get(declaration) ?? libraryName(declaration);
    if (known?.from) this.imports.set(known.name, known.from);
    if (known) return known.name;
    if (Node.isTypeParameterDeclaration(declaration)) return declaration.getName();
    const isType = Node.isTypeAliasDeclaration(declaration) || Node.isInterfaceDeclaration(declaration);
    if (!isType || !Node.isSourceFile(declaration.getParent())) return undefined;
    this.privateTypes.add(declaration);
    return declaration.getName();
  }

  /** Whether the starter has a declaration, or can import it. */
  isPublic(declaration: Node): boolean {
    return this.publicNames.has(declaration) || !isInSolution(declaration);
  }

  importLines(): string[] {
    return [...groupBy([...this.imports], ([, from]) => from)].map(
      ([from, names]) => `import { ${names.map(([name]) => name).join(', ')} } from '${from}';`,
    );
  }

  private addExports(file: SourceFile, from?: string): void {
    for (const { name, declarations } of exportsOf(file)) {
      for (const declaration of declarations.filter(isInSolution)) this.publicNames.set(declaration, { name, from });
    }
  }
}

export function starterFileName(module: string, reference: SourceFile): string {
  return `${module}${isTypeScript(reference) ? '.ts' : '.js'}`;
}

function isTypeScript(file: SourceFile): boolean {
  return posix.extname(file.getFilePath()).endsWith('ts');
}

function libraryName(declaration: Node): { name: string; from?: string } | undefined {
  if (isInSolution(declaration) || !Node.hasName(declaration)) return undefined;
  const container = declaration.getFirstAncestorByKind(SyntaxKind.ModuleDeclaration)?.getNameNodes();
  const name = declaration.getName();
  if (container === undefined) return { name };
  if (Array.isArray(container)) return { name: [...container.map((part) => part.getText()), name].join('.') };
  return { name, from: container.getLiteralText() };
}
