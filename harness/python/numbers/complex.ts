/**
 * Complex numbers are refused. But the root of a solution's negative number is one, and this is as much of it as a
 * transcript that expects a real number can use, so that the wrong answer fails. See `Context.refuseIfMeant`.
 */
import { floatRepr, type OpenText } from '../../support/index.ts';
import type { Context } from '../context.ts';
import { format } from '../formatting/format.ts';
import { intToFloat, numberOf } from '../operations/convert.ts';
import type { BinaryOperator } from '../syntax/ast.ts';
import { error } from '../values/exception.ts';
import { PyObject, type RichComparison, type UnaryOperation, type Value } from '../values/object.ts';
import { type PyType, TYPES } from '../values/type.ts';
import { atan2, cos, exp, hypot, log, power, sin } from './elementary.ts';

/** What a power costs, against a loop turn. */
const POWER_STEPS = 500;

export class Complex extends PyObject {
  constructor(
    readonly real: number,
    readonly imag = 0,
  ) {
    super();
  }

  static from(value: Value): Complex | undefined {
    const n = numberOf(value);
    return value instanceof Complex ? value : n === undefined ? undefined : new Complex(intToFloat(n));
  }

  get type(): PyType {
    return TYPES.complex;
  }

  get #size(): number {
    return hypot([this.real, this.imag]);
  }

  override getAttribute(_cx: Context, name: string): Value | undefined {
    return name === 'real' || name === 'imag' ? this[name] : undefined;
  }

  override truth(): boolean {
    return this.real !== 0 || this.imag !== 0;
  }

  override unary(_cx: Context, operation: UnaryOperation): Value | undefined {
    if (operation === '-') return new Complex(-this.real, -this.imag);
    return operation === 'abs' ? this.#size : operation === '+' ? this : undefined;
  }

  override binary(cx: Context, operator: BinaryOperator, right: Value): Value | undefined {
    const other = Complex.from(right);
    if (!other) return undefined;
    const [a, b, c, d] = [this.real, this.imag, other.real, other.imag];
    switch (operator) {
      case '+':
        return new Complex(a + c, b + d);
      case '-':
        return new Complex(a - c, b - d);
      case '*':
        return new Complex(a * c - b * d, a * d + b * c);
      case '/':
        if (!other.truth()) throw error('ZeroDivisionError', 'complex division by zero');
        return new Complex((a * c + b * d) / (c * c + d * d), (b * c - a * d) / (c * c + d * d));
      case '**': {
        cx.spend(POWER_STEPS);
        const length = power(this.#size, c) / exp(atan2(b, a) * d);
        const phase = atan2(b, a) * c + (d && d * log(this.#size));
        return new Complex(length * cos(phase), length * sin(phase));
      }
      default:
        return undefined;
    }
  }

  override reflected(cx: Context, operator: BinaryOperator, left: Value): Value | undefined {
    return Complex.from(left)?.binary(cx, operator, this);
  }

  override compare(_cx: Context, operator: RichComparison, right: Value): Value | undefined {
    const other = operator === '==' ? Complex.from(right) : undefined;
    return other && this.real === other.real && this.imag === other.imag;
  }

  override repr(): string {
    const [real, imag] = [this.real, Math.abs(this.imag)].map((x) => floatRepr(x).replace(/\.0$/, ''));
    return `(${real}${this.imag < 0 ? '-' : '+'}${imag}j)`;
  }

  override format(cx: Context, spec: string): OpenText {
    if (spec === '') return this.repr();
    return [format(cx, this.real, spec), this.imag < 0 ? '' : '+', format(cx, this.imag, spec), 'j'];
  }
}
