import { PyObject, type PyType, Unsupported } from '../../python/index.ts';

/**
 * A value with no Python form here, such as a `Uint8Array`, which Python would hold as `bytes`. The transcript may keep
 * it and pass it back, as `from m import *` does with a constant that it never uses. Any look at it is refused.
 */
export class ForeignValue extends PyObject {
  constructor(private readonly typeName: string) {
    super();
  }

  /** An operation that an object lacks names the object's type in its error, so this refuses all of those too. */
  get type(): PyType {
    return this.refuse();
  }

  override compare(): never {
    return this.refuse();
  }

  override truth(): never {
    return this.refuse();
  }

  override copy(): never {
    return this.refuse();
  }

  private refuse(): never {
    throw new Unsupported(`a solution's ${this.typeName} as a Python value`);
  }
}
