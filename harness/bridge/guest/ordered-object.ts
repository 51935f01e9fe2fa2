import { type Cloning, cloningFields, START_CLONING } from '../../sandbox/guest/index.ts';
import { noteWrite, type Watch } from './watch.ts';

function startCloning(this: object): Cloning {
  return cloningFields(this, orderedObject());
}

/** Keeps keys in the order of insertion, where JavaScript would put integer keys first and sorted. */
class OrderKeeper implements ProxyHandler<object> {
  readonly order = new Set<string | symbol>();

  constructor(readonly watch?: Watch) {}

  get(target: object, key: string | symbol): unknown {
    return key === START_CLONING ? startCloning : Reflect.get(target, key);
  }

  set(target: object, key: string | symbol, value: unknown): boolean {
    // Plain assignment would take a key called `__proto__` for the prototype.
    const descriptor = this.order.has(key)
      ? { value }
      : { value, writable: true, enumerable: true, configurable: true };
    return this.defineProperty(target, key, descriptor);
  }

  defineProperty(target: object, key: string | symbol, descriptor: PropertyDescriptor): boolean {
    if (!Reflect.defineProperty(target, key, descriptor)) return false;
    noteWrite(this.watch);
    this.order.add(key);
    return true;
  }

  deleteProperty(target: object, key: string | symbol): boolean {
    if (!Reflect.deleteProperty(target, key)) return false;
    if (this.order.delete(key)) noteWrite(this.watch);
    return true;
  }

  ownKeys(): (string | symbol)[] {
    return [...this.order];
  }
}

/** The plain object that a dict becomes. */
export function orderedObject(watch?: Watch): object {
  return new Proxy({}, new OrderKeeper(watch));
}
