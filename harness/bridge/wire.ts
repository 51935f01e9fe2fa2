/**
 * The JSON that crosses the bridge. Every object has an id, positive if the transcript made it and negative if the
 * solution did. It is spelled out the first time that it crosses, and is `['ref', id]` afterwards.
 */
export type Id = number;

type Scalar = null | boolean | number | string | ['number', string] | ['bigint', string];
type Ref = ['ref', Id];

/** What a dict is for the solution: a `Map`, a plain object, or a `Map` that also answers to brackets. */
export type DictForm = 'map' | 'object' | 'either';
export type ContainerForm = 'array' | 'set' | DictForm;

/** The items of a dict are its keys and values in turn. */
export type ToGuest =
  | Scalar
  | Ref
  | ['undefined']
  | [ContainerForm, Id, ToGuest[]]
  | ['tuple', Id, ToGuest[], fields: readonly string[]]
  | ['callback' | 'iterator' | 'opaque', Id];

/** File, line and column in the compiled code. */
export type Origin = [string, number, number] | null;

export type ToHost =
  | Scalar
  | Ref
  | ['property', string]
  | [Exclude<ContainerForm, 'either'>, Id, ToHost[]]
  | ['function', Id, name: string, Origin]
  | ['class', Id, name: string, Origin, base: ToHost]
  | ['instance', Id, typeName: string, itsClass: ToHost];

/** Attribute names that stand for JavaScript's symbols. */
export const ITERATOR = '@@iterator';

export type Request =
  | ['import', path: string, valueItems: number]
  | ['names', Id]
  | ['get', Id, name: string]
  /** Of a class: the method that its objects have by this name, or `true` for a getter. */
  | ['member', Id, name: string]
  | ['set', Id, name: string, ToGuest]
  | ['delete', Id, name: string]
  | ['call', Id, receiver: Id | null, ToGuest[]]
  | ['next', Id]
  | ['blank', Id]
  | ['read', Id]
  | ['release', Id[]]
  | ['sync'];

/** What the guest asks of the transcript, about the values in its message. Only a call's first few are essential. */
export type Callback = ['call', Id, essential: number] | ['next' | 'get', Id] | ['print', 'out' | 'err'];

/** New contents for a container that the transcript has changed. With `append`, the old items stay. */
export type Update = [Id, 'replace' | 'append', ToGuest[]];

/** Messages are arrays, which QuickJS reads and writes much faster than objects. */
export type HostMessage<Body> = [body: Body, ...updates: Update[]];

export type CallbackReply = ['value', ToGuest] | ['absent'] | ['raised', Id, name: string, message: string];

/** A `GuestMessage` as it travels. What is empty at the end is left off. */
export type GuestWire = [GuestMessage['kind'], values: ToHost[], written?: Id[], kept?: Id[], Thrown?];

export interface GuestMessage {
  /** `absent` is a missing attribute, or the end of an iterator. */
  kind: 'values' | 'absent' | 'thrown';
  values: ToHost[];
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
