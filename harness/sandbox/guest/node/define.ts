/** Adds or replaces members as built-ins have them: changeable, and unseen by `for...in`. */
export function define<Target extends object>(target: Target, members: object & ThisType<Target>): void {
  for (const key of Reflect.ownKeys(members)) {
    const value = Reflect.get(members, key);
    Object.defineProperty(target, key, { value, writable: true, enumerable: false, configurable: true });
  }
}
