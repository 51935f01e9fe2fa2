// What Node's modules and globals need from outside the guest.
import type { Reply } from '../../node-services/node-error.ts';
import type { NodeServices } from '../../node-services.ts';
import { callHost } from '../host.ts';

const ERROR_CLASSES: Record<string, ErrorConstructor> = { TypeError, RangeError };

/** Calls one of the host's Node services, and throws its failure as Node would. */
export function ask<Name extends keyof NodeServices>(
  service: Name,
  ...args: Parameters<NodeServices[Name]>
): ReturnType<NodeServices[Name]> {
  const { value, failure } = callHost<Reply>('node', service, ...args);
  if (failure) throw Object.assign(new (ERROR_CLASSES[failure.name] ?? Error)(failure.message), failure.fields);
  return value as ReturnType<NodeServices[Name]>;
}

export type OutputStream = 'out' | 'err';

/** What the Node globals need from the bridge. */
export interface Hooks {
  /** Prints values as Python's `print` does. */
  print(stream: OutputStream, values: unknown[]): void;
  write(stream: OutputStream, text: string): void;
  exit(code: unknown): never;
}

/** Filled in when the globals are installed, which is before any solution runs. */
export const hooks = {} as Hooks;
