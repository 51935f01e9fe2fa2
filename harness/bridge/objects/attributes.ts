import type { Value } from '../../python/index.ts';
import type { Bridge } from '../bridge.ts';
import type { Shape } from '../declarations/shape.ts';
import type { Id } from '../wire.ts';
import { SolutionFunction } from './solution-function.ts';

/** A function that is read from an object is its method. */
export function readAttribute(bridge: Bridge, id: Id, className: string, name: string): Value | undefined {
  const value = bridge.ask(() => ['get', id, name]);
  return value instanceof SolutionFunction ? value.boundTo(id, className, name) : value;
}

/** False if the attribute cannot be set, as for a getter with no setter. */
export function writeAttribute(bridge: Bridge, id: Id, name: string, value: Value, shape: Shape): boolean {
  return bridge.ask((outbound) => ['set', id, name, outbound.encode(value, shape)]) === true;
}

/** False if the object has no such attribute of its own. */
export function removeAttribute(bridge: Bridge, id: Id, name: string): boolean {
  return bridge.ask(() => ['delete', id, name]) === true;
}
