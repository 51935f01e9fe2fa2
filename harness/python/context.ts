import type { Host, PythonVersion } from './host.ts';
import { Unsupported } from './syntax/errors.ts';
import { CodePointCache } from './text/code-points.ts';
import type { TypeDefinition } from './values/definition.ts';
import { error, type PyException } from './values/exception.ts';
import type { PyObject, Value } from './values/object.ts';
import type { PyType } from './values/type.ts';

const RECURSION_LIMIT = 1000;
/** From 3.12 on, comparing and showing nested containers have a limit of their own. */
const C_RECURSION_LIMIT = 10_000;
/** Building values costs steps too, so the step limit also bounds the total size of many small values. */
const BYTES_A_STEP = 16;
const SCALAR_BYTES = 48;
const OBJECT_BYTES = 192;

/** The state of one interpreter. Every operation takes it first, as `cx`. */
export class Context {
  readonly codePoints = new CodePointCache();
  /** The containers whose `repr` is under way, so that a cycle shows as `...`. */
  readonly beingShown = new Set<PyObject>();
  /** The exception that the innermost `except` block is handling. */
  handling: PyException | undefined;
  /** The line of the example that is running, from 1. */
  line = 1;
  /**
   * The first version after the host's that would have done something else so far. A transcript that fails may have
   * been recorded on it, so it deserves another run as that version.
   */
  laterPython: PythonVersion | undefined;
  #stepsLeft: number;
  #depth = 0;
  /** The host's answers by pattern, since a loop may ask at every turn. */
  readonly #mentioned = new Map<string, boolean>();
  readonly #addresses = new WeakMap<PyObject, number>();
  readonly #scalarAddresses = new Map<Value, number>();
  #nextAddress = 0x7f0000000000;

  constructor(
    readonly host: Host,
    /** The constructors and methods of the built-in types, which values cannot import: they are built on values. */
    readonly definitions: ReadonlyMap<PyType, TypeDefinition>,
  ) {
    this.#stepsLeft = host.steps;
  }

  get stepsLeft(): number {
    return this.#stepsLeft;
  }

  /** Whether to behave as CPython does from this version on. Ask only when the answer makes a difference. */
  since(version: PythonVersion): boolean {
    if (version <= (this.host.python ?? 11)) return true;
    if (!this.laterPython || version < this.laterPython) this.laterPython = version;
    return false;
  }

  /** Whether the transcript has this pattern in an example, as far as the host can tell. */
  mentions(sign: RegExp): boolean {
    const answer = this.#mentioned.get(sign.source) ?? this.host.mentions?.(sign) ?? true;
    this.#mentioned.set(sign.source, answer);
    return answer;
  }

  /**
   * For Python that we lack and that a solution's wrong value can lead to, such as the root of a negative number.
   * A transcript that means to use it shows some `sign` of that, and is refused. In any other this returns, and the
   * caller goes on with a result that is near enough to CPython's for the wrong answer to fail.
   */
  refuseIfMeant(construct: string, sign: RegExp): void {
    if (this.mentions(sign)) throw new Unsupported(construct);
  }

  beginExample(): void {
    this.#stepsLeft = this.host.steps;
    this.#depth = 0;
    this.beingShown.clear();
    this.line = 1;
  }

  spend(steps: number): void {
    this.#stepsLeft -= steps;
    if (this.#stepsLeft < 0) this.host.overrun('steps');
  }

  /** Call before a value grows to this size. */
  checkSize(bytes: number): void {
    if (bytes > this.host.memoryBytes) this.host.overrun('memoryMb');
  }

  /** Call before building or scanning this many bytes. */
  allocate(bytes: number): void {
    this.checkSize(bytes);
    this.spend(bytes / BYTES_A_STEP);
  }

  /** Pays for an item that a container keeps alive, since it may have been made for that alone. */
  keep(item: Value): void {
    this.allocate(typeof item === 'object' && item !== null ? OBJECT_BYTES : SCALAR_BYTES);
  }

  /** Runs one level of a recursion. `where` ends the message of the `RecursionError`, if CPython recurses in C. */
  nested<T>(where: string, work: () => T): T {
    if (this.#depth >= RECURSION_LIMIT && !(where !== '' && this.#depth < C_RECURSION_LIMIT && this.since(12)))
      throw error('RecursionError', `maximum recursion depth exceeded${where}`);
    this.#depth++;
    try {
      return work();
    } finally {
      this.#depth--;
    }
  }

  /** A made-up address, the same for a value throughout a transcript and from one run to the next. */
  addressOf(value: Value): number {
    const known = this.#knownAddress(value);
    if (known !== undefined) return known;
    this.#nextAddress += 0x40;
    if (typeof value === 'object' && value !== null) this.#addresses.set(value, this.#nextAddress);
    else this.#scalarAddresses.set(value, this.#nextAddress);
    return this.#nextAddress;
  }

  hasAddress(value: Value): boolean {
    return this.#knownAddress(value) !== undefined;
  }

  #knownAddress(value: Value): number | undefined {
    return typeof value === 'object' && value !== null ? this.#addresses.get(value) : this.#scalarAddresses.get(value);
  }
}
