import { GuestDamaged } from '../sandbox/index.ts';
import type { GuestMessage } from './wire.ts';

/** Checks a message from the guest, whose code uses built-ins that the solution may have replaced. */
export function readMessage(data: unknown): GuestMessage {
  const [kind, values, written = [], kept = [], thrown] = Array.isArray(data) ? data : [];
  const isWhole =
    (kind === 'thrown' ? isThrown(thrown) : kind === 'values' || kind === 'absent') &&
    [written, kept].every((ids) => Array.isArray(ids) && ids.every(isId)) &&
    areWires(values);
  if (!isWhole) throw new GuestDamaged('its answer was unreadable');
  return { kind, values, thrown, written, kept };
}

const isId = (id: unknown) => Number.isInteger(id);
const isText = (text: unknown) => typeof text === 'string';
const areWires = (wires: unknown) => Array.isArray(wires) && wires.every(isWire);

function isThrown(thrown: unknown): boolean {
  const { name, message, stack, code = '', path = '', site = { file: '', line: 0 } } = Object(thrown);
  return [name, message, stack, code, path, site?.file].every(isText) && isId(site.line);
}

function isOrigin(origin: unknown): boolean {
  return origin === null || (Array.isArray(origin) && isText(origin[0]) && isId(origin[1]) && isId(origin[2]));
}

function isWire(wire: unknown): boolean {
  if (!Array.isArray(wire)) return typeof wire !== 'object' || wire === null;
  const [tag, id, body] = wire;
  switch (tag) {
    case 'array':
    case 'set':
    case 'map':
    case 'object':
      return isId(id) && id < 0 && areWires(body);
    case 'ref':
      return isId(id);
    case 'number':
    case 'property':
      return isText(id);
    case 'bigint':
      return isText(id) && /^-?\d+$/.test(id);
    case 'function':
      return isId(id) && isText(body) && isOrigin(wire[3]);
    case 'class':
      return isId(id) && isText(body) && isOrigin(wire[3]) && wire.length === 5 && isWire(wire[4]);
    default:
      return tag === 'instance' && isId(id) && isText(body) && wire.length === 4 && isWire(wire[3]);
  }
}
