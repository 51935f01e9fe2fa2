import { ask } from './host.ts';
import { path } from './path.ts';

/** A parsed address, enough for `new URL('data.txt', import.meta.url)`. Its parts cannot be changed. */
export class URL {
  declare readonly href: string;
  declare readonly protocol: string;
  declare readonly pathname: string;

  constructor(input: unknown, base?: unknown) {
    Object.assign(this, ask('parseUrl', `${input}`, base === undefined ? null : `${base}`));
    Object.freeze(this);
  }

  toString(): string {
    return this.href;
  }

  toJSON(): string {
    return this.href;
  }
}

export function fileURLToPath(address: string | URL): string {
  const { protocol, pathname } = new URL(address);
  if (protocol === 'file:') return decodeURIComponent(pathname);
  throw Object.assign(new TypeError('The URL must be of scheme file'), { code: 'ERR_INVALID_URL_SCHEME' });
}

export function pathToFileURL(file: string): URL {
  return new URL(`file://${path.resolve(file).replace(/[%?#]/g, encodeURIComponent)}`);
}
