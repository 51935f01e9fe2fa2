import { posix } from 'node:path';
import { Node, type SourceFile, SyntaxKind } from 'ts-morph';
import { groupBy } from '../../support/index.ts';
import { type Export, exportsOf, isClassNode } from '../exports.ts';
import { isInSolution } from '../references.ts';

/** A name that is no secret, and the module to import it from, unless it is global or in this very file. */
export interface PublicName {
  name: string;
  from?: string;
}

/** The names that one starter file may use, and the imports and private types that those it did use call for. */
export class StubScope {
  /** Type aliases and interfaces that a signature needs although the solution does not export them, with their names. */
  readonly privateTypes = new Map<Node, string>();
  /** False for a JavaScript solution, whose starter has no annotations either. */
  readonly typed: boolean;
  private readonly publicNames = new Map<Node, PublicName>();
  /** What the starter imports, by the name that each has in it. */
  private readonly imports = new Map<string, Required<PublicName>>();
  private readonly localNames = new Map<Node, string>();
  private readonly taken: Set<string>;

  constructor(file: SourceFile, handedOut: Map<string, SourceFile>) {
    this.typed = isTypeScript(file);
    const own = exportsOf(file);
    this.taken = new Set(own.map(({ name }) => name));
    for (const item of own) this.publish(item);
    for (const [module, other] of handedOut) {
      if (other === file) continue;
      const declaredThere = exportsOf(other).filter(({ declarations }) => declarations[0].getSourceFile() === other);
      for (const item of declaredThere) this.publish(item, `./${starterFileName(module, other)}`);
    }
  }

  /** A declaration's public name, or undefined if the solution keeps it to itself. */
  publicName(declaration: Node): PublicName | undefined {
    return this.publicNames.get(declaration) ?? libraryName(declaration);
  }

  /** What the starter calls a declaration, or undefined if it must not mention it. */
  nameFor(declaration: Node): string | undefined {
    if (Node.isTypeParameterDeclaration(declaration)) return this.typeParameterName(declaration);
    const known = this.publicName(declaration);
    if (known?.from) {
      const local = this.localName(declaration, known.name);
      this.imports.set(local, { name: known.name, from: known.from });
      return local;
    }
    if (known) return known.name;
    if (!Node.isTypeAliasDeclaration(declaration) && !Node.isInterfaceDeclaration(declaration)) return undefined;
    if (declaration.getFirstAncestor(Node.isBlock)) return undefined;
    const parts = declaration.getSymbolOrThrow().getDeclarations().filter(Node.isInterfaceDeclaration);
    const name = this.localName(parts[0] ?? declaration, declaration.getName());
    for (const part of [declaration, ...parts]) this.privateTypes.set(part, name);
    return name;
  }

  importLines(): string[] {
    return [...groupBy([...this.imports], ([, { from }]) => from)].map(([from, names]) => {
      const list = names.map(([local, { name }]) => renamed(name, local));
      return `import { ${list.join(', ')} } from '${from}';`;
    });
  }

  private publish(item: Export, from?: string): void {
    const declarations = [...item.declarations, ...(item.class ? [item.class] : [])];
    for (const declaration of declarations.filter(isInSolution)) {
      this.publicNames.set(declaration, { name: item.name, from });
    }
  }

  /** The members of a private base class are shown without the class, and so without its type parameters. */
  private typeParameterName(parameter: Node & { getName(): string }): string | undefined {
    const owner = parameter.getParentOrThrow();
    return isClassNode(owner) && !this.publicName(owner) ? undefined : parameter.getName();
  }

  /** Things from several files meet in one starter, so two of them may have the same name. */
  private localName(declaration: Node, wanted: string): string {
    let name = this.localNames.get(declaration);
    if (name !== undefined) return name;
    name = wanted;
    for (let suffix = 2; this.taken.has(name); suffix++) name = `${wanted}${suffix}`;
    this.taken.add(name);
    this.localNames.set(declaration, name);
    return name;
  }
}

/** An item of an `import` or `export` list. */
export function renamed(name: string, newName: string): string {
  return name === newName ? name : `${name} as ${newName}`;
}

export function starterFileName(module: string, reference: SourceFile): string {
  return `${module}${isTypeScript(reference) ? '.ts' : '.js'}`;
}

function isTypeScript(file: SourceFile): boolean {
  return posix.extname(file.getFilePath()).endsWith('ts');
}

function libraryName(declaration: Node): PublicName | undefined {
  if (isInSolution(declaration) || !Node.hasName(declaration) || Node.isModuleDeclaration(declaration))
    return undefined;
  const container = declaration.getFirstAncestorByKind(SyntaxKind.ModuleDeclaration)?.getNameNodes();
  const name = declaration.getName();
  if (container === undefined) return { name };
  if (Array.isArray(container)) return { name: [...container.map((part) => part.getText()), name].join('.') };
  return { name, from: container.getLiteralText() };
}
