import type { Class, Expression, Node, ParamPattern, TSType } from 'oxc-parser';
import type { Program, SourceFile } from '../../sandbox/index.ts';
import { type Callable, isFunction, nodesAround, unexported } from '../../sandbox/index.ts';
import type { Origin } from '../wire.ts';
import { acceptsNew, isClass, isConstructorAt, MAY_CONSTRUCT } from './constructors.ts';
import { Shape } from './shape.ts';
import { memberName, type TypeScope, TypeShapes } from './type-shapes.ts';

export interface DeclaredParameter {
  /** Undefined for a destructuring pattern. */
  name?: string;
  optional: boolean;
  shape: () => Shape;
}

export interface FunctionDeclaration {
  parameters: DeclaredParameter[];
  rest?: () => Shape;
  file: SourceFile;
  node: Callable;
}

export interface ClassDeclaration {
  /** Undefined where the class inherits its constructor. */
  constructs?: FunctionDeclaration;
  attributes: Map<string, () => Shape>;
  hasPrivateFields: boolean;
}

/** A function's declaration, looked up at its first use: most calls need none, and the file is then never parsed. */
export class LazyDeclaration {
  private found?: { value: FunctionDeclaration | undefined };
  private readonly shapes: Shape[] = [];

  /** `canDefer` is false where a type may be `bigint`, which every int has to ask about. */
  constructor(
    private readonly find: () => FunctionDeclaration | undefined,
    private readonly canDefer = false,
  ) {}

  /** Undefined for a bound or built-in function, which takes whatever it is given. */
  get value(): FunctionDeclaration | undefined {
    this.found ??= { value: this.find() };
    return this.found.value;
  }

  /** The shape of the argument at this position. */
  shapeAt(index: number): Shape {
    const declared = () => {
      const { parameters = [], rest } = this.value ?? {};
      return parameters[index]?.shape() ?? rest?.().item(index - parameters.length) ?? Shape.unknown;
    };
    this.shapes[index] ??= this.canDefer && !this.found ? new Shape(declared) : declared();
    return this.shapes[index];
  }
}

