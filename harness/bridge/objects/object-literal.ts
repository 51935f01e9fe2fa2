import { type Context, PyDict, Unsupported, type Value } from '../../python/index.ts';
import type { Bridge } from '../bridge.ts';
import { Shape } from '../declarations/shape.ts';
import type { Id } from '../wire.ts';
import { readAttribute, removeAttribute, writeAttribute } from './attributes.ts';
import { SolutionFunction } from './solution-function.ts';

/** The methods of a dict that are likely names for a field, and those that are not. */
const DICT_NOUNS = ['items', 'keys', 'values'];
const DICT_VERBS = ['clear', 'copy', 'fromkeys', 'get', 'pop', 'popitem', 'setdefault', 'update'];

/**
 * A plain object that the solution made. JavaScript writes both a dict and an instance that way, so it is a dict whose
 * keys are also its attributes.
 */
export class ObjectLiteral extends PyDict {
  /** Whether a key has the name of a member of `Map`. */
  get hasMapMember(): boolean {
    return this.pairs().some(([key]) => typeof key === 'string' && key in Map.prototype);
  }

  protected field(cx: Context, name: string): Value | undefined {
    return this.get(cx, name);
  }

  /** In a count of words, `counts.get` is the dict's method even if "get" is one of the words. */
  override getAttribute(cx: Context, name: string): Value | undefined {
    return DICT_VERBS.includes(name) ? this.getMethod(cx, name) : this.field(cx, name);
  }

  /** `cart.items` is a field, and `counts.items()` the dict's method unless the object has one of that name. */
  override getMethod(cx: Context, name: string): Value | undefined {
    const field = this.field(cx, name);
    const isDictMethod = DICT_NOUNS.includes(name) || DICT_VERBS.includes(name);
    return isDictMethod && !(field instanceof SolutionFunction) ? undefined : field;
  }

  override setAttribute(cx: Context, name: string, value: Value): boolean {
    return this.setItem(cx, name, value);
  }

  override deleteAttribute(cx: Context, name: string): boolean {
    return this.contains(cx, name) && this.deleteItem(cx, name);
  }

  /** An instance can be a key or a member of a set, by its identity. */
  override hash(cx: Context): bigint {
    return BigInt(cx.addressOf(this));
  }

  protected override blank(): PyDict {
    return new ObjectLiteral();
  }
}

/** A plain object with methods or getters. They need the object itself, so its attributes are those in the sandbox. */
export class ObjectWithMethods extends ObjectLiteral {
  constructor(
    private readonly bridge: Bridge,
    private readonly id: Id,
  ) {
    super();
  }

  /** It goes back to the solution as itself, and looking at its keys would run its getters. */
  override get hasMapMember(): boolean {
    return false;
  }

  protected override field(_cx: Context, name: string): Value | undefined {
    return readAttribute(this.bridge, this.id, 'object', name);
  }

  override setAttribute(_cx: Context, name: string, value: Value): boolean {
    return writeAttribute(this.bridge, this.id, name, value, Shape.unknown);
  }

  override deleteAttribute(_cx: Context, name: string): boolean {
    return removeAttribute(this.bridge, this.id, name);
  }

  override copy(): never {
    throw new Unsupported("copying a solution's plain object with methods, whose state may be private");
  }
}
