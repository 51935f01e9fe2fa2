/** Reads a template from left to right. Its patterns are sticky. */
export class Scanner {
  at = 0;

  constructor(readonly text: string) {}

  get isAtEnd(): boolean {
    return this.at >= this.text.length;
  }

  /** What the pattern matches here, which is empty if it does not. */
  take(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0] ?? '';
    this.at += found.length;
    return found;
  }

  /** The text up to the bracket that closes one already read, if there is one. `toBracket` reads past the next. */
  takeEnclosed(toBracket: RegExp, opening: string): string | undefined {
    const start = this.at;
    for (let depth = 1; depth > 0; ) {
      const piece = this.take(toBracket);
      if (!piece) return undefined;
      depth += piece.endsWith(opening) ? 1 : -1;
    }
    return this.text.slice(start, this.at - 1);
  }
}
