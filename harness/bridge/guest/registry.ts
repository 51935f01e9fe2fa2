import type { Id } from '../wire.ts';
import { forgetWatch } from './watch.ts';

const objects = new Map<Id, object>();
const ids = new Map<unknown, Id>();
let lastId = 0;

/** Holds an object that has crossed the bridge, under the host's id or a new one. */
export function register(object: object, id: Id = --lastId): Id {
  objects.set(id, object);
  ids.set(object, id);
  return id;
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
  const weak = candidates.map((id) => new WeakRef(unregister(id)));
  return candidates.filter((id, index) => {
    const survivor = weak[index]?.deref();
    if (survivor) register(survivor, id);
    else if (id > 0) forgetWatch(id);
    return survivor !== undefined;
  });
}

export function unregister(id: Id): object {
  const object = objectAt(id);
  objects.delete(id);
  ids.delete(object);
  return object;
}
