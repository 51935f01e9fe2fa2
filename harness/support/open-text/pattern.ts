import type { MatchOptions } from './matches.ts';
import { ELLIPSIS, isWhitespace, relaxWant, toAscii } from './matches.ts';

/** Stands for an ellipsis in a pattern, whose other characters are all ASCII. */
export const WILDCARD = '…';

/** One way of matching the output so far. */
export interface Path {
  /** How far into the pattern it has come. */
  at: number;
  /** The spellings that brought it there. */
  reading: string;
}

/** Expected output as an automaton, which follows all the spellings of open text side by side. */
export class Pattern {
  readonly text: string;

  constructor(
    want: string,
    private readonly options: MatchOptions,
  ) {
    // The space is for the newline that ends all output.
    const text = relaxWant(toAscii(want), options) + (options.NORMALIZE_WHITESPACE ? ' ' : '');
    this.text = options.ELLIPSIS ? text.replaceAll(ELLIPSIS, WILDCARD).replace(/…+/g, WILDCARD) : text;
  }

  /** Where `paths` lead when the output goes on with `piece`. */
  advance(paths: Path[], piece: string): Path[] {
    let live = paths;
    for (const character of toAscii(piece)) {
      if (live.length === 0) break;
      live = this.step(live, character);
    }
    return live.map(({ at, reading }) => ({ at, reading: reading + piece }));
  }

  /** Whether nothing more is needed to come to `end`. */
  reaches({ at }: Path, end: number): boolean {
    return at === end || (at === end - 1 && this.text[at] === WILDCARD);
  }

  /** Keeps the first path to each place, and none that is behind an ellipsis that another has reached. */
  merge(paths: Path[]): Path[] {
    if (paths.length < 2) return paths;
    const sorted = paths.toSorted((one, other) => one.at - other.at);
    const floor = sorted.findLast(({ at }) => this.text[at] === WILDCARD)?.at ?? 0;
    return sorted.filter(({ at }, index) => at >= floor && at !== sorted[index - 1]?.at);
  }

  private step(paths: Path[], character: string): Path[] {
    const symbol = this.options.NORMALIZE_WHITESPACE && isWhitespace(character) ? ' ' : character;
    const next: Path[] = [];
    for (const path of paths) {
      const isWild = this.text[path.at] === WILDCARD;
      const literal = isWild ? path.at + 1 : path.at;
      if (isWild || this.ignores(symbol, literal)) next.push(path);
      if (this.text[literal] === symbol) next.push({ at: literal + 1, reading: path.reading });
    }
    return this.merge(next);
  }

  /** White space is ignored after other white space if it is normalized, and else on a blank line. */
  private ignores(symbol: string, at: number): boolean {
    if (symbol === '\n' || !isWhitespace(symbol)) return false;
    const follows = (character: string) => at === 0 || this.text[at - 1] === character;
    if (this.options.NORMALIZE_WHITESPACE) return follows(' ');
    return !this.options.DONT_ACCEPT_BLANKLINE && follows('\n') && this.text[at] === '\n';
  }
}
