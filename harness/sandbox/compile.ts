import { createRequire } from 'node:module';
import type { Message, TransformFailure } from 'esbuild';
import { parseSync, type Program as Syntax } from 'oxc-parser';
import { type OxcError, transformSync } from 'oxc-transform';
import { descendantsOf } from './syntax-tree.ts';

export type Compiled = Runnable | Broken;

export interface Runnable {
  kind: 'module' | 'commonjs';
  code: string;
  mappings: string;
}

export interface Broken {
  kind: 'broken';
  message: string;
  line: number;
  /** The file is valid, and it is docgrade that cannot run it. */
  unsupported?: true;
}

type Language = 'js' | 'ts';

/** What oxc passes through and QuickJS cannot read. A mention in a string only costs the slower compiler. */
const NEWER_SYNTAX = /\busing [\p{ID_Start}$_][\p{ID_Continue}$]* (=|of) |^\s*(static )?accessor /mu;
/** oxc does not join the parts of a namespace, and says nothing. */
const NAMESPACE = /\b(namespace|module) +[\p{ID_Continue}$.]+\s*\{/u;
const EMPTY_EXPORT = /^export \{\};$/m;

/** Whatever is not named as JavaScript is TypeScript, `tanks.ts.txt` too. */
function languageOf(path: string): Language {
  return /\.[cm]?js(\.txt)?$/i.test(path) ? 'js' : 'ts';
}

/** The bundles load oxc at its first use. Under the wall clock, a busy machine could cut that short. */
export function loadOxc(): void {
  transformSync('empty.ts', '');
  parseSync('empty.ts', '');
}

export function parseSource(path: string, text: string): Syntax {
  return parseSync(path, text, { lang: languageOf(path), sourceType: 'unambiguous', preserveParens: false }).program;
}

export function parseCompiled({ kind, code }: Runnable): Syntax {
  return parseSync('compiled.js', code, { sourceType: kind }).program;
}

/**
 * Turns a solution file into the JavaScript that QuickJS runs. oxc is fast, and does nearly every file. One that it
 * rejects or warns about goes to esbuild, which is what `tsx` runs and so decides what is valid.
 */
export function compile(path: string, source: string): Compiled {
  // A `#!` line is allowed only at the very top, where the loader's header goes.
  const text = source.replace(/^#!/, '//');
  const lang = languageOf(path);
  const { code, map, errors } = transformSync(path, text, { lang, sourceType: 'unambiguous', sourcemap: true });
  const decorator = /(^|[\s(=])@[\w$(]/.test(withoutComments(code)) && decoratorIn(path, text);
  if (decorator) return decorator;
  const isDoubtful = errors.length > 0 || NEWER_SYNTAX.test(code) || (lang === 'ts' && NAMESPACE.test(text));
  const compiled = isDoubtful ? compileWithEsbuild(text, lang) : runnable(code, map?.mappings ?? '', lang);
  if (compiled.kind === 'module' && importsIntoCommonJs(compiled.code)) {
    const converted = compileWithEsbuild(text, lang, 'cjs');
    if (converted.kind !== 'broken') return converted;
  }
  if (compiled.kind !== 'broken') return compiled;
  const complaints = errors.filter(({ severity }) => severity === 'Error').map((each) => broken(text, each));
  // oxc's wording is the one that the hints know, unless its complaint is one that esbuild forgave.
  return complaints.find(({ line }) => line === compiled.line) ?? (code === '' ? complaints[0] : undefined) ?? compiled;
}

/** Beginners mix `import` with `module.exports`, as `tsx` lets them. */
function importsIntoCommonJs(code: string): boolean {
  return /^(module\.exports|exports\.)/m.test(code) && !/^export\b/m.test(code.replace(EMPTY_EXPORT, ''));
}

const withoutComments = (code: string) => code.replace(/^\s*(\/\/|\/?\*).*/gm, '');

/** Decorators have two incompatible meanings, and only a `tsconfig.json` says which one a student had. */
function decoratorIn(path: string, text: string): Broken | undefined {
  const node = descendantsOf(parseSource(path, text)).find(({ type }) => type === 'Decorator');
  return (
    node && { kind: 'broken', message: 'a decorator', line: lineAfter(text.slice(0, node.start)), unsupported: true }
  );
}

function compileWithEsbuild(text: string, loader: Language, format?: 'cjs'): Compiled {
  const esbuild: typeof import('esbuild') = createRequire(import.meta.url)('esbuild');
  try {
    const supported = { using: false, decorators: false };
    const { code, map } = esbuild.transformSync(text, { loader, format, supported, sourcemap: true, charset: 'utf8' });
    return runnable(code, JSON.parse(map).mappings, loader);
  } catch (failure) {
    const [error]: Message[] = (failure as Partial<TransformFailure>).errors ?? [];
    if (!error?.location) throw failure;
    return { kind: 'broken', message: error.text, line: Math.min(error.location.line, lineAfter(text.trimEnd())) };
  }
}

function runnable(code: string, mappings: string, lang: Language): Runnable {
  const script = code.replace(EMPTY_EXPORT, '');
  // Compiled code has each `import` and `export` at the start of a line, but so may a template or a comment.
  const isModule = () =>
    /^(import|export)[\s{*"]/m.test(script) && parseSync('compiled.js', script).module.hasModuleSyntax;
  const mayBeScript = /\bexports\b/.test(code) || (lang === 'js' && !/\b(await|import\.meta|export)\b/.test(code));
  return mayBeScript && !isModule() ? { kind: 'commonjs', code: script, mappings } : { kind: 'module', code, mappings };
}

function broken(text: string, { message, labels }: OxcError): Broken {
  // Of two labels, as for a name declared twice, the later marks the mistake. Labels count UTF-8 bytes.
  const bytes = Math.max(0, ...labels.map(({ start }) => start));
  return { kind: 'broken', message, line: lineAfter(Buffer.from(text.trimEnd()).subarray(0, bytes).toString()) };
}

const lineAfter = (text: string): number => text.split(/[\n\u2028\u2029]/).length;
