import type { DictForm } from '../wire.ts';

/** What one member of a declared union says about a value. Its parts are lazy, since types can be recursive. */
export type Alternative =
  | { kind: 'number' | 'bigint' | 'other' }
  | { kind: 'items'; positions: (() => Shape)[]; rest?: () => Shape }
  | { kind: 'map'; key: () => Shape; value: () => Shape }
  | { kind: 'object'; properties: Map<string, () => Shape>; rest?: () => Shape }
  | { kind: 'function'; parameters: (() => Shape)[]; hasRest: boolean; result: () => Shape };

/** Signatures tell shapes apart down to this depth. */
const SIGNATURE_DEPTH = 6;
/** Past this size of a list, putting off each item's shape costs more than reading the type. */
const DEFERRED = { items: 100, depth: 4 };

/** What a declared type means for a value on its way to the solution: which form a dict takes, and an int. */
export class Shape {
  static readonly unknown = new Shape([]);

  private readonly parts = new Map<string, Shape>();
  private readonly signatures: string[] = [];
  private kinds?: Set<Alternative['kind']>;

  /**
   * A function for `source` defers the reading of the type until a value needs it, which numbers, text and small lists
   * of those never do. Such a type must have no `bigint` in it. `depth` is how far inside a parameter it lies.
   */
  constructor(
    private source: Alternative[] | (() => Shape),
    private readonly depth = 0,
  ) {}

  get alternatives(): Alternative[] {
    if (typeof this.source === 'function') this.source = this.source().alternatives;
    return this.source;
  }

  get dictForm(): DictForm {
    return this.has('map') === this.has('object') ? 'either' : this.has('map') ? 'map' : 'object';
  }

  get wantsBigint(): boolean {
    return typeof this.source !== 'function' && this.has('bigint') && !this.has('number');
  }

  get wantsNumber(): boolean {
    return this.has('bigint') || this.has('number');
  }

  static union(shapes: Shape[]): Shape {
    return shapes.length > 1
      ? new Shape([...new Set(shapes.flatMap((shape) => shape.alternatives))])
      : (shapes[0] ?? Shape.unknown);
  }

  /** Of a list, tuple, set or iterator. */
  item(index: number): Shape {
    const canWait = typeof this.source === 'function' && index < DEFERRED.items && this.depth < DEFERRED.depth;
    return canWait ? new Shape(() => this.declaredItem(index), this.depth + 1) : this.declaredItem(index);
  }

  private declaredItem(index: number): Shape {
    const fixed = this.alternatives.some((a) => a.kind === 'items' && index < a.positions.length);
    return this.part(fixed ? `[${index}]` : '[]', (a) =>
      a.kind === 'items' ? (a.positions[index] ?? a.rest) : undefined,
    );
  }

  key(): Shape {
    return this.part('key', (a) => (a.kind === 'map' ? a.key : undefined));
  }

  /** Of a dict, under the key that JavaScript spells `name`. */
  value(name: string): Shape {
    const declared = this.alternatives.some((a) => a.kind === 'object' && a.properties.has(name));
    return this.part(declared ? `.${name}` : 'value', (a) => {
      if (a.kind === 'object') return a.properties.get(name) ?? a.rest;
      return a.kind === 'map' ? a.value : undefined;
    });
  }

  /** Of a function's type. */
  parameter(index: number): Shape {
    return this.part(`(${index})`, (a) => (a.kind === 'function' ? a.parameters[index] : undefined));
  }

  /** How many arguments a callback of this type is meant to get. */
  get mostArguments(): number {
    const counts = this.alternatives.flatMap((a) => (a.kind === 'function' && !a.hasRest ? a.parameters.length : []));
    return counts.length > 0 ? Math.max(...counts) : Number.POSITIVE_INFINITY;
  }

  /** Of a callback. */
  result(): Shape {
    return this.part('result', (a) => (a.kind === 'function' ? a.result : undefined));
  }

  /** Equal for shapes that turn every value into the same thing, as `number[]` and `any` do. */
  signature(depth = SIGNATURE_DEPTH): string {
    if (depth === 0) return '';
    this.signatures[depth] ??= this.alternatives.map((alternative) => signatureOf(alternative, depth - 1)).join('');
    return this.signatures[depth];
  }

  private has(kind: Alternative['kind']): boolean {
    this.kinds ??= new Set(this.alternatives.map((alternative) => alternative.kind));
    return this.kinds.has(kind);
  }

  private part(name: string, pick: (alternative: Alternative) => (() => Shape) | undefined): Shape {
    let shape = this.parts.get(name);
    if (!shape) {
      shape = Shape.union(this.alternatives.flatMap((alternative) => pick(alternative)?.() ?? []));
      this.parts.set(name, shape);
    }
    return shape;
  }
}

/** A signature of a wide, recursive type would be huge, and its start is enough to tell it from others. */
const LONGEST_SIGNATURE = 200;

function signatureOf(alternative: Alternative, depth: number): string {
  const inside = (parts: ((() => Shape) | undefined)[]) =>
    parts
      .map((part) => part?.().signature(depth))
      .filter(Boolean)
      .join()
      .slice(0, LONGEST_SIGNATURE);
  switch (alternative.kind) {
    case 'bigint':
      return 'n';
    case 'map':
      return `<${inside([alternative.key, alternative.value])}>`;
    case 'object':
      return `{${inside([...alternative.properties.values(), alternative.rest])}}`;
    case 'items': {
      const items = inside([...alternative.positions, alternative.rest]);
      return items && `[${items}]`;
    }
    default:
      return '';
  }
}
