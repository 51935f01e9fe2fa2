import type { FileOrFolder } from '../file-tree.ts';
import type { Folder } from '../folder.ts';
import { asCount, asText, invalidValue } from './arguments.ts';
import { systemError } from './node-error.ts';
import { Descriptors, OpenFile } from './open-files.ts';
import { SolutionView } from './solution-view.ts';
import { fromBytes, toBytes } from './text.ts';

interface EntryFacts {
  isFolder: boolean;
  size: number;
}

const FOLDER_SIZE = 4096;

function facts(entry: FileOrFolder): EntryFacts {
  return entry === 'folder' ? { isFolder: true, size: FOLDER_SIZE } : { isFolder: false, size: entry.bytes.length };
}

const asPath = (path: unknown) => asText(path, 'path');
const asOptionalCount = (value: unknown, name: string) => (value === null ? undefined : asCount(value, name));

function checked(encoding: unknown): unknown {
  if (typeof encoding !== 'string' || encoding === '' || Buffer.isEncoding(encoding)) return encoding;
  throw invalidValue('encoding', 'is invalid encoding', encoding);
}

/** The system calls under the guest's `fs`. A `file` is a descriptor, or a path to open with `flags` for one call. */
export function fileServices(folder: Folder) {
  const view = () => new SolutionView(folder.tree);
  const descriptors = new Descriptors();
  const open = (path: unknown, flags: unknown) => new OpenFile(view(), asPath(path), asText(flags, 'flags'));
  const opened = (file: unknown, flags: unknown, syscall: string) =>
    typeof file === 'number' ? descriptors.get(file, syscall) : open(file, flags);

  return {
    open: (path: unknown, flags: unknown) => descriptors.add(open(path, flags)),

    close: (descriptor: unknown) => descriptors.close(descriptor),

    read(file: unknown, flags: unknown, encoding: unknown, length: unknown, position: unknown) {
      const most = asOptionalCount(length, 'length') ?? Number.POSITIVE_INFINITY;
      const bytes = opened(file, flags, 'read').read(most, asOptionalCount(position, 'position'));
      return fromBytes(bytes, checked(encoding), folder);
    },

    write(file: unknown, flags: unknown, data: unknown, encoding: unknown, position: unknown) {
      const bytes = toBytes(data, checked(encoding));
      return opened(file, flags, 'write').write(bytes, asOptionalCount(position, 'position'));
    },

    truncate: (file: unknown, size: unknown) => opened(file, 'r+', 'ftruncate').truncate(asCount(size, 'len')),

    stat(file: unknown, syscall: unknown) {
      if (typeof file === 'number') return facts(descriptors.get(file, 'fstat').entry);
      const call = { syscall: asText(syscall, 'syscall'), path: asPath(file) };
      return facts(view().find(call.path, call));
    },

    list: (path: unknown, recursive: unknown) =>
      view()
        .list(asPath(path), !!recursive)
        .map(([name, entry]) => ({ name, isFolder: entry === 'folder' })),

    makeFolder: (path: unknown, recursive: unknown) => view().makeFolder(asPath(path), !!recursive),

    removeFolder: (path: unknown, recursive: unknown) => view().removeFolder(asPath(path), !!recursive),

    unlink: (path: unknown) => view().unlink(asPath(path)),

    rename: (path: unknown, dest: unknown) => view().rename(asPath(path), asPath(dest)),

    copy(path: unknown, dest: unknown, exclusive: unknown) {
      const call = { syscall: 'copyfile', path: asPath(path), dest: asPath(dest) };
      const source = view().find(call.path, call);
      if (source === 'folder') throw systemError('EISDIR', call);
      const copy = view().create(call.dest, !!exclusive, call);
      if (copy !== source) copy.copyFrom(source);
    },
  };
}
