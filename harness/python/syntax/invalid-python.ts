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
