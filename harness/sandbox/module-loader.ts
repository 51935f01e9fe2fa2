import type { Frame } from './frames.ts';
import { NAMESPACE_OF } from './guest-names.ts';
import { instrument } from './instrument.ts';
import { link } from './linking.ts';
import { nodeMembersBehind } from './node-members.ts';
import type { Program } from './program.ts';
import type { Callbacks, QuickJS } from './quickjs.ts';
import type { SourceFile } from './source-file.ts';
import { descendantsOf } from './syntax-tree.ts';

/** The name of our own code in the guest's stack traces. */
export const GUEST_FILE = '<docgrade>';

/** A script that gives the source of an ES module standing for a built-in or CommonJS one. */
export function facadeScript(name: string): string {
  return `docgrade.facadeOf(${JSON.stringify(name)})`;
}

/** The solution is valid, and docgrade cannot run it. That is our fault, so it gets no mark. */
export class CannotRun extends Error {}

interface LoadError {
  name: string;
  message: string;
  site?: Frame;
}

/** A file as the sandbox runs it, with a script to run before it. */
interface Prepared {
  code: string;
  setUp: string;
}

/** Node's modules that only compute, and that the sandbox lacks. To import one that reaches outside is a mistake. */
const HARMLESS_MODULES = /^(node:)?(async_hooks|constants|punycode|querystring|string_decoder|util\/types|v8|zlib)$/;

const preparedFiles = new WeakMap<SourceFile, Prepared | LoadError>();
let filesInstrumented = 0;

/** Gives QuickJS the student's files, and nothing else. Built-in modules are in the image already. */
export class ModuleLoader {
  readonly allowed = new Set<string>();
  /** Set when the guest has asked for something valid that docgrade cannot run. */
  private refusal?: CannotRun;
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
    if (from === GUEST_FILE || from.startsWith(NAMESPACE_OF)) return specifier;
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
    if (name.startsWith(NAMESPACE_OF)) {
      return { source: `export * as namespace from ${JSON.stringify(name.slice(NAMESPACE_OF.length))};` };
    }
    const file = this.file(name);
    if (file?.compiled.kind === 'commonjs') {
      const facade = this.quickjs.evaluate(facadeScript(name), GUEST_FILE);
      // The guest remembers why a module failed, and throws that again.
      return facade.thrown ? { failure: facadeScript(name) } : { source: facade.text };
    }
    const code = file ? this.setUp(file) : this.notFound(name);
    if (typeof code !== 'string') return { failure: throwing(code) };
    return { source: `${headerFor(name, code)}\n${code}` };
  }

  /** If the file is CommonJS, defines it in the guest and says so. */
  defineCommonJs(name: string): boolean {
    const file = this.file(name);
    if (file?.compiled.kind !== 'commonjs') return false;
    const factory = `function (exports, require, module) {\n${this.setUp(file)}\n}`;
    const script = `docgrade.define(${JSON.stringify(name)}, ${factory})`;
    const { text, thrown } = this.quickjs.evaluate(script, name);
    // QuickJS finds a few mistakes that the compiler lets through, such as one in a regular expression.
    const error = { name: 'SyntaxError', message: text.replace(/^SyntaxError: /, '') };
    if (thrown) this.quickjs.evaluate(`docgrade.define(${JSON.stringify(name)}, () => { ${throwing(error)} })`, name);
    return true;
  }

  refuse(what: string, site?: Frame): void {
    const place = site ? `, at ${site.file}:${site.line}` : '';
    this.refusal ??= new CannotRun(`docgrade cannot run ${what}${place}`);
  }

  /** Gives, once, the refusal that a request has met. Its answer may tell of a name that only our Node module lacks. */
  takeRefusal(answer: string): CannotRun | undefined {
    for (const { module, name, site } of nodeMembersBehind(answer, this.program)) {
      const lacks = this.quickjs.evaluate(`docgrade.lacks("node:${module}", "${name}")`, GUEST_FILE).text === 'true';
      if (lacks) this.refuse(`${name} of 'node:${module}'`, site);
    }
    const { refusal } = this;
    this.refusal = undefined;
    return refusal;
  }

  private file(name: string): SourceFile | undefined {
    return this.allowed.has(name) ? this.program.file(name) : undefined;
  }

  /** Makes the guest ready for a file, and gives its code. */
  private setUp(file: SourceFile): string | LoadError {
    const { path, compiled } = file;
    if (compiled.kind === 'broken' && compiled.unsupported)
      this.refuse(compiled.message, { file: path, line: compiled.line });
    const prepared = preparedFiles.get(file) ?? prepare(file, this.program);
    preparedFiles.set(file, prepared);
    if (!('code' in prepared)) return prepared;
    if (prepared.setUp) this.quickjs.evaluate(prepared.setUp, GUEST_FILE);
    return prepared.code;
  }

  private notFound(name: string): LoadError {
    const { from, specifier } = this.requests.get(name) ?? { from: GUEST_FILE, specifier: name };
    const file = this.file(from);
    const site = file && { file: from, line: lineOfImport(file, specifier) };
    const isValid = HARMLESS_MODULES.test(specifier) || this.program.mayHaveJson(from, specifier);
    if (site && isValid) this.refuse(`an import of '${specifier}'`, site);
    return { name: 'ModuleNotFoundError', message: `cannot import '${specifier}': ${whyMissing(specifier)}`, site };
  }
}

