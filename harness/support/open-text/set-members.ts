/** Pairs the items of a set with the members that expected output lists, without trying every order. */
import { toAscii } from './matches.ts';
import { type OpenText, plainText } from './open-text.ts';
import { WILDCARD } from './pattern.ts';

/** A stretch of expected output. */
export interface WantedMember {
  start: number;
  end: number;
  text: string;
}

const STRUCTURE = /(?<!\\)(?:'(?:\\.|[^\\'\n])*'|"(?:\\.|[^\\"\n])*")|[([{}\])]|,(?:\s|(?=…))|… /g;
const KEY_TOKEN = /[{},]|\d+(?:\.\d+)?(?:e\+\d+)?|[^\s\d{},()[\]'"]+/g;

/** The members that `want` lists from `start` up to a closing bracket: no more than `count`, ellipses aside. */
export function membersAt(want: string, start: number, count: number): WantedMember[] {
  const members: WantedMember[] = [];
  let [from, depth, left] = [start, 0, count];
  const add = (end: number) => {
    const text = want.slice(from, end);
    members.push({ start: from, end, text });
    if (text !== WILDCARD) left--;
  };
  STRUCTURE.lastIndex = start;
  while (left > 0) {
    const { 0: mark = '}', index = want.trimEnd().length } = STRUCTURE.exec(want) ?? {};
    if ('([{'.includes(mark)) depth++;
    else if (')]}'.includes(mark) && --depth < 0) {
      add(index);
      break;
    } else if (depth === 0 && (mark.startsWith(',') || (mark.startsWith(WILDCARD) && index === from))) {
      add(mark.startsWith(',') ? index : index + 1);
      from = index + mark.length;
    }
    if (STRUCTURE.lastIndex === 0) break;
  }
  return members;
}

/** The items of a set that are not yet paired with a member. */
export class UnpairedItems {
  private readonly left: Map<number, OpenText>;
  private readonly byKey = new Map<string, number[]>();

  constructor(private readonly items: readonly OpenText[]) {
    this.left = new Map(items.entries());
    for (const [index, item] of items.entries()) {
      const key = keyOf(plainText(item));
      const alike = this.byKey.get(key);
      if (alike) alike.push(index);
      else this.byKey.set(key, [index]);
    }
  }

  get rest(): OpenText[] {
    return [...this.left.values()];
  }

  /** Takes an item that looks like `member` and of which `read` makes something. It looks at no others. */
  takeAlike<T>(member: WantedMember, read: (item: OpenText) => T | undefined): T | undefined {
    const alike = this.byKey.get(keyOf(member.text)) ?? [];
    for (let place = alike.length - 1; place >= 0; place--) {
      const result = this.take(alike[place] ?? 0, read);
      if (result === undefined) continue;
      alike.splice(place, 1);
      return result;
    }
    return undefined;
  }

  /** Takes the first item of which `read` makes something. */
  takeAny<T>(read: (item: OpenText) => T | undefined): T | undefined {
    for (const index of this.left.keys()) {
      const result = this.take(index, read);
      if (result !== undefined) return result;
    }
    return undefined;
  }

  private take<T>(index: number, read: (item: OpenText) => T | undefined): T | undefined {
    const result = this.left.has(index) ? read(this.items[index] ?? '') : undefined;
    if (result !== undefined) this.left.delete(index);
    return result;
  }
}

/** The same for the usual spellings of a value: it leaves out brackets, quotes, `.0` and the order within braces. */
function keyOf(text: string): string {
  const outer: string[][] = [];
  let parts = [''];
  const whole = () => parts.filter((part) => part !== '');
  for (const token of toAscii(text).match(KEY_TOKEN) ?? []) {
    if (token === ',') parts.push('');
    else if (token === '{') {
      outer.push(parts);
      parts = [''];
    } else {
      const word = token === '}' ? `{${whole().sort()}}` : asInteger(token);
      if (token === '}') parts = outer.pop() ?? [''];
      parts.push(`${parts.pop()} ${word}`);
    }
  }
  return whole().join();
}

function asInteger(token: string): string {
  const isLargeFloat = token.includes('e+') && Number.isInteger(Number(token));
  return isLargeFloat ? String(BigInt(Number(token))) : token.replace(/\.0$/, '');
}
