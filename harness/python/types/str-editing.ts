/** The methods of `str` that make a changed copy. */
import type { Context } from '../context.ts';
import { textOf, toSize, toSmallInt, toText } from '../operations/convert.ts';
import { typeName } from '../operations/type-of.ts';
import { countPoints } from '../text/code-points.ts';
import { CASE_CHANGES } from '../text/letter-case.ts';
import { type Ends, split, strip } from '../text/split.ts';
import { type Method, type Methods, mapTable } from '../values/definition.ts';
import { typeError } from '../values/exception.ts';
import type { Value } from '../values/object.ts';
import { changedIn, expects, NONE, named, ONE } from '../values/signature.ts';
import { countParts } from './str-searching.ts';

function stripper(name: string, ends: Ends): Method<string> {
  const run = (_cx: Context, self: string, characters: Value = null) => {
    if (characters !== null && textOf(characters) === undefined) throw typeError(`${name} arg must be None or str`);
    return strip(self, ends, textOf(characters));
  };
  return [expects(0, 1), run];
}

/** How many characters the text lacks to be this wide. */
function roomIn(cx: Context, text: string, width: number): number {
  const room = Math.max(0, width - countPoints(text));
  cx.allocate(room);
  return room;
}

/** `share` says how much of the room goes on the left. */
function justifier(share: (room: number, width: number) => number): Method<string> {
  const run = (cx: Context, self: string, size: Value, filler: Value = ' ') => {
    const width = toSize(size);
    const fill = textOf(filler);
    if (fill === undefined) throw typeError(`The fill character must be a unicode character, not ${typeName(filler)}`);
    if (countPoints(fill) !== 1) throw typeError('The fill character must be exactly one character long');
    const room = roomIn(cx, self, width);
    return fill.repeat(share(room, width)) + self + fill.repeat(room - share(room, width));
  };
  return [expects(1, 2), run];
}

function replace(cx: Context, self: string, before: Value, after: Value, limit: Value = -1n): string {
  const [old, replacement] = [toText(before, 'replace() argument 1'), toText(after, 'replace() argument 2')];
  const most = toSize(limit);
  const count = Math.min(countParts(self, old), most < 0 ? Number.POSITIVE_INFINITY : most);
  cx.allocate(self.length + count * (replacement.length + 32));
  if (old !== '') return split(self, old, count).join(replacement);
  return [...self, ''].map((character, index) => (index < count ? replacement + character : character)).join('');
}

function expandTabs(cx: Context, self: string, size: Value = 8n): string {
  const width = toSmallInt(size);
  cx.allocate(countParts(self, '\t') * Math.max(width, 0));
  return self.replace(/([^\t\r\n]*)(\t?)/g, (_, cell: string, tab: string) =>
    tab && width > 0 ? cell + ' '.repeat(width - (countPoints(cell) % width)) : cell,
  );
}

function removePrefix(_cx: Context, self: string, value: Value): string {
  const prefix = toText(value, 'removeprefix() argument');
  return self.startsWith(prefix) ? self.slice(prefix.length) : self;
}

function removeSuffix(_cx: Context, self: string, value: Value): string {
  const suffix = toText(value, 'removesuffix() argument');
  return self.endsWith(suffix) ? self.slice(0, self.length - suffix.length) : self;
}

export const EDITING_METHODS: Methods<string> = {
  ...mapTable(CASE_CHANGES, (change): Method<string> => [NONE, (_cx, self) => change(self)]),
  center: justifier((room, width) => (room >> 1) + (room & width & 1)),
  expandtabs: [named('tabsize='), expandTabs],
  ljust: justifier(() => 0),
  lstrip: stripper('lstrip', 'left'),
  removeprefix: [ONE, removePrefix],
  removesuffix: [ONE, removeSuffix],
  replace: [changedIn(13, expects(2, 3), named('old, new, /, count=')), replace],
  rjust: justifier((room) => room),
  rstrip: stripper('rstrip', 'right'),
  strip: stripper('strip', 'both'),
  zfill: [
    ONE,
    (cx, self, width) => self.replace(/^[-+]?/, (sign) => sign + '0'.repeat(roomIn(cx, self, toSize(width)))),
  ],
};