/** One line that gives an ES module what Node gives it, and the `require` that `tsx` does. */
function headerFor(path: string, code: string): string {
  const name = JSON.stringify(path);
  const meta = code.includes('import.meta') ? `docgrade.describe(import.meta, ${name});` : '';
  const onlyCallsRequire = /\brequire\(/.test(code) && !/function require\b|\brequire\b(?![(.])/.test(code);
  return onlyCallsRequire ? `${meta} const require = docgrade.requireFor(${name});` : meta;
}

function prepare(file: SourceFile, program: Program): Prepared | LoadError {
  const { path, compiled } = file;
  if (compiled.kind === 'broken') {
    return { name: 'SyntaxError', message: compiled.message, site: { file: path, line: compiled.line } };
  }
  const code = link(file, compiled.code, program);
  if (typeof code !== 'string') {
    const { name, node } = code.missing;
    const site = { file: path, line: file.originalPositionAt(node.start)?.line ?? 1 };
    return { name: 'SyntaxError', message: `Could not find export '${name}' in module '${code.from}'`, site };
  }
  // Keeping `RegExp.$1` up to date slows every match, so it is done only for code that may read it.
  const setUp = /\bRegExp\b(?!\()/.test(code) ? 'docgrade.keepLastMatch();' : '';
  const syntax = program.rules.length > 0 && file.compiledSyntax;
  if (!syntax) return { code, setUp };
  const names = new Set(program.rules.flatMap(({ caller, callee }) => [...caller.split('.'), ...callee.split('.')]));
  const recording = instrument(syntax, names, filesInstrumented++);
  return { code: file.insert(code, recording.insertions), setUp: setUp + recording.setUp };
}

function lineOfImport(file: SourceFile, specifier: string): number {
  const nodes = file.compiledSyntax ? descendantsOf(file.compiledSyntax) : [];
  const sources = nodes.flatMap((node) => ('source' in node && node.source) || []);
  const literal = [...sources, ...nodes].find((node) => node.type === 'Literal' && node.value === specifier);
  return (literal && file.originalPositionAt(literal.start)?.line) ?? 1;
}

const throwing = (error: LoadError): string => `throw Object.assign(new Error(), ${JSON.stringify(error)})`;

function whyMissing(specifier: string): string {
  return specifier.startsWith('.') ? 'there is no such file among your solutions' : 'the sandbox does not have it';
}
