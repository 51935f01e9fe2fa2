import type { Id } from '../wire.ts';
import { forgetWatch } from './watch.ts';

const objects = new Map<Id, object>();
const ids = new Map<unknown, Id>();
let lastId = 0;

export function newId(): Id {
  return --lastId;
}

/** Holds an object that has crossed the bridge. */
export function register(object: object, id: Id): void {
  objects.set(id, object);
  ids.set(object, id);
}

export function idOf(object: object): Id | undefined {
  return ids.get(object);
}

export function objectAt(id: Id): object {
  const object = objects.get(id);
  if (!object) throw new Error(`object ${id} is gone`);
  return object;
}

/**
 * Lets go of these objects, and gives the ids of those that the solution still holds, which stay registered.
 * QuickJS counts references, so an object that nobody holds is freed at once.
 */
export function release(candidates: Id[]): Id[] {
  const weak = candidates.map((id) => {
    const ref = new WeakRef(objectAt(id));
    unregister(id);
    return ref;
  });
  return candidates.filter((id, index) => {
    const survivor = weak[index]?.deref();
    if (survivor) register(survivor, id);
    else if (id > 0) forgetWatch(id);
    return survivor !== undefined;
  });
}

export function unregister(id: Id): void {
  ids.delete(objects.get(id));
  objects.delete(id);
}