/** The type, a literal, or the import of a file that may have either. */
const MAY_HAVE_BIGINT = /bigint|\b\d\w*n\b|['"]\.\.?\//;

/** What a student's functions and classes declare, found from where QuickJS says that they begin. */
export class Declarations {
  private static readonly byProgram = new WeakMap<Program, Declarations>();
  private readonly shapes: TypeShapes;
  private readonly functions = new Map<string, LazyDeclaration>();

  private constructor(private readonly program: Program) {
    this.shapes = new TypeShapes(program);
  }

  static of(program: Program): Declarations {
    const declarations = Declarations.byProgram.get(program) ?? new Declarations(program);
    Declarations.byProgram.set(program, declarations);
    return declarations;
  }

  function(origin: Origin): LazyDeclaration {
    const key = String(origin);
    let declaration = this.functions.get(key);
    if (!declaration) {
      const text = (origin && this.program.opened(origin[0])?.text) ?? '';
      declaration = new LazyDeclaration(() => this.findFunction(origin), !MAY_HAVE_BIGINT.test(text));
      this.functions.set(key, declaration);
    }
    return declaration;
  }

  class(origin: Origin, name: string): ClassDeclaration | undefined {
    const { file, nodes = [] } = this.locate(origin) ?? {};
    // A class without a constructor is placed at its closing brace, which may map to what follows the class.
    const classes = [...nodes, ...(file?.syntax?.body.map(unexported) ?? [])].filter(isClass);
    const named = classes.find(({ id }) => id?.name === name);
    const constructs = named || !acceptsNew(nodes) ? undefined : this.function(origin).value;
    if (constructs) return { constructs, attributes: attributesSetBy(constructs), hasPrivateFields: false };
    const node = named ?? nodes.findLast(isClass);
    return file && node && this.describeClass(node, file);
  }

  /** Whether a function sets up its `this` as a constructor does, and is named or exported as one. */
  isConstructor(origin: Origin, name: string): boolean {
    const compiled = origin && this.program.opened(origin[0])?.compiled;
    if (!compiled || compiled.kind === 'broken' || !MAY_CONSTRUCT.test(compiled.code)) return false;
    return isConstructorAt(this.locate(origin)?.nodes ?? [], name);
  }

  private findFunction(origin: Origin): FunctionDeclaration | undefined {
    const { file, nodes = [], code = '' } = this.locate(origin) ?? {};
    // A method begins at its name, outside the node of its function.
    const candidates = nodes.map((node) =>
      node.type === 'MethodDefinition' || node.type === 'Property' ? node.value : node,
    );
    // The source map has no entry for `() =>`, and so leads into its body, which may be another function.
    const takesNothing = code.startsWith('() =>');
    const node = candidates.filter(isFunction).findLast(({ params }) => !takesNothing || params.length === 0);
    const variable = nodes.findLast((outer) => outer.type === 'VariableDeclarator' && outer.init === node);
    const declaredType =
      variable?.type === 'VariableDeclarator' ? variable.id.typeAnnotation?.typeAnnotation : undefined;
    return file && node && this.describeFunction(node, file, this.scopeOf(nodes, file), declaredType);
  }

  private locate(origin: Origin): { file: SourceFile; nodes: Node[]; code: string } | undefined {
    if (!origin) return undefined;
    const [path, line, column] = origin;
    const file = this.program.opened(path);
    const position = file?.originalPosition({ line, column });
    if (!file?.syntax || !position) return undefined;
    return { file, nodes: nodesAround(file.syntax, file.offsetOf(position)), code: file.codeAt({ line, column }) };
  }

  private scopeOf(nodes: Node[], file: SourceFile): TypeScope {
    const top: TypeScope = { path: file.path, parameters: new Map() };
    return nodes.reduce(
      (scope, node) => (isClass(node) || isFunction(node) ? this.shapes.within(scope, node.typeParameters) : scope),
      top,
    );
  }

  /** `declaredType` is the variable's, in `const f: (d: Stock) => void = (d) => {}`. */
  private describeFunction(
    node: Callable,
    file: SourceFile,
    outer: TypeScope,
    declaredType?: TSType,
  ): FunctionDeclaration {
    const scope = this.shapes.within(outer, node.typeParameters);
    const contextual = declaredType && this.shapes.lazy(declaredType, outer);
    const declaration: FunctionDeclaration = { parameters: [], file, node };
    for (const [index, written] of node.params.entries()) {
      const { name, optional, type, initial } = partsOf(written);
      const implied = contextual ? () => contextual().parameter(index) : this.inferred(initial, scope);
      const shape = type ? this.shapes.lazy(type, scope) : implied;
      if (written.type === 'RestElement') declaration.rest = shape;
      else if (name !== 'this') declaration.parameters.push({ name, optional, shape });
    }
    return declaration;
  }

  private describeClass(node: Class, file: SourceFile): ClassDeclaration {
    const scope = this.scopeOf([node], file);
    const declaration: ClassDeclaration = { attributes: new Map(), hasPrivateFields: false };
    for (const member of node.body.body) {
      if ('key' in member && member.key.type === 'PrivateIdentifier') declaration.hasPrivateFields = true;
      if (member.type === 'PropertyDefinition') {
        const type = member.typeAnnotation?.typeAnnotation;
        declaration.attributes.set(
          memberName(member.key),
          type ? this.shapes.lazy(type, scope) : this.inferred(member.value, scope),
        );
      }
      if (
        member.type !== 'MethodDefinition' ||
        !member.value.body ||
        (member.kind !== 'constructor' && member.kind !== 'set')
      )
        continue;
      const method = this.describeFunction(member.value, file, scope);
      if (member.kind === 'constructor') declaration.constructs = method;
      for (const { name, shape } of method.parameters) {
        const attribute = member.kind === 'set' ? memberName(member.key) : name;
        if (attribute && !declaration.attributes.has(attribute)) declaration.attributes.set(attribute, shape);
      }
    }
    return declaration;
  }

  /** The type that an initial value implies, as in `total = 0n` or `seen = new Map<string, number>()`. */
  private inferred(initial: Expression | null | undefined, scope: TypeScope): () => Shape {
    if (initial?.type === 'NewExpression' && initial.callee.type === 'Identifier') {
      const { start, end, callee: typeName, typeArguments = null } = initial;
      return this.shapes.lazy({ type: 'TSTypeReference', typeName, typeArguments, start, end }, scope);
    }
    const shape = initial?.type === 'Literal' && 'bigint' in initial ? new Shape([{ kind: 'bigint' }]) : Shape.unknown;
    return () => shape;
  }
}

function partsOf(written: ParamPattern): { name?: string; optional: boolean; type?: TSType; initial?: Expression } {
  if (written.type === 'TSParameterProperty') return partsOf(written.parameter);
  if (written.type === 'AssignmentPattern') return { ...partsOf(written.left), optional: true, initial: written.right };
  const name = written.type === 'Identifier' ? written.name : undefined;
  return { name, optional: written.optional === true, type: written.typeAnnotation?.typeAnnotation };
}

/** An attribute is taken to have the type of the constructor's parameter of its name. */
function attributesSetBy({ parameters }: FunctionDeclaration): ClassDeclaration['attributes'] {
  return new Map(parameters.flatMap(({ name, shape }) => (name ? [[name, shape]] : [])));
}
