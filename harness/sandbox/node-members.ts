// Tells a crash on something that Node has and the sandbox lacks, which is our fault, from a mistake of the student's.
import { type Frame, framesIn, framesOfBadImport } from './frames.ts';
import type { Program } from './program.ts';
import type { SourceFile } from './source-file.ts';

export interface NodeMember {
  module: string;
  name: string;
  site: Frame;
}

const BAD_IMPORT = /Could not find export '(\w+)' in module 'node:([\w/]+)'/;
/** In compiled code, a module bound to a name or taken apart. */
const BINDING =
  /(?:import (?:\* as )?(\w+)(?:, \{[^}]*\})? from |(?:\b(\w+)|\{([^{}]*)\}) = require\()"(?:node:)?([\w/]+)"/g;
const GLOBAL_MODULES = ['console', 'process'];

/** The members of Node's real modules that the guest's answer may have failed for. */
export function nodeMembersBehind(answer: string, program: Program): NodeMember[] {
  const found = answer.startsWith('["thrown"')
    ? [...badImportIn(answer, program), ...usedAtCrash(answer, program)]
    : [];
  return found.filter(({ module, name }) => name in (process.getBuiltinModule(module) ?? {}));
}

function badImportIn(answer: string, program: Program): NodeMember[] {
  const [message, name = '', module = ''] = BAD_IMPORT.exec(answer) ?? [];
  const [site] = message ? framesOfBadImport(message, program) : [];
  return site ? [{ module, name, site }] : [];
}

function usedAtCrash(answer: string, program: Program): NodeMember[] {
  const stack = answer.slice(answer.lastIndexOf('"stack":"') + '"stack":"'.length).replaceAll('\\n', '\n');
  const [site] = answer.includes('{"name":"TypeError",') ? framesIn(stack, program) : [];
  const file = site && program.opened(site.file);
  return site && file ? usedOn(site.line, file).map(([module, name]) => ({ module, name, site })) : [];
}

function usedOn(line: number, { text, compiled }: SourceFile): [module: string, name: string][] {
  // A chain of calls may name its module on the line before.
  const [before = '', own = ''] = `\n${text}`.split('\n').slice(line - 1, line + 1);
  const code = (own.trimStart().startsWith('.') ? before.trimEnd() : '') + own.trimStart();
  const membersOf = (module: string, holder: string): [string, string][] =>
    Array.from(code.matchAll(new RegExp(`(?<![\\w.])${holder}\\.(\\w+)`, 'g')), ([, name = '']) => [module, name]);
  const bindings = compiled.kind === 'broken' ? [] : [...compiled.code.matchAll(BINDING)];
  return [
    ...GLOBAL_MODULES.flatMap((module) => membersOf(module, module)),
    ...bindings.flatMap(([, imported, required = imported, pattern = '', module = '']): [string, string][] => {
      if (required) return membersOf(module, required);
      const names = pattern.match(/\w+/g) ?? [];
      return names.filter((name) => new RegExp(`(?<![\\w.])${name}[.(]`).test(code)).map((name) => [module, name]);
    }),
  ];
}
