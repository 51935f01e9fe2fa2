/** The special methods that transcripts call by name, as in `key=prices.__getitem__`. */
import { iteratorOf, nextItem } from '../operations/iterate.ts';
import { contains, deleteItem, getItem, lengthOf, setItem } from '../operations/subscript.ts';
import { Unsupported } from '../syntax/unsupported.ts';
import type { Methods, Signature } from '../values/definition.ts';
import type { PyObject, Value } from '../values/object.ts';

/** CPython's complaint about a bad call differs from type to type. */
function exactly(count: number): Signature {
  return (name, args, keywords) => {
    if (args.length !== count || keywords.size > 0) throw new Unsupported(`these arguments of ${name}()`);
    return args;
  };
}

export const ITERATOR_PROTOCOL: Methods<PyObject> = {
  __iter__: [exactly(0), iteratorOf],
  __next__: [exactly(0), nextItem],
};

export const COLLECTION_PROTOCOL: Methods<Value> = {
  __contains__: [exactly(1), contains],
  __iter__: [exactly(0), iteratorOf],
  __len__: [exactly(0), (cx, self) => BigInt(lengthOf(cx, self))],
};

export const INDEXED_PROTOCOL: Methods<Value> = { ...COLLECTION_PROTOCOL, __getitem__: [exactly(1), getItem] };

export const MUTABLE_PROTOCOL: Methods<Value> = {
  ...INDEXED_PROTOCOL,
  __delitem__: [exactly(1), (cx, self, key) => void deleteItem(cx, self, key)],
  __setitem__: [exactly(2), (cx, self, key, value) => void setItem(cx, self, key, value)],
};
