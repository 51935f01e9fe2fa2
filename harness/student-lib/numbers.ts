import { floatRepr, roundFloat } from '../support/index.ts';
import { OverflowError, ValueError } from './exceptions.ts';

/**
 * Rounds as Python does: by the number's exact value, with a tie going to the even digit.
 *
 * @example
 * round(2.5); // 2, where Math.round gives 3
 * round(2.675, 2); // 2.67, because 2.675 is stored as 2.67499...
 * round(1250, -2); // 1200
 */
export function round(x: number, digits?: number): number {
  requireNumber('round', x);
  if (digits === undefined || digits === null) return roundToInteger(x);
  if (!Number.isInteger(digits)) throw new TypeError(`round() needs a whole number of digits, not ${digits}`);
  return roundFloat(x, digits);
}

function roundToInteger(x: number): number {
  if (Number.isNaN(x)) throw new ValueError('cannot convert float NaN to integer');
  if (!Number.isFinite(x)) throw new OverflowError('cannot convert float infinity to integer');
  // An int has no negative zero.
  return roundFloat(x, 0) + 0;
}

/**
 * Writes a number as Python writes a float.
 *
 * @example
 * formatFloat(46); // '46.0'
 * formatFloat(0.00001); // '1e-05'
 */
export function formatFloat(x: number): string {
  requireNumber('formatFloat', x);
  return floatRepr(x);
}

/** Types are not checked while grading, and text read from a file is easily passed as it is. */
function requireNumber(caller: string, x: unknown): void {
  if (typeof x !== 'number')
    throw new TypeError(`${caller}() needs a number, but was given a value of type ${typeof x}`);
}
