import { GuestDamaged } from '../sandbox/index.ts';
import type { GuestMessage } from './wire.ts';

/** Checks a message from the guest, whose code uses built-ins that the solution may have replaced. */
export function readMessage(data: unknown): GuestMessage {
  const [kind, values, objects = [], written = [], kept = [], thrown] = Array.isArray(data) ? data : [];
  const isWhole =
    (kind === 'thrown' ? isThrown(thrown) : kind === 'values' || kind === 'absent') &&
    [written, kept].every((ids) => Array.isArray(ids) && ids.every(isId)) &&
    areWires(values) &&
    Array.isArray(objects) &&
    objects.every(isObject);
  if (!isWhole) throw new GuestDamaged('its answer was unreadable');
  return { kind, values, objects, thrown, written, kept };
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
  if (!Array.isArray(wire)) return wire === null || (typeof wire !== 'object' && wire !== undefined);
  const [tag, text, fields] = wire;
  if (wire.length === 1) return isId(tag);
  if (tag === 'bigint') return isText(text) && /^-?\d+$/.test(text);
  if (tag === 'value') return isText(text) && Boolean(fields) && Object.values(fields).every(Number.isInteger);
  return (tag === 'number' || tag === 'property') && isText(text);
}

function isObject(object: unknown): boolean {
  const [tag, id, body, fourth, fifth] = Array.isArray(object) ? object : [];
  if (!isId(id) || id >= 0) return false;
  switch (tag) {
    case 'array':
    case 'set':
    case 'map':
    case 'object':
      return areWires(body);
    case 'function':
      return isText(body) && isOrigin(fourth);
    case 'class':
      return isText(body) && isOrigin(fourth) && isWire(fifth);
    case 'instance':
      return isText(body) && isWire(fourth);
    default:
      return tag === 'methods' || (tag === 'foreign' && isText(body));
  }
}
