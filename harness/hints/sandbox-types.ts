import * as studentLib from '../student-lib/index.ts';
import { EXCEPTION_BASES } from '../support/index.ts';

/** For `tsconfig.json`: the language as the sandbox has it, with nothing taken from installed packages. */
export const COMPILER_OPTIONS = {
  target: 'ESNext',
  lib: ['ES2024', 'ESNext.Array', 'ESNext.Collection', 'ESNext.Disposable', 'ESNext.Iterator'],
  module: 'Preserve',
  moduleDetection: 'force',
  types: [],
  strict: true,
  allowJs: true,
  allowImportingTsExtensions: true,
  noEmit: true,
};

/** `TypeError` is JavaScript's own, and so is the base of them all. */
const exceptions = Object.entries(EXCEPTION_BASES)
  .filter(([name]) => name in studentLib && name !== 'TypeError')
  .map(([name, base]) => `  export class ${name} extends ${base in studentLib ? base : 'Error'} {}`);

/** What the sandbox has and few exercises need. An editor accepts any use of these. */
const UNTYPED = {
  modules: `assert assert/strict buffer console crypto events module os path path/posix perf_hooks process readline
    readline/promises stream stream/promises timers timers/promises url util`,
  globals: `Buffer TextDecoder TextEncoder URL __dirname __filename atob btoa clearImmediate clearInterval
    clearTimeout crypto global performance queueMicrotask setImmediate setInterval setTimeout`,
  fs: `access accessSync appendFile close constants copyFile createReadStream createWriteStream exists fstat
    fstatSync fsync fsyncSync ftruncate ftruncateSync lstat lstatSync mkdir mkdtemp mkdtempSync open read readFile
    readdir realpath realpathSync rename rm rmdir rmdirSync stat truncate truncateSync unlink write writeFile`,
  fsPromises:
    'access constants copyFile lstat mkdir mkdtemp open readdir realpath rename rm rmdir stat truncate unlink',
};

const lineForEach = (names: string, line: (name: string) => string): string => names.split(/\s+/).map(line).join('\n');
const untypedExports = (names: string): string => lineForEach(names, (name) => `  export const ${name}: any;`);

/** What a solution can use beyond the language, as a declaration file that needs no package installed. */
export const SANDBOX_TYPES = `// Tells your editor what a solution can use. There is no need to change it.

declare module 'docgrade/python' {
  /** Rounds as Python does: a tie goes to the even digit. */
  export function round(x: number, digits?: number): number;
  /** A number as Python writes a float: 46 gives '46.0'. */
  export function formatFloat(x: number): string;
  /** For sort(): orders numbers, strings and arrays as Python does. */
  export function compare(a: unknown, b: unknown): number;
  /** A Map whose array keys compare by value, as tuples do in a dict. */
  export class TupleMap<K, V> extends Map<K, V> {
    constructor(entries?: Iterable<readonly [K, V]> | null);
  }
  /** For a method such as __eq__ to return, when it does not know the other operand. */
  export const NotImplemented: unique symbol;
  export interface Duration {
    weeks?: number;
    days?: number;
    hours?: number;
    minutes?: number;
    seconds?: number;
    milliseconds?: number;
    microseconds?: number;
  }
  /** Python's timedelta. As a number, it is in milliseconds. */
  export class Timedelta {
    readonly days: number;
    readonly seconds: number;
    readonly microseconds: number;
    total_seconds(): number;
    valueOf(): number;
  }
  export function timedelta(duration?: Duration): Timedelta;
  export interface TimeOfDay {
    hour?: number;
    minute?: number;
    second?: number;
    microsecond?: number;
  }
  /** Python's time. */
  export class Time {
    readonly hour: number;
    readonly minute: number;
    readonly second: number;
    readonly microsecond: number;
    valueOf(): number;
  }
  export function time(fields?: TimeOfDay): Time;
  export const TypeError: TypeErrorConstructor;
${exceptions.join('\n')}
}

declare module 'node:fs' {
  export type Encoding = string | { encoding: string; flag?: string };
  export type WriteOptions = string | { encoding?: string; flag?: string };
  export function readFileSync(file: string | number, encoding: Encoding): string;
  export function readFileSync(file: string | number): Buffer;
  export function writeFileSync(file: string | number, data: string | Uint8Array, options?: WriteOptions): void;
  export function appendFileSync(file: string | number, data: string | Uint8Array, options?: WriteOptions): void;
  export function existsSync(path: string): boolean;
  export function statSync(path: string): { size: number; isFile(): boolean; isDirectory(): boolean };
  export function readdirSync(path: string): string[];
  export function mkdirSync(path: string, options?: { recursive?: boolean }): void;
  export function copyFileSync(from: string, to: string): void;
  export function renameSync(from: string, to: string): void;
  export function unlinkSync(path: string): void;
  export function rmSync(path: string, options?: { force?: boolean; recursive?: boolean }): void;
  export function openSync(path: string, flags?: string): number;
  export function readSync(fd: number, into: Uint8Array, offset?: number, length?: number, at?: number | null): number;
  export function writeSync(fd: number, data: string | Uint8Array): number;
  export function closeSync(fd: number): void;
  export * as promises from 'node:fs/promises';
${untypedExports(UNTYPED.fs)}
}

declare module 'node:fs/promises' {
  import type { Encoding, WriteOptions } from 'node:fs';
  export function readFile(file: string, encoding: Encoding): Promise<string>;
  export function readFile(file: string): Promise<Buffer>;
  export function writeFile(file: string, data: string | Uint8Array, options?: WriteOptions): Promise<void>;
  export function appendFile(file: string, data: string | Uint8Array, options?: WriteOptions): Promise<void>;
${untypedExports(UNTYPED.fsPromises)}
}

declare module 'fs' {
  export * from 'node:fs';
}

declare module 'fs/promises' {
  export * from 'node:fs/promises';
}

interface Buffer extends Uint8Array {
  toString(encoding?: string): string;
}

interface ImportMeta {
  url: string;
  dirname: string;
  filename: string;
  [other: string]: any;
}

declare const console: { log(...values: unknown[]): void; error(...values: unknown[]): void; [other: string]: any };
declare const process: { exit(code?: number): never; stdout: { write(text: string): boolean }; [other: string]: any };
declare function require(name: string): any;
declare function structuredClone<T>(value: T): T;

// These are there too, without types.
${lineForEach(UNTYPED.modules, (name) => `declare module '${name}';\ndeclare module 'node:${name}';`)}
${lineForEach(UNTYPED.globals, (name) => `declare const ${name}: any;`)}
`;
