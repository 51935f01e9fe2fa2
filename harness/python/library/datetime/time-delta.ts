/** `datetime.timedelta`. */
import { divideToEven } from '../../../support/index.ts';
import type { Context } from '../../context.ts';
import { floorDivide, magnitude, modulo } from '../../numbers/integers.ts';
import { binary } from '../../operations/arithmetic.ts';
import { floatToInt, intOf, numberOf, toSmallInt } from '../../operations/convert.ts';
import { typeName } from '../../operations/type-of.ts';
import type { BinaryOperator } from '../../syntax/ast.ts';
import { integerRatio } from '../../types/float.ts';
import type { TypeDefinition } from '../../values/definition.ts';
import { error, typeError } from '../../values/exception.ts';
import { NativeFunction } from '../../values/native-function.ts';
import type { UnaryOperation, Value } from '../../values/object.ts';
import { plainValue } from '../../values/open.ts';
import { countOf } from '../../values/parameters.ts';
import { newTuple } from '../../values/sequence.ts';
import { NONE, named, ONE } from '../../values/signature.ts';
import { ExtensionType, type PyType } from '../../values/type.ts';
import { DAY, padded, SECOND, Temporal } from './temporal.ts';

const MOST_DAYS = 999_999_999;

export class PyTimeDelta extends Temporal {
  readonly days: number;
  readonly seconds: number;
  readonly microseconds: number;

  constructor(readonly inMicroseconds: bigint) {
    super();
    const days = floorDivide(inMicroseconds, DAY);
    this.days = Number(days);
    if (Math.abs(this.days) > MOST_DAYS) {
      throw error('OverflowError', `days=${toSmallInt(days)}; must have magnitude <= ${MOST_DAYS}`);
    }
    this.seconds = Number(modulo(inMicroseconds, DAY) / SECOND);
    this.microseconds = Number(modulo(inMicroseconds, SECOND));
  }

  get type(): PyType {
    return TIME_DELTA;
  }

  override truth(): boolean {
    return this.inMicroseconds !== 0n;
  }

  override unary(_cx: Context, operation: UnaryOperation): Value | undefined {
    const size = this.inMicroseconds;
    if (operation === '~') return undefined;
    return new PyTimeDelta(operation === 'abs' ? magnitude(size) : operation === '-' ? -size : size);
  }

  override binary(cx: Context, operator: BinaryOperator, right: Value): Value | undefined {
    if (right instanceof PyTimeDelta) {
      if (!['+', '-', '%', '/', '//'].includes(operator)) return undefined;
      const result = binary(cx, operator, this.inMicroseconds, right.inMicroseconds);
      return typeof result === 'bigint' && operator !== '//' ? new PyTimeDelta(result) : result;
    }
    const n = numberOf(right);
    if (n === undefined) return undefined;
    if (operator === '//' && typeof n === 'bigint')
      return new PyTimeDelta(floorDivide(this.inMicroseconds, divisor(n)));
    if (operator !== '*' && operator !== '/') return undefined;
    const [top, bottom] = typeof n === 'bigint' ? [n, 1n] : integerRatio(n);
    return operator === '*' ? this.#scaled(top, bottom) : this.#scaled(top < 0n ? -bottom : bottom, magnitude(top));
  }

  override reflected(cx: Context, operator: BinaryOperator, left: Value): Value | undefined {
    return operator === '*' ? this.binary(cx, operator, left) : undefined;
  }

  #scaled(top: bigint, bottom: bigint): PyTimeDelta {
    return new PyTimeDelta(divideToEven(this.inMicroseconds * top, divisor(bottom)));
  }

  override getAttribute(_cx: Context, name: string): Value | undefined {
    return name === '__divmod__' ? new NativeFunction<PyTimeDelta>(name, [ONE, divmod], this) : undefined;
  }

  protected override readOnlyMessage(): string {
    return 'readonly attribute';
  }

  override repr(): string {
    const parts = (['days', 'seconds', 'microseconds'] as const).filter((field) => this[field] !== 0);
    return `datetime.timedelta(${parts.map((field) => `${field}=${this[field]}`).join(', ') || 0})`;
  }

  override str(): string {
    const { days, seconds, microseconds } = this;
    const lead = days === 0 ? '' : `${days < 0 ? '-' : ''}${countOf(Math.abs(days), 'day')}, `;
    const clock = `${Math.floor(seconds / 3600)}:${padded(Math.floor(seconds / 60) % 60)}:${padded(seconds % 60)}`;
    return lead + clock + (microseconds === 0 ? '' : `.${padded(microseconds, 6)}`);
  }
}

function divisor(n: bigint): bigint {
  if (n === 0n) throw error('ZeroDivisionError', 'integer division or modulo by zero');
  return n;
}

function divmod(cx: Context, self: PyTimeDelta, other: Value): Value {
  if (plainValue(other) instanceof PyTimeDelta)
    return newTuple([binary(cx, '//', self, other), binary(cx, '%', self, other)]);
  throw typeError(`unsupported operand type(s) for divmod(): '${typeName(self)}' and '${typeName(other)}'`);
}

/** In microseconds, and in the order in which CPython adds them up, which decides how floats round. */
const UNITS = {
  microseconds: 1n,
  milliseconds: 1000n,
  seconds: SECOND,
  minutes: 60n * SECOND,
  hours: 3600n * SECOND,
  days: DAY,
  weeks: 7n * DAY,
};
const PARAMETERS = ['days', 'seconds', 'microseconds', 'milliseconds', 'minutes', 'hours', 'weeks'];

function construct(_cx: Context, _type: PyType, ...args: (Value | undefined)[]): PyTimeDelta {
  let total = 0n;
  let leftover = 0;
  for (const [name, unit] of Object.entries(UNITS)) {
    const given = args[PARAMETERS.indexOf(name)];
    if (given === undefined) continue;
    const n = intOf(given) ?? numberOf(given);
    if (n === undefined) throw typeError(`unsupported type for timedelta ${name} component: ${typeName(given)}`);
    const fraction = typeof n === 'number' ? (n % 1) * Number(unit) : 0;
    total += (typeof n === 'number' ? floatToInt(n) : n) * unit + floatToInt(fraction);
    leftover += fraction % 1;
  }
  const [top, bottom] = integerRatio(leftover);
  return new PyTimeDelta(divideToEven(total * bottom + top, bottom));
}

const DEFINITION: TypeDefinition<PyTimeDelta> = {
  construct: [named(PARAMETERS.map((name) => `${name}=`).join(', '), '__new__()'), construct],
  methods: { total_seconds: [NONE, (cx, self) => binary(cx, '/', self.inMicroseconds, SECOND)] },
  properties: {
    days: (_cx, self) => BigInt(self.days),
    microseconds: (_cx, self) => BigInt(self.microseconds),
    seconds: (_cx, self) => BigInt(self.seconds),
  },
  constants: {
    max: () => new PyTimeDelta(BigInt(MOST_DAYS + 1) * DAY - 1n),
    min: () => new PyTimeDelta(BigInt(-MOST_DAYS) * DAY),
    resolution: () => new PyTimeDelta(1n),
  },
};

export const TIME_DELTA: PyType = new ExtensionType('timedelta', undefined, 'datetime', DEFINITION);
