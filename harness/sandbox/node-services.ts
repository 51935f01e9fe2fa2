import type { Folder } from './folder.ts';
import { Failure, type Reply } from './node-services/failure.ts';
import { fileServices } from './node-services/files.ts';
import { localeServices } from './node-services/locale.ts';
import { textServices } from './node-services/text.ts';

type Service = (...args: unknown[]) => unknown;

/** The services by name, before their answers are wrapped as replies. The guest takes its types from here. */
export type NodeServices = ReturnType<typeof fileServices> & typeof localeServices & typeof textServices;

/** The host's side of the guest's Node modules. Nothing here touches the disk. */
export function nodeServices(folder: Folder): Record<string, Service> {
  const services: NodeServices = { ...fileServices(folder), ...localeServices, ...textServices };
  return Object.fromEntries(Object.entries(services).map(([name, service]) => [name, replying(service)]));
}

function replying(service: Service): Service {
  return (...args): Reply => {
    try {
      return { value: service(...args) };
    } catch (error) {
      if (error instanceof Failure) return { failure: error.data };
      throw error;
    }
  };
}
