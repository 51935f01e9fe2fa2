import type { ContainerForm, HostMessage, Id, ToGuest } from '../wire.ts';
import { eitherDict, NamedKeysMap } from './either-dict.ts';
import { orderedObject } from './ordered-object.ts';
import { PassedMap, PassedSet } from './passed-collections.ts';
import { objectAt, register } from './registry.ts';
import { transcriptObject } from './transcript-objects.ts';
import { newWatch, unwatched } from './watch.ts';

export function decode(wire: ToGuest): unknown {
  if (typeof wire !== 'object' || wire === null) return wire;
  switch (wire[0]) {
    case 'ref':
      return objectAt(wire[1]);
    case 'array':
      register(new Proxy(wire[2], newWatch(wire[1])), wire[1]);
      decodeAll(wire[2]);
      return objectAt(wire[1]);
    case 'tuple':
      return decodeTuple(wire[1], wire[2], wire[3]);
    case 'set':
    case 'map':
    case 'object':
    case 'either':
      register(emptyContainer(wire[0], wire[1]), wire[1]);
      return fill(wire[1], wire[2], false);
    case 'number':
      return Number(wire[1]);
    case 'bigint':
      return BigInt(wire[1]);
    case 'undefined':
      return undefined;
    default:
      register(transcriptObject(wire[0], wire[1]), wire[1]);
      return objectAt(wire[1]);
  }
}

/** In place: the array that `JSON.parse` made is the one that the solution gets. */
export function decodeAll(wires: ToGuest[]): unknown[] {
  const values: unknown[] = wires;
  for (let i = 0; i < wires.length; i++) {
    const wire = wires[i];
    if (typeof wire === 'object') values[i] = decode(wire);
  }
  return values;
}

/** Brings the containers up to date with what the transcript did to them. */
export function receive<Body>(message: HostMessage<Body>): Body {
  if (message.length === 1) return message[0];
  const [body, ...updates] = message;
  for (const [id, how, items] of updates) fill(id, items, how === 'replace');
  return body;
}

function decodeTuple(id: Id, wires: ToGuest[], fields: readonly string[]): object {
  register(wires, id);
  const items = decodeAll(wires);
  for (let i = 0; i < fields.length; i++) {
    if (fields[i] !== 'length') Object.defineProperty(items, String(fields[i]), { value: items[i] });
  }
  return Object.freeze(items);
}

function emptyContainer(form: Exclude<ContainerForm, 'array'>, id: Id): object {
  const watch = newWatch(id);
  if (form === 'object') return orderedObject(watch);
  if (form === 'either') return eitherDict(watch);
  if (form === 'set') {
    const set = new PassedSet();
    PassedSet.watch(set, watch);
    return set;
  }
  const map = new PassedMap();
  PassedMap.watch(map, watch);
  return map;
}

function fill(id: Id, wires: ToGuest[], replacing: boolean): object {
  const container = objectAt(id);
  const items = decodeAll(wires);
  unwatched(id, () => {
    if (replacing) empty(container);
    add(container, items);
  });
  return container;
}

function empty(container: object): void {
  if (Array.isArray(container)) container.length = 0;
  else if (container instanceof Set) container.clear();
  else if (container instanceof Map) (NamedKeysMap.behind(container) ?? container).clear();
  else for (const key of Object.keys(container)) Reflect.deleteProperty(container, key);
}

function add(container: object, items: unknown[]): void {
  if (Array.isArray(container)) {
    for (const item of items) container.push(item);
  } else if (container instanceof Set) {
    for (const item of items) container.add(item);
  } else if (container instanceof Map) {
    const map = NamedKeysMap.behind(container) ?? container;
    for (let i = 0; i < items.length; i += 2) map.set(items[i], items[i + 1]);
  } else {
    for (let i = 0; i < items.length; i += 2) {
      const descriptor = { value: items[i + 1], writable: true, enumerable: true, configurable: true };
      Object.defineProperty(container, String(items[i]), descriptor);
    }
  }
}
