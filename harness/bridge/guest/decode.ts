import type { ContainerForm, HostMessage, Id, ToGuest, TranscriptObject, Update } from '../wire.ts';
import { eitherDict, NamedKeysMap } from './either-dict.ts';
import { orderedObject } from './ordered-object.ts';
import { PassedMap, PassedSet } from './passed-collections.ts';
import { objectAt, register } from './registry.ts';
import { transcriptObject } from './transcript-objects.ts';
import { decodeValue } from './values.ts';
import { newWatch, unwatched } from './watch.ts';

/** An array's `splice` takes the new items as arguments, on the stack. */
const MOST_ARGUMENTS = 4096;

/** Makes the message's new objects, brings older ones up to date with the transcript's changes, and gives its body. */
export function receive<Body>(message: HostMessage<Body>): Body {
  if (message[1]) build(message[1]);
  message[2]?.forEach(update);
  return message[0];
}

/** `holder` is the container that the value is an item of. */
export function decode(wire: ToGuest, holder?: Id): unknown {
  if (typeof wire !== 'object' || wire === null) return wire;
  if (wire.length === 1) return wire[0] === 'undefined' ? undefined : objectAt(wire[0]);
  if (wire[0] === 'value') return decodeValue(wire[1], wire[2], wire[3], holder);
  return wire[0] === 'number' ? Number(wire[1]) : BigInt(wire[1]);
}

/** In place: the array that `JSON.parse` made is the one that the solution gets. */
export function decodeAll(wires: ToGuest[], holder?: Id): unknown[] {
  const values: unknown[] = wires;
  for (let i = 0, { length } = wires; i < length; i++) {
    const wire = wires[i];
    if (typeof wire === 'object') values[i] = decode(wire, holder);
  }
  return values;
}

/** Every object exists before any is filled, and a tuple is whole before it serves as a key. */
function build(objects: TranscriptObject[]): void {
  const keyed: Update[] = [];
  for (const object of objects) {
    const id = object[1];
    if (object[0] === 'tuple') register(object[2], id);
    else if (object[0] === 'array') register(new Proxy(object[2], newWatch(id)), id);
    else if (object.length === 2) register(transcriptObject(object[0], id), id);
    else {
      register(emptyContainer(object[0], id), id);
      keyed.push([id, 'add', object[2]]);
    }
  }
  for (const object of objects) {
    if (object[0] === 'array') decodeAll(object[2], object[1]);
    else if (object[0] === 'tuple')
      Object.freeze(object[3] ? named(decodeAll(object[2]), object[3]) : decodeAll(object[2]));
  }
  keyed.forEach(update);
}

function named(items: unknown[], fields: readonly string[]): unknown[] {
  fields.forEach((field, index) => {
    if (field !== 'length') Object.defineProperty(items, field, { value: items[index] });
  });
  return items;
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

function update(change: Update): void {
  const id = change[0];
  const container = objectAt(id);
  const items = decodeAll(change[2], id);
  unwatched(id, () => {
    if (change[1] === 'splice') return splice(container as unknown[], change[3], change[4], items);
    if (change[1] === 'replace') empty(container);
    add(container, items);
  });
}

function splice(array: unknown[], start: number, removed: number, items: unknown[]): void {
  for (let done = 0; done === 0 || done < items.length; done += MOST_ARGUMENTS) {
    array.splice(start + done, done === 0 ? removed : 0, ...items.slice(done, done + MOST_ARGUMENTS));
  }
}

function empty(container: object): void {
  if (container instanceof Set) container.clear();
  else if (container instanceof Map) (NamedKeysMap.behind(container) ?? container).clear();
  else for (const key of Object.keys(container)) Reflect.deleteProperty(container, key);
}

function add(container: object, items: unknown[]): void {
  if (container instanceof Map) {
    const map = NamedKeysMap.behind(container) ?? container;
    // A `PassedMap` adds nothing to `set` for text and numbers but two calls, which would be most of the cost.
    const setPlain = map === container && map instanceof PassedMap ? Map.prototype.set : map.set;
    for (let i = 0; i < items.length; i += 2) {
      const key = items[i];
      if (typeof key !== 'object') setPlain.call(map, key, items[i + 1]);
      // A `TupleMap` would copy a `Date` that is not frozen, and the copy would not go back as the transcript's own.
      else map.set(key instanceof Date ? Object.freeze(key) : key, items[i + 1]);
    }
  } else if (container instanceof Set) {
    for (const item of items) container.add(item);
  } else {
    for (let i = 0; i < items.length; i += 2) {
      const descriptor = { value: items[i + 1], writable: true, enumerable: true, configurable: true };
      Object.defineProperty(container, String(items[i]), descriptor);
    }
  }
}
