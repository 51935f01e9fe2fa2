import type { PyObject } from '../python/index.ts';
import { Shape } from './declarations/shape.ts';
import type { Id } from './wire.ts';

export interface Handle {
  object: PyObject;
  /** What the solution declared, for an object of the transcript's: it shapes what a callback or an iterator gives. */
  shape: Shape;
  /** For a callback, the most that any parameter it was passed to declares. */
  mostArguments?: number;
}

/** The objects that stay on their own side of the bridge, and are known on the other by an id. */
export class Handles {
  private readonly handles = new Map<Id, Handle>();
  private readonly ids = new Map<PyObject, Id>();
  private readonly lent = new Map<PyObject, Id>();
  private lastId = 0;

  /** For anything that the transcript made, containers included. */
  newId(): Id {
    return ++this.lastId;
  }

  add(id: Id, object: PyObject, shape = Shape.unknown): Id {
    this.handles.set(id, { object, shape, mostArguments: shape.mostArguments });
    this.ids.set(object, id);
    return id;
  }

  /** An id that leads back to the object, with nothing standing for it in the sandbox. */
  lend(object: PyObject): Id {
    const id = this.lent.get(object) ?? this.newId();
    this.lent.set(object, id);
    this.handles.set(id, { object, shape: Shape.unknown });
    return id;
  }

  /** The same object is passed again, perhaps as another type. */
  widen(id: Id, shape: Shape): void {
    const handle = this.handles.get(id);
    if (handle) handle.mostArguments = Math.max(handle.mostArguments ?? 0, shape.mostArguments);
  }

  at(id: Id): Handle | undefined {
    return this.handles.get(id);
  }

  idOf(object: PyObject): Id | undefined {
    return this.ids.get(object);
  }
}
