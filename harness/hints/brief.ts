import { isContainer, SolutionInstance } from '../bridge/index.ts';
import { type Context, PyDict, PySequence, plainRepr, type Value } from '../python/index.ts';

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
