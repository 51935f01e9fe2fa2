import type { Thrown } from '../wire.ts';

/** Marks an error that stands for an exception of the transcript's, with that exception's id. */
export const RAISED = Symbol('raised by the transcript');

export function describeThrown(thrown: unknown): Thrown {
  if (!(thrown instanceof Error)) return { name: 'Exception', message: '', stack: '' };
  const { code, path, site } = thrown as Partial<Thrown>;
  const className = String(thrown.constructor?.name);
  return {
    // `name` is often left as "Error" in a subclass, and is the only name that a plain Error can be given.
    name: thrown.constructor === Error ? String(thrown.name) : className,
    // Python's `assert` makes up no message where none is given.
    message: Reflect.get(thrown, 'generatedMessage') === true ? '' : String(thrown.message),
    stack: String(thrown.stack).slice(0, 10_000),
    code: typeof code === 'string' ? code : undefined,
    path: typeof path === 'string' ? path : undefined,
    site: typeof site?.file === 'string' ? { file: site.file, line: Number(site.line) } : undefined,
    raised: Reflect.get(thrown, RAISED),
  };
}
