/** Valid Python that docgrade does not implement. It gives the verdict `error`, and `except` cannot catch it. */
export class Unsupported extends Error {
  override name = 'Unsupported';

  constructor(
    /** A noun phrase: `the 'class' statement`, `the method str.encode`. */
    readonly construct: string,
    /** Within the example, from 1. */
    readonly line?: number,
  ) {
    super(`docgrade does not support ${construct}`);
  }
}
