export type { Expression, Statement } from './ast.ts';
export { childrenOf, type Node } from './children.ts';
export { InvalidPython } from './invalid-python.ts';
export { type ImportedModule, namesIn } from './names.ts';
export { parse } from './parse.ts';
export { Unsupported } from './unsupported.ts';
