import { lookUp } from '../values/definition.ts';
import { LibraryModule } from '../values/module.ts';
import { COPY } from './copy.ts';
import { COUNTER } from './counter.ts';
import { DATETIME_MODULE } from './datetime/index.ts';
import { DEFAULT_DICT } from './default-dict.ts';
import { DEQUE } from './deque.ts';
import { FILECMP, OS, OS_PATH } from './files.ts';
import { MATH } from './math.ts';
import { NAMED_TUPLE } from './named-tuple.ts';
import { OPERATOR } from './operator.ts';

const COLLECTIONS = new LibraryModule('collections', {
  functions: { namedtuple: NAMED_TUPLE },
  isWrittenInPython: true,
  values: { Counter: COUNTER, defaultdict: DEFAULT_DICT, deque: DEQUE },
  lacks: 'ChainMap OrderedDict UserDict UserList UserString abc',
});

const MODULES = {
  collections: COLLECTIONS,
  copy: COPY,
  datetime: DATETIME_MODULE,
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
