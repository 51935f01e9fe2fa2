/** Finds the examples that live in source code: in a Python file's docstrings, and in TypeScript's doc comments. */

export { docCommentsIn } from './doc-comments.ts';
export { type Documentation, examplesOf, wordsIn } from './documentation.ts';
export { docstringsIn, readPython } from './python-file.ts';
export { type Import, importsIn } from './statements.ts';
export { withoutBodies } from './without-bodies.ts';
