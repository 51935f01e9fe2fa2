import type { Id } from '../wire.ts';

/**
 * Notices the first write to a container that the transcript passed in, even a write of an equal value.
 * It doubles as the handler of an array's Proxy. The traps are on its prototype, which goes after the first write,
 * so later writes cost the solution no steps.
 */
export interface Watch extends ProxyHandler<object> {
  id: Id;
  armed?: true;
}

const watches = new Map<Id, Watch>();
let written: Id[] = [];

const ARMED: Omit<Watch, 'id'> & ThisType<Watch> = Object.assign(Object.create(null), {
  armed: true,
  set(this: Watch, target: object, key: PropertyKey, value: unknown) {
    noteWrite(this);
    return Reflect.set(target, key, value);
  },
  defineProperty(this: Watch, target: object, key: PropertyKey, descriptor: PropertyDescriptor) {
    noteWrite(this);
    return Reflect.defineProperty(target, key, descriptor);
  },
  deleteProperty(this: Watch, target: object, key: PropertyKey) {
    noteWrite(this);
    return Reflect.deleteProperty(target, key);
  },
});

export function newWatch(id: Id): Watch {
  const watch: Watch = Object.create(ARMED);
  watch.id = id;
  watches.set(id, watch);
  return watch;
}

export function forgetWatch(id: Id): void {
  watches.delete(id);
}

export function noteWrite(watch: Watch | undefined): void {
  if (!watch?.armed) return;
  written.push(watch.id);
  Object.setPrototypeOf(watch, null);
}

export function noteWriteTo(id: Id | undefined): void {
  if (id !== undefined) noteWrite(watches.get(id));
}

/** Arms a container's watch again after `action`, whose own writes do not count. */
export function unwatched<Result>(id: Id, action: () => Result): Result {
  const watch = watches.get(id);
  if (!watch) return action();
  Object.setPrototypeOf(watch, null);
  try {
    return action();
  } finally {
    Object.setPrototypeOf(watch, ARMED);
  }
}

export function takeWritten(): Id[] {
  const ids = written;
  written = [];
  return ids;
}
