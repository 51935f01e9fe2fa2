import {
  type Context,
  EXCEPTIONS,
  exceptionType,
  type Keywords,
  PyType,
  typeError,
  type Value,
} from '../../python/index.ts';
import type { Bridge } from '../bridge.ts';
import { type ClassDeclaration, Declarations, LazyDeclaration } from '../declarations/declarations.ts';
import { Shape } from '../declarations/shape.ts';
import type { Id, Origin } from '../wire.ts';
import { readAttribute, writeAttribute } from './attributes.ts';
import { type Callee, callSolution } from './call.ts';
import { PLAIN_ERROR, SolutionException } from './solution-exception.ts';
import { SolutionFunction } from './solution-function.ts';
import { unboundMethod } from './special-methods.ts';

/** The type that a JavaScript class is. An error class with the name of a Python exception is that exception. */
export function solutionClass(bridge: Bridge, id: Id, name: string, origin: Origin, base: Value): PyType {
  const parent = base instanceof PyType ? base : undefined;
  if (!parent && !origin && name === 'Error') return PLAIN_ERROR;
  const builtIn = parent?.isSubtypeOf(EXCEPTIONS.BaseException) ? exceptionType(name) : undefined;
  return builtIn ?? new SolutionClass(bridge, id, name, origin, parent);
}

export class SolutionClass extends PyType {
  private declared?: { as: ClassDeclaration | undefined };

  constructor(
    private readonly bridge: Bridge,
    private readonly id: Id,
    name: string,
    private readonly origin: Origin,
    base: PyType | undefined,
  ) {
    super(name, base, moduleNameOf(bridge, origin));
  }

  /** The declarations of this class and then of its bases. JavaScript's own classes have none. */
  private get declarations(): (ClassDeclaration | undefined)[] {
    this.declared ??= { as: Declarations.of(this.bridge.program).class(this.origin, this.name) };
    const inherited = this.base instanceof SolutionClass ? this.base.declarations : this.base ? [undefined] : [];
    return [this.declared.as, ...inherited];
  }

  get hasPrivateFields(): boolean {
    return this.declarations.some((declaration) => declaration?.hasPrivateFields);
  }

  attributeShape(name: string): Shape {
    const declaring = this.declarations.find((declaration) => declaration?.attributes.has(name));
    return declaring?.attributes.get(name)?.() ?? Shape.unknown;
  }

  /** A static field, which Python also finds through an instance. */
  classAttribute(cx: Context, name: string): Value | undefined {
    if (this.bridge.namesOf(this.id).includes(name)) return this.getAttribute(cx, name);
    return this.base instanceof SolutionClass ? this.base.classAttribute(cx, name) : undefined;
  }

  override call(_cx: Context, args: readonly Value[], keywords: Keywords): Value {
    const { declarations, id, name } = this;
    const constructing = declarations.findIndex((declaration) => !declaration || declaration.constructs);
    if (constructing < 0 && args.length + keywords.size > 0) throw typeError(`${name}() takes no arguments`);
    const declaration = new LazyDeclaration(() => declarations[constructing]?.constructs);
    const callee: Callee = { id, name: `${name}.__init__`, declaration, receiver: 'new', hasSelf: true };
    const instance = callSolution(this.bridge, callee, args, keywords);
    return this.isSubtypeOf(EXCEPTIONS.BaseException) ? new SolutionException(this, [...args], instance) : instance;
  }

  override getAttribute(_cx: Context, name: string): Value | undefined {
    const member = this.bridge.ask(() => ['member', this.id, name]);
    if (member instanceof SolutionFunction) return unboundMethod(this, name, member);
    return member === undefined ? readAttribute(this.bridge, this.id, this.name, name) : member;
  }

  override setAttribute(_cx: Context, name: string, value: Value): boolean {
    return writeAttribute(this.bridge, this.id, name, value, this.attributeShape(name));
  }
}

function moduleNameOf(bridge: Bridge, origin: Origin): string {
  const path = origin?.[0];
  if (path === undefined || !bridge.program.opened(path)) return 'builtins';
  return bridge.moduleNames.get(path) ?? path.replace(/\.\w+$/, '').replaceAll('/', '.');
}
