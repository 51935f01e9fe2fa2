/** Python source to syntax trees, and the names that they use. Nothing here runs any. */

export type { Expression, Statement } from './ast.ts';
export { childrenOf, type Node } from './children.ts';
export { InvalidPython, Unsupported } from './errors.ts';
export { decodeEscapes } from './escapes.ts';
export { type ImportedModule, namesIn } from './names.ts';
export { parse } from './parse.ts';
