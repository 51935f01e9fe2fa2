import type { MatchOptions } from './matches.ts';
import { type AnyOrder, type Bracketed, bracketsOf, type OpenText, plainText } from './open-text.ts';
import { type Path, Pattern, WILDCARD } from './pattern.ts';
import { membersAt, UnpairedItems, type WantedMember } from './set-members.ts';

type Container = Bracketed | AnyOrder;

/** In characters followed: enough for every order of one set of 12 short items, or of many smaller sets. */
const EVERY_ORDER_BUDGET = 2 ** 20;

/** A reading of `got` that `want` accepts, if there is one. */
export function matchingReading(want: string, got: OpenText, options: MatchOptions): string | undefined {
  const pattern = new Pattern(want, options);
  const search = (spare: number) => new Search(pattern, spare).readingBetween(got, 0, pattern.text.length);
  return search(0) ?? (pattern.text.includes(WILDCARD) ? search(EVERY_ORDER_BUDGET) : undefined);
}

class Search {
  /** An ellipsis accepts a container in several ways, which would multiply at each level of nesting. */
  private readonly known?: Map<Container, Map<number, Path[]>>;

  constructor(
    private readonly pattern: Pattern,
    /** What is left of the budget for trying every order of a set. */
    private spare: number,
  ) {
    if (pattern.text.includes(WILDCARD)) this.known = new Map();
  }

  readingBetween(text: OpenText, start: number, end: number): string | undefined {
    return this.follow(startingAt(start), text).find((path) => this.pattern.reaches(path, end))?.reading;
  }

  private follow(paths: Path[], text: OpenText): Path[] {
    if (paths.length === 0) return paths;
    if (typeof text === 'string') return this.pattern.advance(paths, text);
    if (!('kind' in text)) return text.reduce<Path[]>((live, part) => this.follow(live, part), paths);
    return this.pattern.merge(
      text.kind === 'either'
        ? text.spellings.flatMap((spelling) => this.follow(paths, spelling))
        : paths.flatMap((path) =>
            this.across(text, path.at).map(({ at, reading }) => ({ at, reading: path.reading + reading })),
          ),
    );
  }

  private across(container: Container, at: number): Path[] {
    const known = this.known?.get(container);
    const paths =
      known?.get(at) ?? (container.kind === 'bracketed' ? this.sequence(container, at) : this.set(container, at));
    this.known?.set(container, (known ?? new Map()).set(at, paths));
    return paths;
  }

  private sequence(sequence: Bracketed, at: number): Path[] {
    return bracketsOf(sequence).flatMap(([opener, closer]) => {
      const opened = this.pattern.advance(startingAt(at), opener);
      return this.pattern.advance(this.inOrder(opened, sequence.items), closer);
    });
  }

  private set({ items }: AnyOrder, at: number): Path[] {
    if (this.affordsEveryOrder(items)) return this.inEveryOrder(startingAt(at), items);
    const arranged = this.arrange(items, membersAt(this.pattern.text, at, items.length));
    const paths = arranged ? this.inOrder(startingAt(at), arranged) : [];
    // The order as given serves where the members cannot be told apart, as when an ellipsis ends inside one.
    return paths.length > 0 && !this.known ? paths : [...paths, ...this.inOrder(startingAt(at), items)];
  }

  private inOrder(paths: Path[], items: readonly OpenText[]): Path[] {
    let live = paths;
    for (const [index, item] of items.entries()) {
      if (live.length === 0) break;
      live = this.follow(index === 0 ? live : this.pattern.advance(live, ', '), item);
    }
    return live;
  }

  private affordsEveryOrder(items: readonly OpenText[]): boolean {
    if (this.spare === 0) return false;
    const cost = (plainText(items).length + items.length) * 2 ** items.length;
    if (cost > this.spare) return false;
    this.spare -= cost;
    return true;
  }

  /** For an ellipsis that cuts across members. Orders that have used the same items are followed together. */
  private inEveryOrder(paths: Path[], items: readonly OpenText[]): Path[] {
    const byItemsUsed = new Map([[0, paths]]);
    // A map's iterator also visits what is added on the way, so smaller subsets come first.
    for (const [used, live] of byItemsUsed) {
      const separated = used === 0 ? live : this.pattern.advance(live, ', ');
      for (const [index, item] of items.entries()) {
        const next = used | (1 << index);
        const further = next === used ? [] : this.follow(separated, item);
        if (further.length > 0)
          byItemsUsed.set(next, this.pattern.merge([...(byItemsUsed.get(next) ?? []), ...further]));
      }
    }
    return byItemsUsed.get(2 ** items.length - 1) ?? [];
  }

  /** Readings of the items in the order of `members`. Those that no member names go where the ellipses are. */
  private arrange(items: readonly OpenText[], members: WantedMember[]): string[] | undefined {
    const unpaired = new UnpairedItems(items);
    const readAs = (member: WantedMember) => (item: OpenText) => this.readingBetween(item, member.start, member.end);
    const readings = new Map<WantedMember, string[]>();
    for (const member of mostDemandingFirst(members)) {
      const reading =
        member.text === WILDCARD
          ? unpaired.takeAny(plainText)
          : (unpaired.takeAlike(member, readAs(member)) ?? unpaired.takeAny(readAs(member)));
      if (reading === undefined) return undefined;
      readings.set(member, [reading]);
    }
    const rest = unpaired.rest.map(plainText);
    const gap =
      members.find(({ text }) => text === WILDCARD) ??
      members.find(({ text }) => text.startsWith(WILDCARD) || text.endsWith(WILDCARD));
    if (!gap && rest.length > 0) return undefined;
    return members.flatMap((member) => {
      const own = readings.get(member) ?? [];
      if (member !== gap) return own;
      return member.text.endsWith(WILDCARD) ? own.concat(rest) : rest.concat(own);
    });
  }
}

function startingAt(at: number): Path[] {
  return [{ at, reading: '' }];
}

/** So that a member with an ellipsis does not take the only item that fits another. */
function mostDemandingFirst(members: WantedMember[]): WantedMember[] {
  const isExact = ({ text }: WantedMember) => !text.includes(WILDCARD);
  const loose = members.filter((member) => !isExact(member));
  return members.filter(isExact).concat(loose.sort((one, other) => other.text.length - one.text.length));
}
