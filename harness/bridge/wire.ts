/**
 * The JSON that crosses the bridge. Every object has an id, positive if the transcript made it and negative if the
 * solution did. A message lists the objects that cross for the first time, and values name them by id, so the JSON is
 * flat however deeply they nest.
 */
export type Id = number;

type Ref = [Id];
type Scalar = null | boolean | number | string | ['number', string] | ['bigint', string];

/** The numbers that make up a value of one of the types in `crossings.ts`. */
export type Fields = Record<string, number>;

/** What a dict is for the solution: a `Map`, a plain object, or a `Map` that also answers to brackets. */
export type DictForm = 'map' | 'object' | 'either';
export type ContainerForm = 'array' | 'set' | DictForm;

export type ToGuest = Scalar | Ref | ['undefined'] | ['value', name: string, Fields, Id];
export type ToHost = Scalar | Ref | ['property', string] | ['value', name: string, Fields];

/** The items of a dict are its keys and values in turn. */
export type TranscriptObject =
  | [ContainerForm, Id, ToGuest[]]
  | ['tuple', Id, ToGuest[], fieldNames?: readonly string[]]
  | ['callback' | 'iterator' | 'opaque', Id];

/** File, line and column in the compiled code. */
export type Origin = [string, number, number] | null;

/** A class is listed after its base, and before its instances. */
export type SolutionObject =
  | [Exclude<ContainerForm, 'either'>, Id, ToHost[]]
  /** A plain object with methods or getters. It stays in the sandbox, and is read only if it is used as a dict. */
  | ['methods', Id]
  | ['function', Id, name: string, Origin, length: number]
  | ['class', Id, name: string, Origin, base: Ref | null]
  | ['instance', Id, typeName: string, itsClass: Ref | null]
  /** A value with no Python form. */
  | ['foreign', Id, typeName: string];

/** Attribute names that stand for JavaScript's symbols. */
export const ITERATOR = '@@iterator';

export type Request =
  | ['import', path: string, valueItems: number]
  | ['names', Id]
  | ['get', Id, name: string]
  /** Of a class: what its objects inherit by this name. */
  | ['member', Id, name: string]
  | ['set', Id, name: string, ToGuest]
  | ['delete', Id, name: string]
  | ['call', Id, receiver: Id | null, ToGuest[]]
  | ['new', Id, ToGuest[]]
  | ['next', Id]
  | ['blank', Id]
  /** Of a container: all its items, their number, or the one at a position or key. */
  | ['read', Id]
  | ['length', Id]
  | ['item', Id, key: string | number]
  | ['release', Id[]]
  | ['sync'];

/** What the guest asks of the transcript, about the values in its message. Only a call's first few are essential. */
export type CallbackRequest = ['call', Id, essential: number] | ['next' | 'get', Id] | ['print', 'out' | 'err'];

/** The transcript's change to a container: `splice` for an array, and for the others new items or all of them. */
export type Update = [Id, 'splice', ToGuest[], start: number, removed: number] | [Id, 'add' | 'replace', ToGuest[]];

/** Messages are arrays, which QuickJS reads and writes much faster than objects. */
export type HostMessage<Body> = [body: Body, objects?: TranscriptObject[], updates?: Update[]];

export type CallbackReply = ['value', ToGuest] | ['absent'] | ['raised', Id, name: string, message: string];

/** A `GuestMessage` as it travels. What is empty at the end is left off. */
export type GuestWire = [GuestMessage['kind'], ToHost[], SolutionObject[]?, written?: Id[], kept?: Id[], Thrown?];

export interface GuestMessage {
  /** `absent` is a missing attribute, or the end of an iterator. */
  kind: 'values' | 'absent' | 'thrown';
  values: ToHost[];
  objects: SolutionObject[];
  thrown?: Thrown;
  /** The transcript's containers that the solution has changed since they were last read. */
  written: Id[];
  /** Those of the containers first sent here that the solution still holds, and so may change later. */
  kept: Id[];
}

/** With a thrown error, `values` holds the error itself, or else whatever was thrown. */
export interface Thrown {
  name: string;
  message: string;
  stack: string;
  /** Node's, as `ENOENT`, with the file that it is about. */
  code?: string;
  path?: string;
  /** Where a file failed to load, as written. */
  site?: { file: string; line: number };
  /** Set if it began as the transcript's exception in a callback. */
  raised?: Id;
}

/** What the guest notices the solution doing, for a hint. */
export const PITFALLS = ['numbersSortedAsText', 'digitsSortedAsText', 'mapUsedAsObject'] as const;
export type Pitfall = (typeof PITFALLS)[number];
