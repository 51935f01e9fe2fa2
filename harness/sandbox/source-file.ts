import { LEAST_UPPER_BOUND, originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { parseSync, type Program as Syntax } from 'oxc-parser';
import { type OxcError, transformSync } from 'oxc-transform';
import type { Limits } from '../support/index.ts';
import { DEEPEST_NESTING, tooDeepAt } from './nesting.ts';

/** A place in a file, from 1. */
export interface Position {
  line: number;
  column: number;
}

export type Compiled =
  { kind: 'module' | 'commonjs'; code: string; mappings: string } | { kind: 'broken'; message: string; line: number };

/** The loader puts one line of its own above the compiled code. */
const HEADER_LINES = 1;

/** One file of a solution: its JavaScript, its syntax tree, and the way back from the one to the other. */
export class SourceFile {
  readonly compiled: Compiled;
  private tree?: Syntax;
  private sourceMap?: TraceMap;
  private starts?: number[];

  constructor(
    readonly path: string,
    readonly text: string,
    limits: Limits,
  ) {
    this.compiled =
      Buffer.byteLength(text) > limits.sourceKb * 1024
        ? { kind: 'broken', message: `the file is larger than the source size limit of ${limits.sourceKb} KB`, line: 1 }
        : this.compile();
  }

  get syntax(): Syntax | undefined {
    if (this.compiled.kind === 'broken') return undefined;
    this.tree ??= parseSync(this.path, this.text, { ...this.dialect, preserveParens: false }).program;
    return this.tree;
  }

  /** Where the code that the sandbox runs at `generated` was written. */
  originalPosition(generated: Position): Position | undefined {
    if (this.compiled.kind === 'broken' || generated.line <= HEADER_LINES) return undefined;
    this.sourceMap ??= new TraceMap({ version: 3, names: [], sources: [this.path], mappings: this.compiled.mappings });
    const place = { line: generated.line - HEADER_LINES, column: Math.max(0, generated.column - 1) };
    let found = originalPositionFor(this.sourceMap, { ...place, bias: LEAST_UPPER_BOUND });
    if (found.line === null) found = originalPositionFor(this.sourceMap, place);
    return found.line === null ? undefined : { line: found.line, column: found.column + 1 };
  }

  /** The rest of the line that the sandbox runs at `generated`. */
  codeAt({ line, column }: Position): string {
    if (this.compiled.kind === 'broken') return '';
    return this.compiled.code.split('\n', line)[line - HEADER_LINES - 1]?.slice(column - 1) ?? '';
  }

  offsetOf({ line, column }: Position): number {
    return (this.lineStarts[line - 1] ?? 0) + column - 1;
  }

  lineOf(offset: number): number {
    return this.lineStarts.findLastIndex((start) => start <= offset) + 1;
  }

  private get lineStarts(): number[] {
    this.starts ??= [0, ...Array.from(this.text.matchAll(/[\n\u2028\u2029]/g), (end) => end.index + 1)];
    return this.starts;
  }

  /** Whatever is not named as JavaScript is TypeScript, `tanks.ts.txt` too. */
  private get dialect() {
    return { lang: /\.[cm]?js(\.txt)?$/i.test(this.path) ? 'js' : 'ts', sourceType: 'unambiguous' } as const;
  }

  private compile(): Compiled {
    const tooDeep = tooDeepAt(this.text);
    if (tooDeep !== undefined) {
      const message = `the code is nested too deeply: the nesting limit is ${DEEPEST_NESTING} levels`;
      return { kind: 'broken', message, line: this.lineOf(tooDeep) };
    }
    // A `#!` line is allowed only at the very top, where the loader's header goes.
    const text = this.text.replace(/^#!/, '//');
    const { code, map, errors } = transformSync(this.path, text, { ...this.dialect, sourcemap: true });
    const error = errors.find(({ severity }) => severity === 'Error');
    if (error) return { kind: 'broken', message: error.message, line: this.lineOfError(error) };
    // Compiled code has each `import` and `export` at the start of a line.
    const commonJs = /\bexports\b/.test(code) && !/^(import|export)[\s{*"]/m.test(code.replace(/^export \{\};$/m, ''));
    if (!commonJs) return { kind: 'module', code, mappings: map?.mappings ?? '' };
    return { kind: 'commonjs', code: code.replace(/^export \{\};$/m, ''), mappings: map?.mappings ?? '' };
  }

  private lineOfError({ labels }: OxcError): number {
    // Of two labels, as for a name declared twice, the later marks the mistake. Labels count UTF-8 bytes.
    const bytes = Math.max(0, ...labels.map(({ start }) => start));
    return this.lineOf(Buffer.from(this.text.trimEnd()).subarray(0, bytes).toString().length);
  }
}
