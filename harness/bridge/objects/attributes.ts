import type { Value } from '../../python/index.ts';
import type { Border } from '../border.ts';
import type { Shape } from '../declarations/shape.ts';
import type { Id } from '../wire.ts';
import { SolutionFunction } from './solution-function.ts';

/** A function that is read from an object is its method. */
export function readAttribute(border: Border, id: Id, className: string, name: string): Value | undefined {
  const value = border.ask(() => ['get', id, name]);
  return value instanceof SolutionFunction ? value.boundTo(id, className) : value;
}

/** False if the attribute cannot be set, as for a getter with no setter. */
export function writeAttribute(border: Border, id: Id, name: string, value: Value, shape: Shape): boolean {
  return border.ask(() => ['set', id, name, border.outbound.encode(value, shape)]) === true;
}
