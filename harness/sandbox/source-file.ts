import { LEAST_UPPER_BOUND, originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import type { Program as Syntax } from 'oxc-parser';
import { type Compiled, parseCompiled, parseSource } from './compile.ts';

/** A place in a file, from 1. */
export interface Position {
  line: number;
  column: number;
}

/** Text without a line break, to be put at an offset of the compiled code. */
export interface Insertion {
  at: number;
  text: string;
}

/** The loader puts one line of its own above the compiled code. */
const HEADER_LINES = 1;

/** One file of a solution: its JavaScript, its syntax tree, and the way back from the one to the other. */
export class SourceFile {
  private tree?: Syntax;
  private compiledTree?: Syntax;
  private sourceMap?: TraceMap;
  private starts?: number[];
  private compiledStarts?: number[];
  /** In order. */
  private insertions: Insertion[] = [];

  constructor(
    readonly path: string,
    readonly text: string,
    readonly compiled: Compiled,
  ) {}

  get syntax(): Syntax | undefined {
    if (this.compiled.kind === 'broken') return undefined;
    this.tree ??= parseSource(this.path, this.text);
    return this.tree;
  }

  get compiledSyntax(): Syntax | undefined {
    if (this.compiled.kind === 'broken') return undefined;
    this.compiledTree ??= parseCompiled(this.compiled);
    return this.compiledTree;
  }

  /** Adds to the code that the sandbox will run, which must have the compiled code's offsets. Positions allow for it. */
  insert(code: string, insertions: Insertion[]): string {
    this.insertions = insertions.toSorted((a, b) => a.at - b.at);
    const pieces = this.insertions.map(({ at, text }, index, all) => code.slice(all[index - 1]?.at ?? 0, at) + text);
    return pieces.join('') + code.slice(this.insertions.at(-1)?.at ?? 0);
  }

  /** Where the code that the sandbox runs at `generated` was written. */
  originalPosition(generated: Position): Position | undefined {
    if (generated.line <= HEADER_LINES) return undefined;
    return this.originalPositionAt(this.compiledOffsetOf(generated));
  }

  /** Where the compiled code at an offset was written. */
  originalPositionAt(offset: number): Position | undefined {
    if (this.compiled.kind === 'broken') return undefined;
    this.sourceMap ??= new TraceMap({ version: 3, names: [], sources: [this.path], mappings: this.compiled.mappings });
    const index = this.compiledLineStarts.findLastIndex((start) => start <= offset);
    const place = { line: index + 1, column: offset - (this.compiledLineStarts[index] ?? 0) };
    let found = originalPositionFor(this.sourceMap, { ...place, bias: LEAST_UPPER_BOUND });
    if (found.line === null) found = originalPositionFor(this.sourceMap, place);
    return found.line === null ? undefined : { line: found.line, column: found.column + 1 };
  }

  /** The rest of the line of compiled code that the sandbox runs at `generated`. */
  codeAt(generated: Position): string {
    if (this.compiled.kind === 'broken' || generated.line <= HEADER_LINES) return '';
    return this.compiled.code.slice(this.compiledOffsetOf(generated)).split('\n', 1)[0] ?? '';
  }

  offsetOf({ line, column }: Position): number {
    return (this.lineStarts[line - 1] ?? 0) + column - 1;
  }

  lineOf(offset: number): number {
    return this.lineStarts.findLastIndex((start) => start <= offset) + 1;
  }

  private compiledOffsetOf({ line, column }: Position): number {
    const index = Math.min(line - HEADER_LINES, this.compiledLineStarts.length) - 1;
    const [start = 0, next = Number.POSITIVE_INFINITY] = this.compiledLineStarts.slice(index, index + 2);
    let offset = start + Math.max(0, column - 1);
    for (const { at, text } of this.insertions) {
      if (start <= at && at < Math.min(offset, next)) offset = Math.max(at, offset - text.length);
    }
    return Math.min(offset, next - 1);
  }

  private get lineStarts(): number[] {
    this.starts ??= lineStartsIn(this.text);
    return this.starts;
  }

  private get compiledLineStarts(): number[] {
    this.compiledStarts ??= lineStartsIn(this.compiled.kind === 'broken' ? '' : this.compiled.code);
    return this.compiledStarts;
  }
}

function lineStartsIn(text: string): number[] {
  return [0, ...Array.from(text.matchAll(/[\n\u2028\u2029]/g), (end) => end.index + 1)];
}
