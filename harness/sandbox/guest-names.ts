// Names that the host and the guest share.

/** Where the in-memory folder seems to be: a solution's `process.cwd()`. */
export const FOLDER_PATH = '/sandbox';

/** An empty folder beside it: a solution's `os.tmpdir()`. */
export const TEMPORARY_PATH = '/tmp';

/** Before a path, names a module that holds that file's namespace. `import()` would call an export named `then`. */
export const NAMESPACE_OF = 'namespace of:';

/** Node's global classes that only compute, and that the sandbox lacks. Making one is refused by name. */
export const LACKING_CLASSES = [
  'AbortController',
  'Blob',
  'DOMException',
  'EventTarget',
  'MessageChannel',
  'ReadableStream',
  'TransformStream',
  'URLSearchParams',
  'WritableStream',
];
