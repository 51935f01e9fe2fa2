import { crc32, deflateRawSync } from 'node:zlib';
import { unzipSync } from 'fflate';
import type { Entry } from './submissions/entry.ts';

type Content = string | Uint8Array;
export type Files = Record<string, Content>;

/** One file of a zip, with fields that an honest zip tool would not let us set. */
export interface ZipRecord {
  name: string | Buffer;
  content?: Content;
  method?: number;
  flags?: number;
  mode?: number;
  declaredSize?: number;
}

export function zip(files: Files): Buffer {
  return zipOf(Object.entries(files).map(([name, content]) => ({ name, content })));
}

export function zipOf(records: ZipRecord[]): Buffer {
  const [body, directory]: [Buffer[], Buffer[]] = [[], []];
  let offset = 0;
  for (const { name, content = '', method = 8, flags = 0, mode = 0o100644, declaredSize } of records) {
    const [path, data] = [Buffer.from(name), Buffer.from(content)];
    const packed = method === 8 ? deflateRawSync(data) : data;
    const sizes = u32(crc32(data), packed.length, declaredSize ?? data.length);
    const header = Buffer.concat([u16(20, flags, method, 0, 0x21), sizes, u16(path.length, 0)]);
    const local = Buffer.concat([u32(0x04034b50), header, path, packed]);
    directory.push(
      Buffer.concat([u32(0x02014b50), u16(0x314), header, u16(0, 0, 0), u32(mode * 0x10000, offset), path]),
    );
    body.push(local);
    offset += local.length;
  }
  const list = Buffer.concat(directory);
  const end = [u32(0x06054b50), u16(0, 0, records.length, records.length), u32(list.length, offset), u16(0)];
  return Buffer.concat([...body, list, ...end]);
}

/** The text of each file, read by another library than docgrade's. */
export function unzip(bytes: Uint8Array): Record<string, string> {
  return Object.fromEntries(
    Object.entries(unzipSync(bytes)).map(([name, data]) => [name, Buffer.from(data).toString()]),
  );
}

export function entriesOf(files: Files): Entry[] {
  return Object.entries(files).map(([path, content]) => {
    const bytes = Buffer.from(content);
    return path.endsWith('/')
      ? { kind: 'folder', path: path.slice(0, -1) }
      : { kind: 'file', path, size: bytes.length, read: () => bytes };
  });
}

const u16 = (...values: number[]) => Buffer.from(new Uint16Array(values).buffer);
const u32 = (...values: number[]) => Buffer.from(new Uint32Array(values).buffer);
