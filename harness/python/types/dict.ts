/** `dict` and its views. */

import type { Context } from '../context.ts';
import { call } from '../operations/call.ts';
import { collect, iterate } from '../operations/iterate.ts';
import { contains, setItem } from '../operations/subscript.ts';
import type { TypeDefinition } from '../values/definition.ts';
import { newDict, type PyDict } from '../values/dict.ts';
import { DictView } from '../values/dict-view.ts';
import { error } from '../values/exception.ts';
import { type Keywords, NO_KEYWORDS, type Value } from '../values/object.ts';
import { newTuple } from '../values/sequence.ts';
import { expects, NONE, ONE } from '../values/signature.ts';
import { MUTABLE_PROTOCOL } from './protocol.ts';

/** Takes in the arguments of `dict(...)` or `update(...)`. */
export function fill(cx: Context, dict: PyDict, name: string, args: readonly Value[], keywords: Keywords): PyDict {
  const [source] = expects(0, 1)(name, args, NO_KEYWORDS);
  if (source !== undefined) dict.update(cx, source);
  for (const [key, value] of keywords) dict.set(cx, key, value);
  return dict;
}

function get(cx: Context, self: PyDict, key: Value, otherwise: Value = null): Value {
  const value = self.get(cx, key);
  return value === undefined ? otherwise : value;
}

function pop(cx: Context, self: PyDict, key: Value, otherwise?: Value): Value {
  // An empty dict does not even hash the key.
  const entry = self.length() > 0 ? self.write().delete(cx, key) : undefined;
  if (entry) return entry.value;
  if (otherwise === undefined) throw error('KeyError', key);
  return otherwise;
}

function popItem(cx: Context, self: PyDict): Value {
  const last = self.read().at(self.read().end - 1);
  if (!last) throw error('KeyError', 'popitem(): dictionary is empty');
  self.deleteItem(cx, last.key);
  return newTuple([last.key, last.value]);
}

function setDefault(cx: Context, self: PyDict, key: Value, value: Value = null): Value {
  if (!self.contains(cx, key)) self.set(cx, key, value);
  return get(cx, self, key);
}

function fromKeys(cx: Context, type: Value, keys: Value, value: Value = null): Value {
  const dict = call(cx, type, []);
  for (const key of iterate(cx, keys)) setItem(cx, dict, key, value);
  return dict;
}

export const DICT: TypeDefinition<PyDict> = {
  construct: (cx, _type, args, keywords) => fill(cx, newDict(cx), 'dict', args, keywords),
  methods: {
    ...MUTABLE_PROTOCOL,
    clear: [NONE, (_cx, self) => void self.write().clear()],
    copy: [NONE, (cx, self) => self.copy(cx)],
    get: [expects(1, 2), get],
    items: [NONE, (_cx, self) => new DictView(self, 'items')],
    keys: [NONE, (_cx, self) => new DictView(self, 'keys')],
    pop: [expects(1, 2), pop],
    popitem: [NONE, popItem],
    setdefault: [expects(1, 2), setDefault],
    update: (cx, self, args, keywords) => void fill(cx, self, 'update', args, keywords),
    values: [NONE, (_cx, self) => new DictView(self, 'values')],
  },
  classMethods: { fromkeys: [expects(1, 2), fromKeys] },
};

export const VALUES_VIEW: TypeDefinition<DictView> = { lacks: 'mapping' };

export const SET_LIKE_VIEW: TypeDefinition<DictView> = {
  ...VALUES_VIEW,
  methods: { isdisjoint: [ONE, (cx, self, other) => !collect(cx, other).some((item) => contains(cx, self, item))] },
};
