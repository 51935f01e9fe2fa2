import type { Folder } from './folder.ts';
import { asOneOf } from './node-services/arguments.ts';
import { fileServices } from './node-services/files.ts';
import { localeServices } from './node-services/locale.ts';
import { NodeError, type Reply } from './node-services/node-error.ts';
import { textServices } from './node-services/text.ts';

type Service = (...args: unknown[]) => unknown;

/** The services by name, before their answers are wrapped as replies. The guest takes its types from here. */
export type NodeServices = ReturnType<typeof fileServices> & typeof localeServices & ReturnType<typeof textServices>;

/** The host's side of the guest's Node modules, as the one service `node`. Nothing here touches the disk. */
export function nodeServices(folder: Folder): { node: Service } {
  // Most transcripts never need them.
  let services: NodeServices | undefined;
  return {
    node(name, ...args): Reply {
      services ??= { ...fileServices(folder), ...localeServices, ...textServices(folder) };
      const names = Object.keys(services) as (keyof NodeServices)[];
      try {
        const service: Service = services[asOneOf(name, names)];
        return { value: service(...args) };
      } catch (error) {
        if (error instanceof NodeError) return { failure: error.data };
        throw error;
      }
    },
  };
}
