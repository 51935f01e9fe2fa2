// Runs a TypeScript solution in QuickJS, with an in-memory folder and the parts of Node that an exercise needs.
export type { CallRecord, CallRule } from './call-rules.ts';
export { loadOxc } from './compile.ts';
export { runWithin, type Timeout } from './deadline.ts';
export { type Fixture, fixtureOf, fixtureText, isBinary } from './fixture.ts';
export { Folder } from './folder.ts';
export { type Frame, framesIn, framesOfBadImport } from './frames.ts';
export { IMAGE_FILE, serializeImage } from './image.ts';
export { Machine } from './machine.ts';
export { makeImage } from './make-image.ts';
export { CannotRun } from './module-loader.ts';
export { nodeServices } from './node-services.ts';
export {
  Program,
  SOLUTION_EXTENSIONS,
  type SolutionFiles,
  type SolutionFolders,
  type Solutions,
  withExtensions,
} from './program.ts';
export { GuestDamaged, Sandbox } from './sandbox.ts';
export { SourceFile } from './source-file.ts';
export { type Callable, childrenOf, descendantsOf, isFunction, nodesAround, unexported } from './syntax-tree.ts';
