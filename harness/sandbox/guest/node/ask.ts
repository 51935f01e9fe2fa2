import type { Reply } from '../../node-services/failure.ts';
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
