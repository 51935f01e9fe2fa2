import {
  type AnyOrder,
  type Bracketed,
  bracketsOf,
  type Either,
  membersAt,
  type OpenText,
  plainText,
  UnpairedItems,
} from '../support/index.ts';

const TOKEN = /-?\d+(?:\.\d+)?(?:e[-+]\d+)?|[\p{L}_]+|\n|\S/gu;
const WORD = /[\p{L}\d_]/u;
/** How many tokens of expected output may be passed over to get back in step. */
const LOOKAHEAD = 8;

/**
 * Spells output that does not match as `want` spells what stands in the same place, so that a report shows only the
 * real differences: `[1.0, 3.0]` against `[1.0, 2.0]`. One pass, and no verdict rests on how near it comes.
 */
export function nearestReading(want: string, got: OpenText): string {
  return new Reader(want).read(got);
}

class Reader {
  private readonly tokens: RegExpExecArray[];
  /** The token of `want` that is level with the output read so far. */
  private position = 0;
  /** The latest choice of each kind, which is kept where `want` gives no lead. */
  private readonly habit = { either: 0, bracketed: 0 };

  constructor(private readonly want: string) {
    this.tokens = [...want.matchAll(TOKEN)];
  }

  read(text: OpenText): string {
    if (typeof text === 'string') return this.pass(text);
    if (!('kind' in text)) return text.map((part) => this.read(part)).join('');
    if (text.kind === 'either') return this.either(text);
    return text.kind === 'bracketed' ? this.sequence(text) : this.set(text);
  }

  private either({ spellings }: Either): string {
    return this.read(spellings[this.choose('either', spellings.map(plainText))] ?? spellings[0]);
  }

  private sequence(sequence: Bracketed): string {
    const brackets = bracketsOf(sequence);
    const openers = brackets.map(([opener]) => opener);
    const [opener, closer] = brackets[this.choose('bracketed', openers)] ?? brackets[0];
    return this.pass(opener) + this.inOrder(sequence.items) + this.pass(closer);
  }

  /** An item that `want` lacks takes the place of a member that the output lacks. */
  private set({ items }: AnyOrder): string {
    const opener = this.tokens[this.position - 1];
    if (opener?.[0] !== '{') return this.inOrder(items);
    const unpaired = new UnpairedItems(items);
    const paired = membersAt(this.want, opener.index + 1, items.length + LOOKAHEAD).map((member) =>
      unpaired.takeAlike(member, (item) => item),
    );
    const rest = unpaired.rest.values();
    const placed = paired.map((item) => item ?? rest.next().value).filter((item) => item !== undefined);
    return this.inOrder([...placed, ...rest]);
  }

  private inOrder(items: readonly OpenText[]): string {
    return items.map((item, index) => this.pass(index === 0 ? '' : ', ') + this.read(item)).join('');
  }

  private choose(kind: keyof Reader['habit'], spellings: string[]): number {
    const scores = spellings.map((spelling) => this.likeness(spelling));
    const best = Math.max(...scores);
    if (scores[this.habit[kind]] !== best) this.habit[kind] = scores.indexOf(best);
    return this.habit[kind];
  }

  /** Two points for each token that `want` has in the same place, and one for a number of the same form. */
  private likeness(spelling: string): number {
    const form = (token: string) => token.replace(/-?\d+/g, '0');
    return tokensOf(spelling).reduce((score, token, ahead) => {
      const wanted = this.wanted(ahead);
      return score + Number(token === wanted) + Number(form(token) === form(wanted));
    }, 0);
  }

  /** Moves along `want` by as much as answers to `piece`. */
  private pass(piece: string): string {
    for (const token of tokensOf(piece)) this.position += this.distancePast(token);
    return piece;
  }

  /** A word stands in for any word, and a sign is looked for a little way ahead. Only a newline ends a line. */
  private distancePast(token: string): number {
    if (WORD.test(token)) return Number(WORD.test(this.wanted(0)));
    for (let ahead = 0; this.wanted(ahead) !== '' && (token === '\n' || ahead <= LOOKAHEAD); ahead++) {
      if (this.wanted(ahead) === token) return ahead + 1;
      if (this.wanted(ahead) === '\n' || (token === ',' && ')]}'.includes(this.wanted(ahead)))) break;
    }
    return 0;
  }

  private wanted(ahead: number): string {
    return this.tokens[this.position + ahead]?.[0] ?? '';
  }
}

function tokensOf(text: string): string[] {
  return text.match(TOKEN) ?? [];
}
