/** The two ways in which source cannot be run: it is not Python, or it is Python that we lack. */

/** Source that CPython would not compile. */
export class InvalidPython extends Error {
  override name = 'InvalidPython';
  /** The exception that CPython raises. */
  readonly type: 'SyntaxError' | 'IndentationError';
  /**
   * Whether `type` and `message` are known to be CPython's. If not, an example that expects this error cannot be
   * judged, and must be refused rather than failed.
   */
  readonly exact: boolean;

  constructor(
    message: string,
    /** Within the example, from 1. */
    readonly line: number,
    { type = 'SyntaxError', exact = true }: Partial<Pick<InvalidPython, 'type' | 'exact'>> = {},
  ) {
    super(message);
    this.type = type;
    this.exact = exact;
  }

  inexact(): InvalidPython {
    return new InvalidPython(this.message, this.line, { type: this.type, exact: false });
  }
}

/** Valid Python that docgrade does not implement. It gives the verdict `error`, and `except` cannot catch it. */
export class Unsupported extends Error {
  override name = 'Unsupported';
  /** Whether the message names a place in a course's helper. */
  protected isPlaced = false;

  constructor(
    /** A noun phrase: `the 'class' statement`, `the method str.encode`. */
    readonly construct: string,
    /** Within the example, from 1. */
    public line?: number,
  ) {
    super(`docgrade does not support ${construct}`);
  }

  /** Names the file and line of the helper in which it was met. The innermost place stands. */
  placedIn(place: string): this {
    if (!this.isPlaced) this.message += `, which the course's helper uses in ${place}`;
    this.isPlaced = true;
    return this;
  }
}
