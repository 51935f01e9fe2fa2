import { isContainer, SolutionInstance } from '../bridge/index.ts';
import { type Context, equals, PyDict, PySequence, PySet, plainRepr, textOf, type Value } from '../python/index.ts';
import type { Mismatch } from './evidence.ts';

/** The first place where two values differ, such as `['gB'][0]`, and what each has there. */
export interface Difference extends Mismatch {
  place: string;
}

const NOTHING = 'nothing';
const ROOM = 200;

export function differenceOf(cx: Context, want: Value, got: Value): Difference | undefined {
  return new Finder(cx).find(want, got);
}

/** Of two texts with several lines. */
export function differingLine(cx: Context, want: string, got: string): Difference | undefined {
  const [wanted = [], gotten = []] = [want, got].map((text) => text.match(/[^\n]*\n|[^\n]+/g) ?? []);
  const first = wanted.findIndex((line, index) => line !== gotten[index]);
  if (first < 0 && wanted.length === gotten.length) return undefined;
  const index = first < 0 ? wanted.length : first;
  const show = (line: string | undefined) => (line === undefined ? NOTHING : brief(cx, line, ROOM));
  return { place: `line ${index + 1}`, want: show(wanted[index]), got: show(gotten[index]) };
}

class Finder {
  /** So that a cycle ends. */
  private readonly entered = new Set<Value>();

  constructor(private readonly cx: Context) {}

  /** Undefined stands for an item that one side lacks. */
  find(want: Value | undefined, got: Value | undefined): Difference | undefined {
    if (want === undefined || got === undefined) return this.here(want, got);
    if (want === got || (want instanceof SolutionInstance && got instanceof SolutionInstance)) return undefined;
    if (!isContainer(want) || !isContainer(got)) return this.inScalars(want, got);
    if (this.entered.has(got)) return undefined;
    this.entered.add(got);
    const difference = this.cx.nested('', () => this.inContainers(want, got));
    this.entered.delete(got);
    return difference;
  }

  private inScalars(want: Value, got: Value): Difference | undefined {
    if (equals(this.cx, want, got)) return undefined;
    const [wanted = '', gotten = ''] = [textOf(want), textOf(got)];
    const hasLines = wanted.trimEnd().includes('\n') && textOf(got) !== undefined;
    return hasLines ? differingLine(this.cx, wanted, gotten) : this.here(want, got);
  }

  private inContainers(want: Value, got: Value): Difference | undefined {
    if (want instanceof PyDict && got instanceof PyDict) {
      const keys = [...want.pairs(), ...got.pairs()].map(([key]) => key);
      return this.inParts(keys, (key) => [want.get(this.cx, key), got.get(this.cx, key)]);
    }
    if (want instanceof PySet && got instanceof PySet) {
      const lacking = (from: PySet, other: PySet) => from.values().find((member) => !other.contains(this.cx, member));
      const [missing, extra] = [lacking(want, got), lacking(got, want)];
      return missing === undefined && extra === undefined
        ? undefined
        : { ...this.here(missing, extra), place: 'a member' };
    }
    if (!(want instanceof PySequence && got instanceof PySequence)) return this.here(want, got);
    if (want.kind !== got.kind && want.kind !== 'open' && got.kind !== 'open') return this.here(want, got);
    const indexes = Array.from({ length: Math.max(want.length(), got.length()) }, (_, index) => BigInt(index));
    return this.inParts(indexes, (index) => [want.read()[Number(index)], got.read()[Number(index)]]);
  }

  private inParts(
    keys: Value[],
    partsAt: (key: Value) => [Value | undefined, Value | undefined],
  ): Difference | undefined {
    for (const key of keys) {
      const inner = this.find(...partsAt(key));
      const gap = /^\w/.test(inner?.place ?? '') ? ', ' : '';
      if (inner) return { ...inner, place: `[${brief(this.cx, key, ROOM)}]${gap}${inner.place}` };
    }
    return undefined;
  }

  private here(want: Value | undefined, got: Value | undefined): Difference {
    const show = (value: Value | undefined) => (value === undefined ? NOTHING : brief(this.cx, value, ROOM));
    return { place: '', want: show(want), got: show(got) };
  }
}

/** Like `repr`, but of about `room` characters, and with no call into the solution. */
export function brief(cx: Context, value: Value, room: number): string {
  if (value instanceof SolutionInstance) return `<${value.type.name} object>`;
  if (!isContainer(value)) {
    const text = plainRepr(cx, value);
    return text.length <= room ? text : `${text.slice(0, Math.max(room, 20))}...`;
  }
  if (value instanceof PySequence) {
    const items = listed(value.read(), room, (item, left) => brief(cx, item, left));
    return value.kind === 'tuple' ? `(${items}${value.length() === 1 ? ',' : ''})` : `[${items}]`;
  }
  if (value instanceof PyDict) {
    return `{${listed(value.pairs(), room, (pair, left) => pair.map((part) => brief(cx, part, left)).join(': '))}}`;
  }
  return value.length() === 0 ? 'set()' : `{${listed(value.values(), room, (item, left) => brief(cx, item, left))}}`;
}

function listed<Item>(items: readonly Item[], room: number, show: (item: Item, room: number) => string): string {
  let text = '';
  for (const item of items) {
    const left = Math.floor((room - text.length) * 0.9);
    text += (text && ', ') + (left > 0 ? show(item, left) : '...');
    if (left <= 0) break;
  }
  return text;
}
