import type { CallExpression, Node, ObjectExpression } from 'oxc-parser';
import { groupBy } from '../../support/index.ts';
import { bare, nameOf } from './code.ts';
import type { CodeIndex } from './code-index.ts';
import {
  type Contents,
  entryIn,
  type Member,
  type Module,
  type Origin,
  type Outside,
  type Variable,
  variableIn,
} from './origin.ts';

/** An origin that is not merely a name for something else. */
export type Source = Exclude<Origin, Variable | Member>;

/** Follows names, imports and properties back to the code behind them. Where it cannot be sure, it gives too much. */
export class Tracer {
  private readonly traced = new Map<Origin, Source[]>();
  // Each origin is made once: only so is a cycle noticed, and `a.b.c.d` does not double its sources at each dot.
  private readonly members = new Map<Origin, Map<string | undefined, Member>>();
  private readonly outsiders = new Map<string, Outside>();
  private readonly anyFields = new Map<string, Contents>();
  private callers?: Map<Source, { call: CallExpression }[]>;

  constructor(readonly index: CodeIndex) {}

  trace(origin: Origin): Source[] {
    const known = this.traced.get(origin);
    if (known) return known;
    // What a cycle sees of this origin: something to come back to.
    this.traced.set(origin, [{ type: 'contents', value: origin }]);
    const sources = [...new Set(this.sourcesOf(origin))];
    this.traced.set(origin, sources);
    return sources;
  }

  outside(name: string): Outside {
    return entryIn(this.outsiders, name, () => ({ type: 'outside', name }));
  }

  /** From every call of this function that can be traced to it. */
  argumentsTo(callee: Node): Node[] {
    this.callers ??= groupBy(
      this.index.calls.flatMap((call) => this.trace(call.callee).map((source) => ({ source, call }))),
      ({ source }) => source,
    );
    return this.callers.get(callee)?.flatMap(({ call }) => call.arguments) ?? [];
  }

  private sourcesOf(origin: Origin): Source[] {
    if (origin.type === 'variable') return origin.origins.flatMap((item) => this.trace(item));
    if (origin.type === 'member') return this.memberOf(origin.of, origin.name);
    return 'start' in origin ? this.sourcesOfCode(bare(origin)) : [origin];
  }

  private sourcesOfCode(node: Node): Source[] {
    if (node.type === 'ThisExpression') return [node];
    const meaning = this.index.meanings.get(node);
    if (meaning) return this.trace(meaning);
    if (node.type === 'Identifier') return [this.outside(node.name), this.anyField(node.name)];
    if (node.type === 'MemberExpression') return this.memberOf(node.object, nameOf(node.property, node.computed));
    if (node.type === 'AssignmentExpression' && node.operator === '=') return this.trace(node.right);
    return [node];
  }

  private memberOf(holder: Origin, name: string | undefined): Source[] {
    return this.trace(holder).flatMap((source) => {
      if (source.type === 'module') return this.exportOf(source, name);
      if (source.type === 'ObjectExpression') return this.propertyOf(source, name);
      if (source.type === 'ThisExpression') return this.memberOfThis(source, name);
      if (source.type === 'contents' && source.name !== undefined) {
        return name === undefined || name === source.name ? this.trace(source.value) : [];
      }
      return [source, this.anyField(name)];
    });
  }

  private member(of: Origin, name: string | undefined): Member {
    const members = entryIn(this.members, of, () => new Map());
    return entryIn(members, name, () => ({ type: 'member', of, name }));
  }

  private exportOf(module: Module, name: string | undefined): Source[] {
    if (module.kind === 'built-in') return [name === undefined || name === 'default' ? module : this.outside(name)];
    return this.exportOrigins(module, name).flatMap((origin) => this.trace(origin));
  }

  private exportOrigins(module: Module, name: string | undefined): Origin[] {
    const included = module.includes.map((of) => this.member(of, name));
    if (name === undefined) return [...module.exports.values(), ...included];
    const own = module.exports.get(name);
    if (module.kind === 'es') return own ? [own] : included;
    return [...(own ? [own] : []), ...(name === 'default' ? [module] : included)];
  }

  private propertyOf({ properties }: ObjectExpression, name: string | undefined): Source[] {
    const sources = properties.flatMap((property) => {
      if (property.type === 'SpreadElement') return this.trace(this.member(property.argument, name));
      const key = nameOf(property.key, property.computed);
      return key === undefined || name === undefined || key === name ? this.trace(property.value) : [];
    });
    return sources.length > 0 ? sources : [this.anyField(name)];
  }

  /** In CommonJS `this` may be the module's exports. */
  private memberOfThis(node: Node, name: string | undefined): Source[] {
    const module = this.index.meanings.get(node);
    const exported = module?.type === 'module' && module.kind === 'commonjs' ? this.memberOf(module, name) : [];
    const fields = name === undefined ? [...this.index.fields.keys()] : [name];
    return [...fields.map((field) => this.anyField(field)), ...exported];
  }

  /** A property of an object that we know nothing of. */
  private anyField(name = ''): Source {
    return entryIn(this.anyFields, name, () => ({ type: 'contents', value: variableIn(this.index.fields, name) }));
  }
}
