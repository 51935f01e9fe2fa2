import type { Program } from './program.ts';
import type { Callbacks, QuickJS } from './quickjs.ts';

/** The name of our own code in the guest's stack traces. */
export const GUEST_FILE = '<docgrade>';

/** A script that gives the source of an ES module standing for a built-in or CommonJS one. */
export function facadeScript(name: string): string {
  return `docgrade.facadeOf(${JSON.stringify(name)})`;
}

interface LoadError {
  name: string;
  message: string;
  site?: { file: string; line: number };
}

/** Gives QuickJS the student's files, and nothing else. Built-in modules are in the image already. */
export class ModuleLoader {
  readonly allowed = new Set<string>();
  private readonly requests = new Map<string, { from: string; specifier: string }>();

  constructor(
    private readonly program: Program,
    private readonly quickjs: QuickJS,
  ) {}

  /** Lets the guest import a file that the transcript asked for. */
  allow(path: string): void {
    this.allowed.add(path);
  }

  resolve(from: string, specifier: string): string {
    if (from === GUEST_FILE) return specifier;
    const path = this.program.resolve(from, specifier);
    if (path !== undefined) {
      this.allow(path);
      return path;
    }
    const name = `node:${specifier.replace(/^node:/, '')}`;
    this.requests.set(name, { from, specifier });
    return name;
  }

  load(name: string): ReturnType<Callbacks['loadModule']> {
    const compiled = this.compiled(name);
    if (!compiled) return throwing(this.notFound(name));
    if (compiled.kind === 'broken') {
      return throwing({ name: 'SyntaxError', message: compiled.message, site: { file: name, line: compiled.line } });
    }
    if (compiled.kind === 'module') {
      const header = compiled.code.includes('import.meta')
        ? `docgrade.describe(import.meta, ${JSON.stringify(name)});`
        : '';
      return { source: `${header}\n${compiled.code}` };
    }
    const facade = this.quickjs.evaluate(facadeScript(name), GUEST_FILE);
    // The guest remembers why a module failed, and throws that again.
    return facade.thrown ? { failure: facadeScript(name) } : { source: facade.text };
  }

  /** If the file is CommonJS, defines it in the guest and says so. */
  defineCommonJs(name: string): boolean {
    const compiled = this.compiled(name);
    if (compiled?.kind !== 'commonjs') return false;
    const script = `docgrade.define(${JSON.stringify(name)}, function (exports, require, module) {\n${compiled.code}\n})`;
    return !this.quickjs.evaluate(script, name).thrown;
  }

  private compiled(name: string) {
    return this.allowed.has(name) ? this.program.file(name)?.compiled : undefined;
  }

  private notFound(name: string): LoadError {
    const { from, specifier } = this.requests.get(name) ?? { from: GUEST_FILE, specifier: name };
    const file = this.allowed.has(from) ? this.program.file(from) : undefined;
    const offsets = [...`'"\``].map((quote) => file?.text.indexOf(quote + specifier + quote) ?? -1);
    const site = file && { file: from, line: file.lineOf(Math.max(0, ...offsets)) };
    return { name: 'ModuleNotFoundError', message: `cannot import '${specifier}': ${whyMissing(specifier)}`, site };
  }
}

function whyMissing(specifier: string): string {
  if (!specifier.startsWith('.')) return 'the sandbox does not have it';
  return specifier.endsWith('.json') ? 'only code can be imported' : 'there is no such file among your solutions';
}

function throwing(failure: LoadError): { failure: string } {
  return { failure: `throw Object.assign(new Error(), ${JSON.stringify(failure)})` };
}
