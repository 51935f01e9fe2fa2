import type { Context } from '../context.ts';
import { Unsupported } from '../syntax/errors.ts';
import { LibraryModule } from '../values/module.ts';
import { type DeepCopy, PyObject, type Value } from '../values/object.ts';
import { defined } from '../values/signature.ts';

function copy(cx: Context, value: Value, deep?: DeepCopy): Value {
  return (value instanceof PyObject ? value.copy?.(cx, deep) : undefined) ?? value;
}

function deepCopy(cx: Context, _: null, root: Value, memo: Value = null): Value {
  if (memo !== null) throw new Unsupported('the memo of copy.deepcopy');
  const copies = new Map<PyObject, Value>();
  const deep: DeepCopy = {
    remember: (original, made) => copies.set(original, made),
    of(value) {
      if (!(value instanceof PyObject)) return value;
      cx.spend(4);
      const made = copies.get(value) ?? cx.nested('', () => copy(cx, value, deep));
      copies.set(value, made);
      return made;
    },
  };
  return deep.of(root);
}

export const COPY = new LibraryModule('copy', {
  functions: {
    copy: [defined('x'), (cx, _, value) => copy(cx, value)],
    deepcopy: [defined('x, memo=, _nil='), deepCopy],
  },
  isWrittenInPython: true,
  lacks: 'Error dispatch_table error replace',
});
