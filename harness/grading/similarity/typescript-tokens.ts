import type { ts } from 'ts-morph';
import { runWithin } from '../../sandbox/index.ts';
import type { Passage } from './fingerprints.ts';

type Compiler = typeof ts;

/** A file takes milliseconds, but some nestings make the parser backtrack for hours. */
const PARSE_MS = 5000;
/** A copier cannot rename the members of these. */
const BUILT_INS = [Array.prototype, String.prototype, Number.prototype, Map.prototype, Set.prototype, Math, Object];

/**
 * The syntax tree of TypeScript or JavaScript, node by node. TypeScript's own parser reads it, because that one also
 * makes a tree of a file with syntax errors. A file that is too tangled for it has no tokens.
 */
export function typescriptPassages(text: string, compiler: Compiler): Passage[] {
  let passages: Passage[] = [];
  try {
    runWithin(PARSE_MS, () => {
      const file = compiler.createSourceFile('solution.ts', text, compiler.ScriptTarget.Latest);
      passages = new TreeReader(compiler, file).passages();
    });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  return passages;
}

class TreeReader {
  private tokens: Passage = [];

  constructor(
    private readonly ts: Compiler,
    private readonly file: ts.SourceFile,
  ) {}

  passages(): Passage[] {
    return this.file.statements
      .flatMap((statement): readonly ts.Node[] =>
        this.ts.isClassDeclaration(statement) ? statement.members : [statement],
      )
      .map((node) => {
        this.tokens = [];
        this.read(node);
        return this.tokens;
      });
  }

  private read(node: ts.Node): void {
    const { ts } = this;
    if (this.isIgnored(node)) return;
    if (ts.isFunctionLike(node)) {
      this.readFunction(node);
    } else if (ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node)) {
      this.readDeclaration(node);
    } else if (ts.isPropertyAccessExpression(node)) {
      const { text } = node.name;
      this.read(node.expression);
      this.add(BUILT_INS.some((owner) => text in owner) ? `.${text}` : '.', node.name);
    } else if (ts.isPropertyAssignment(node) || ts.isBindingElement(node) || ts.isShorthandPropertyAssignment(node)) {
      // Without the key, since `{ total }` becomes `{ total: sum }` when the variable is renamed.
      this.read(ts.isPropertyAssignment(node) ? node.initializer : node.name);
    } else {
      if (!this.isWrapper(node)) this.add(this.textOf(node), node);
      ts.forEachChild(node, (child) => this.read(child));
    }
  }

  /** The signature is the starter's, and so is a body that only throws. */
  private readFunction(node: ts.SignatureDeclaration): void {
    const { ts } = this;
    const body = 'body' in node ? node.body : undefined;
    if (!body || (ts.isBlock(body) && this.isStub(body))) return;
    this.add('function', node);
    if (!ts.isBlock(body)) this.add(String(ts.SyntaxKind.ReturnStatement), body);
    this.read(body);
  }

  private readDeclaration({ name, initializer }: ts.VariableDeclaration | ts.PropertyDeclaration): void {
    if (!initializer) return;
    // `const f = () => ...` reads as `function f`.
    if (!this.ts.isFunctionLike(initializer)) {
      this.add('let', name);
      this.read(name);
    }
    this.read(initializer);
  }

  private isStub({ statements }: ts.Block): boolean {
    return statements.every((node) => this.ts.isThrowStatement(node) || node.getText(this.file).startsWith('super('));
  }

  /** Types, and what only links files together. */
  private isIgnored(node: ts.Node): boolean {
    const { SyntaxKind: kind, isTypeNode, isModifier } = this.ts;
    switch (node.kind) {
      case kind.TypeAliasDeclaration:
      case kind.InterfaceDeclaration:
      case kind.EnumDeclaration:
      case kind.TypeParameter:
      case kind.HeritageClause:
      case kind.ImportDeclaration:
      case kind.ExportDeclaration:
      case kind.EmptyStatement:
      case kind.QuestionDotToken:
        return true;
      default:
        return isTypeNode(node) || isModifier(node);
    }
  }

  /** Nodes that can be put around others, or taken away, with no change of meaning. */
  private isWrapper(node: ts.Node): boolean {
    const { SyntaxKind: kind } = this.ts;
    switch (node.kind) {
      case kind.Block:
      case kind.ParenthesizedExpression:
      case kind.ExpressionStatement:
      case kind.VariableStatement:
      case kind.VariableDeclarationList:
      case kind.AsExpression:
      case kind.SatisfiesExpression:
      case kind.TypeAssertionExpression:
      case kind.NonNullExpression:
        return true;
      default:
        return false;
    }
  }

  private textOf(node: ts.Node): string {
    const { ts } = this;
    if (ts.isMemberName(node)) return 'name';
    if (ts.isStringLiteralLike(node)) return 'string';
    if (ts.isNumericLiteral(node)) return `#${node.text}`;
    if (node.kind === ts.SyntaxKind.EqualsEqualsToken) return String(ts.SyntaxKind.EqualsEqualsEqualsToken);
    if (node.kind === ts.SyntaxKind.ExclamationEqualsToken) return String(ts.SyntaxKind.ExclamationEqualsEqualsToken);
    return String(node.kind);
  }

  private add(text: string, node: ts.Node): void {
    this.tokens.push({ text, start: node.getStart(this.file) });
  }
}
