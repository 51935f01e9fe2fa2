import type { Context } from '../context.ts';
import { characterOf } from '../formatting/digits.ts';
import { str } from '../formatting/repr.ts';
import { TemplateFiller } from '../formatting/template.ts';
import { intOf, textOf, toText } from '../operations/convert.ts';
import { collect, findIterator } from '../operations/iterate.ts';
import { getItem } from '../operations/subscript.ts';
import { typeName } from '../operations/type-of.ts';
import { Unsupported } from '../syntax/errors.ts';
import { countPoints } from '../text/code-points.ts';
import { joinWithin } from '../text/spellings.ts';
import { invoke, type Method, type Methods, mapTable, type TypeDefinition } from '../values/definition.ts';
import { newDict, PyDict } from '../values/dict.ts';
import { isRaised, typeError, valueError } from '../values/exception.ts';
import type { Value } from '../values/object.ts';
import { mapText, newStr, OpenStr } from '../values/open.ts';
import { constructorOf, expects, ONE } from '../values/signature.ts';
import { TYPES } from '../values/type.ts';
import { SEQUENCE_PROTOCOL } from './protocol.ts';
import { EDITING_METHODS } from './str-editing.ts';
import { SEARCHING_METHODS } from './str-searching.ts';

const TEXT_METHODS: Methods<string> = {
  ...SEARCHING_METHODS,
  ...EDITING_METHODS,
  format: (cx, self, args, keywords) => newStr(new TemplateFiller(cx, args, newDict(cx, keywords)).fill(self)),
  format_map: [ONE, (cx, self, mapping) => newStr(new TemplateFiller(cx, undefined, mapping).fill(self))],
  join: [ONE, join],
  translate: [ONE, translate],
};

/** These make a string of each character on the way. */
const BY_CHARACTER = new Set(['capitalize', 'casefold', 'expandtabs', 'rsplit', 'swapcase', 'title', 'translate']);
const CHARACTER_BYTES = 32;
/** These may stop early, and pay for as far as they went. */
const SEARCHES = new Set(['endswith', 'find', 'index', 'startswith']);

/** Pays for a pass over the text. An open string answers for each of its spellings. */
function onSpellings(method: Method<string>, name: string): Method<string | OpenStr> {
  return (cx, self, args, keywords) => {
    return mapText(self, (text) => {
      cx.spend(2);
      if (!SEARCHES.has(name)) cx.allocate(text.length * (BY_CHARACTER.has(name) ? CHARACTER_BYTES : 1));
      return invoke(cx, method, `str.${name}`, text, args, keywords);
    });
  };
}

export const STR: TypeDefinition<string | OpenStr> = {
  construct: [
    constructorOf('object=, encoding=, errors='),
    (cx, _type, value = '', encoding?: Value, errors?: Value) => {
      if (encoding !== undefined || errors !== undefined) throw new Unsupported('str() with an encoding');
      return newStr(str(cx, value));
    },
  ],
  methods: { ...SEQUENCE_PROTOCOL, ...mapTable(TEXT_METHODS, onSpellings) },
  classMethods: { maketrans: [expects(1, 3), makeTranslation] },
  lacks: 'encode',
};

function join(cx: Context, separator: string, iterable: Value): Value {
  const iterator = findIterator(cx, iterable);
  if (!iterator) throw typeError('can only join an iterable');
  const parts = collect(cx, iterator).map((item, index) => {
    const text = textOf(item);
    if (text === undefined) throw typeError(`sequence item ${index}: expected str instance, ${typeName(item)} found`);
    return item instanceof OpenStr ? item.text : text;
  });
  return newStr(joinWithin(cx, parts, separator));
}

const codeOf = (character: string) => BigInt(character.codePointAt(0) ?? 0);

function translate(cx: Context, text: string, table: Value): Value {
  const replacements = Array.from(text, (character) => replacementOf(cx, character, table));
  return newStr(joinWithin(cx, replacements));
}

function replacementOf(cx: Context, character: string, table: Value): string {
  let replacement: Value;
  try {
    replacement = getItem(cx, table, codeOf(character));
  } catch (thrown) {
    if (isRaised(thrown, 'LookupError')) return character;
    throw thrown;
  }
  const code = intOf(replacement);
  const text = code === undefined ? textOf(replacement ?? '') : characterOf(cx, code);
  if (text !== undefined) return text;
  if (code !== undefined) throw valueError('character mapping must be in range(0x110000)');
  throw typeError('character mapping must return integer, None or str');
}

function makeTranslation(cx: Context, _type: Value, first: Value, second?: Value, third: Value = ''): Value {
  if (second === undefined) {
    if (!(first instanceof PyDict) || first.type !== TYPES.dict)
      throw typeError('if you give only one argument to maketrans it must be a dict');
    return newDict(
      cx,
      first.pairs().map(([key, value]) => [translationKey(key), value]),
    );
  }
  const replacements = Array.from(toText(second, 'maketrans() argument 2'), codeOf);
  const removed = Array.from(toText(third, 'maketrans() argument 3'), (one) => [codeOf(one), null] as const);
  const originals = textOf(first);
  if (originals === undefined)
    throw typeError('first maketrans argument must be a string if there is a second argument');
  if (countPoints(originals) !== replacements.length) {
    throw valueError('the first two maketrans arguments must have equal length');
  }
  const replaced = Array.from(originals, (one, index) => [codeOf(one), replacements[index] ?? null] as const);
  return newDict(cx, [...replaced, ...removed]);
}

function translationKey(key: Value): Value {
  const text = textOf(key);
  if (text === undefined && intOf(key) === undefined)
    throw typeError('keys in translate table must be strings or integers');
  if (text !== undefined && countPoints(text) !== 1)
    throw valueError('string keys in translate table must be of length 1');
  return text === undefined ? key : codeOf(text);
}
