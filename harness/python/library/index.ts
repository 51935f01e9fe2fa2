import { lookUp } from '../values/definition.ts';
import type { LibraryModule } from '../values/module.ts';
import { COLLECTIONS } from './collections.ts';
import { COPY } from './copy.ts';
import { FILECMP, OS, OS_PATH } from './files.ts';
import { MATH } from './math.ts';
import { OPERATOR } from './operator.ts';

const MODULES = {
  collections: COLLECTIONS,
  copy: COPY,
  filecmp: FILECMP,
  math: MATH,
  operator: OPERATOR,
  os: OS,
  'os.path': OS_PATH,
};

export function libraryModule(name: string): LibraryModule | undefined {
  return lookUp(MODULES, name);
}

/** Whether this is a module that the interpreter implements. */
export function isLibraryModule(name: string): boolean {
  return libraryModule(name) !== undefined;
}
