import { isUtf8 } from 'node:buffer';
import { constants, crc32, inflateRawSync } from 'node:zlib';
import yauzl from 'yauzl';
import type { Entry } from './entry.ts';

/** Why a zip or one of its files cannot be read. The message follows a name: `is password-protected`. */
export class ZipError extends Error {}

/** Random access to a zip, so that a class's download need not fit in memory. */
export interface Bytes {
  length: number;
  /** Shorter than asked where the bytes end. */
  subarray(start: number, end: number): Buffer;
}

const DAMAGED = 'is damaged, or is not a zip';
const UTF8_FLAG = 0x800;
const UNIX_TYPE = { mask: 0o170000, link: 0o120000 };
const LOCAL_HEADER = { size: 30, nameLengthAt: 26, extraLengthAt: 28 };
const END_RECORD = { signature: 'PK\x05\x06', size: 22, directorySizeAt: 12, directoryAt: 16, commentLengthAt: 20 };
/** How far from the end of the file the end of the zip is looked for: first as far as a comment can reach. */
const TAILS = [2 ** 17, 2 ** 24];

/** The entries of a zip, from its directory alone. */
export async function* zipEntries(bytes: Bytes): AsyncGenerator<Entry> {
  // yauzl's own checks would fail the whole download for one student's entry, so each entry is checked when used.
  const options = { decodeStrings: false, validateEntrySizes: false };
  try {
    const zip = await yauzl.fromRandomAccessReaderPromise(new BytesReader(bytes), lengthOfZip(bytes), options);
    for await (const record of zip.eachEntry()) yield toEntry(record, bytes);
  } catch (cause) {
    throw new ZipError(DAMAGED, { cause });
  }
}

/** Mail and web servers can add bytes after a zip's last record. `unzip` ignores them, and yauzl would refuse. */
function lengthOfZip(bytes: Bytes): number {
  const { signature, size, directorySizeAt, directoryAt, commentLengthAt } = END_RECORD;
  for (const reach of TAILS) {
    const start = Math.max(0, bytes.length - reach);
    const tail = bytes.subarray(start, bytes.length);
    for (let at = tail.lastIndexOf(signature, -size); at > 0; at = tail.lastIndexOf(signature, at - 1)) {
      const end = start + at + size + tail.readUInt16LE(at + commentLengthAt);
      // The record of a zip that is stored inside this one does not follow the directory that it points to.
      const followsDirectory =
        tail.readUInt32LE(at + directoryAt) + tail.readUInt32LE(at + directorySizeAt) === start + at;
      const followsZip64 = tail.toString('latin1', at - 20, at - 16) === 'PK\x06\x07';
      if (end <= bytes.length && (followsDirectory || followsZip64)) return end;
    }
  }
  return bytes.length;
}

class BytesReader extends yauzl.RandomAccessReader {
  constructor(private readonly bytes: Bytes) {
    super();
  }

  override read(into: Buffer, at: number, length: number, from: number, done: (error: null, read: number) => void) {
    const read = this.bytes.subarray(from, from + length).copy(into, at);
    queueMicrotask(() => done(null, read));
  }
}

function toEntry(record: yauzl.Entry, bytes: Bytes): Entry {
  const path = pathOf(record);
  if (((record.externalFileAttributes >>> 16) & UNIX_TYPE.mask) === UNIX_TYPE.link) return { kind: 'link', path };
  if (path.endsWith('/')) return { kind: 'folder', path: path.slice(0, -1) };
  // Only these few numbers are kept: a large class has tens of thousands of entries.
  const stored: StoredFile = {
    offset: record.relativeOffsetOfLocalHeader,
    packedSize: record.compressedSize,
    size: record.uncompressedSize,
    checksum: record.crc32,
    method: record.isEncrypted() ? 'encrypted' : METHODS[record.compressionMethod],
  };
  return { kind: 'file', path, size: stored.size, read: () => unpack(stored, bytes) };
}

function pathOf({ fileNameRaw, extraFields }: yauzl.Entry): string {
  // macOS and Linux write UTF-8 without saying so. A name in the old code page is hardly ever valid UTF-8.
  const name = yauzl.getFileNameLowLevel(isUtf8(fileNameRaw) ? UTF8_FLAG : 0, fileNameRaw, extraFields, false);
  return name
    .normalize('NFC')
    .replace(/\/{2,}/g, '/')
    .replace(/(?<=^|\/)\.\//g, '');
}

const METHODS: Record<number, 'plain' | 'deflate'> = { 0: 'plain', 8: 'deflate' };

interface StoredFile {
  offset: number;
  packedSize: number;
  size: number;
  checksum: number;
  method: 'plain' | 'deflate' | 'encrypted' | undefined;
}

function unpack({ offset, packedSize, size, checksum, method }: StoredFile, bytes: Bytes): Buffer {
  if (method === 'encrypted') throw new ZipError('is password-protected');
  if (method === undefined) throw new ZipError('is compressed in a way that docgrade cannot read');
  // No honest file grows this much when packed, and the limits see only the unpacked size.
  if (packedSize > 2 * size + 1024) throw new ZipError('is damaged');
  try {
    const header = bytes.subarray(offset, offset + LOCAL_HEADER.size);
    const names = header.readUInt16LE(LOCAL_HEADER.nameLengthAt) + header.readUInt16LE(LOCAL_HEADER.extraLengthAt);
    const start = offset + LOCAL_HEADER.size + names;
    const packed = bytes.subarray(start, start + packedSize);
    // The declared size is what the limits were checked against, so a file that lies about it stops there.
    const bounds = { maxOutputLength: size + 1, chunkSize: Math.max(size + 1, constants.Z_MIN_CHUNK) };
    const data = method === 'plain' ? packed : inflateRawSync(packed, bounds);
    if (data.length === size && crc32(data) === checksum) return data;
  } catch (cause) {
    throw new ZipError('is damaged', { cause });
  }
  throw new ZipError('is damaged');
}
