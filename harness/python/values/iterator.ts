import type { OpenText } from '../../support/index.ts';
import type { Context } from '../context.ts';
import { Unsupported } from '../syntax/errors.ts';
import { PyObject, type Value } from './object.ts';
import { PyType } from './type.ts';

export const ITERATORS = {
  list: new PyType('list_iterator'),
  reversedList: new PyType('list_reverseiterator'),
  tuple: new PyType('tuple_iterator'),
  str: new PyType('str_iterator'),
  asciiStr: new PyType('str_ascii_iterator'),
  range: new PyType('range_iterator'),
  set: new PyType('set_iterator'),
  keys: new PyType('dict_keyiterator'),
  values: new PyType('dict_valueiterator'),
  items: new PyType('dict_itemiterator'),
  reversedKeys: new PyType('dict_reversekeyiterator'),
  reversedValues: new PyType('dict_reversevalueiterator'),
  reversedItems: new PyType('dict_reverseitemiterator'),
  indexed: new PyType('iterator'),
  callable: new PyType('callable_iterator'),
  enumerate: new PyType('enumerate'),
  filter: new PyType('filter'),
  map: new PyType('map'),
  reversed: new PyType('reversed'),
  zip: new PyType('zip'),
};

/** An iterator made of a function that gives each item, and then `undefined`. Once ended, it stays ended. */
export class PyIterator extends PyObject {
  #step: (() => Value | undefined) | undefined;

  constructor(
    readonly type: PyType,
    step: () => Value | undefined,
  ) {
    super();
    this.#step = step;
  }

  override next(): Value | undefined {
    const item = this.#step?.();
    if (item === undefined) this.#step = undefined;
    return item;
  }

  override repr(cx: Context): OpenText {
    return `<${this.type.fullName} object at 0x${cx.addressOf(this).toString(16)}>`;
  }

  override copy(): never {
    throw new Unsupported('copying an iterator');
  }
}
