export { builtFile } from './built-file.ts';
export { DEBUG, describeFault } from './debug.ts';
export { decodeAsSaved, decodeText, readText, withUnixLineEnds } from './decode-text.ts';
export { isFile, isFolder, statOf, unreadable, unwritable } from './files.ts';
export { type Bundle, bundleFile, codeCacheFile, launch } from './launch.ts';
