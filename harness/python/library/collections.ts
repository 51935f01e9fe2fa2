import { LibraryModule } from '../values/module.ts';
import { COUNTER } from './counter.ts';
import { DEFAULT_DICT } from './default-dict.ts';
import { DEQUE } from './deque.ts';
import { NAMED_TUPLE } from './named-tuple.ts';

export const COLLECTIONS = new LibraryModule('collections', {
  functions: { namedtuple: NAMED_TUPLE },
  isWrittenInPython: true,
  values: { Counter: COUNTER, defaultdict: DEFAULT_DICT, deque: DEQUE },
  lacks: 'ChainMap OrderedDict UserDict UserList UserString abc',
});
