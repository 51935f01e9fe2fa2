/** The transcript asks for a file, an export or a member that the solution lacks under that name. */

import type { Node } from 'oxc-parser';
import { isBuiltinName } from '../../python/index.ts';
import type { SourceFile } from '../../sandbox/index.ts';
import { descendantsOf, unexported } from '../../sandbox/index.ts';
import { nearestTo } from '../../support/index.ts';
import { type Evidence, messageOf, undefinedName } from '../evidence.ts';
import { ancestorsOf, bindingOf, nameOf, nodesOf, parentOf, usesOf } from '../syntax.ts';
import { membersOf } from './classes.ts';

/** What a download adds to a name, and the extensions of source files. */
const DECORATION = /(?: ?\(\d+\)|-\d+| - copy| copy)?(?:\.[cm]?[jt]sx?|\.py)(?:\.ts|\.txt)?$/i;

/** The module has no file, perhaps because it is there under another name or in another language. */
export function missingFile({
  execution: { missingModule: name, interruption },
  program,
  session,
}: Evidence): string | undefined {
  if (name === undefined || interruption?.kind !== 'exception' || !interruption.exception.is('ImportError'))
    return undefined;
  const wanted = `${name.replaceAll('.', '/')}.ts`;
  const files = program.fileNames().filter((file) => DECORATION.test(file));
  const stemOf = (file: string) => file.replace(DECORATION, '');
  const stem = nearMiss(name, files.map(stemOf));
  const candidates = files.filter((file) => stemOf(file) === stem);
  const misnamed = candidates.find((file) => !file.endsWith('.py'));
  if (misnamed) return `There is no ${wanted}, but there is ${misnamed}. If that is your solution, rename it.`;
  // The file of the docstrings themselves is nobody's answer.
  if (candidates[0] && !session.inputs.transcript.docstring)
    return `${candidates[0]} is Python. The solution must be written in TypeScript, in ${wanted}.`;
  return `There is no ${wanted}. The solution must be in a file of exactly that name.`;
}

/** The transcript wants a name that the solution declares without `export`, or spells another way. */
export function missingExport(evidence: Evidence): string | undefined {
  const { example, execution, session, program } = evidence;
  const { interruption, trace } = execution;
  if (interruption?.kind !== 'exception') return undefined;
  const asked =
    interruption.exception.is('ImportError') || interruption.exception.is('AttributeError')
      ? trace.missingExport
      : undefined;
  const name = asked?.name ?? undefinedName(interruption);
  const paths = asked
    ? [asked.path]
    : session.imports.solutionModules.flatMap((module) => program.findModule(module) ?? []);
  const files = paths.flatMap((path) => program.file(path) ?? []);
  if (name === undefined) return undefined;
  const found = files.map((file) => aboutDeclarations(name, file, evidence)).find(Boolean);
  const { transcript, options } = session.inputs;
  const importsAll = options.starImport || transcript.docstring || transcript.text.includes('import *');
  const isOwed = asked || (importsAll && paths.length === 1 && example.source.includes(`${name}(`));
  return found ?? (isOwed ? `${paths[0]} has no ${name}. It needs: export function ${name}(...) { ... }` : undefined);
}

/** The transcript wants a method or a field that the class spells another way. */
export function missingMember(evidence: Evidence): string | undefined {
  const message = messageOf(evidence.execution.interruption, 'AttributeError') ?? '';
  const [, className, name = ''] = /'(\w+)'(?: object)? has no attribute '(\w+)'/.exec(message) ?? [];
  const members = membersOf(className, evidence.code) ?? [];
  const near = members.includes(name) ? undefined : misspelling(name, members, evidence);
  return near && `${className} has ${near}, but the exercise needs exactly ${name}. Rename it.`;
}

/** A star import leaves Python's built-ins in place, so that no solution can replace the checks that use them. */
export function lostToBuiltIn({ example, execution, session, program, history }: Evidence): string | undefined {
  const origin = history.originOf(example.source);
  const source = example.source + (origin?.source ?? '');
  // A check of the solution's work means Python's own function.
  if (execution.trace.call || origin?.trace.call || source.includes('open(')) return undefined;
  const called = source.match(/(?<![\w.])\w+(?=\()/g) ?? [];
  const builtIns = called.filter((name) => isBuiltinName(name) && !session.interpreter.globals.has(name));
  for (const module of builtIns.length > 0 ? session.imports.solutionModules : []) {
    const file = program.opened(program.findModule(module) ?? '');
    const exported = file ? nodesOf(file).flatMap(exportedIdentifiers) : [];
    const name = nameOf(exported.find((node) => builtIns.includes(nameOf(node) ?? '') && !isHelper(node)));
    if (name === undefined) continue;
    return `This calls Python's built-in ${name}, not yours: only an import by name replaces a built-in. The transcript needs: from ${module} import ${name}`;
  }
  return undefined;
}

function exportedIdentifiers(node: Node): Node[] {
  if (node.type !== 'ExportNamedDeclaration') return [];
  return [...node.specifiers.map(({ exported }) => exported), ...declaredIdentifiers(unexported(node))];
}

/** Whether the solution calls this function from another. */
function isHelper(identifier: Node): boolean {
  const declaration = parentOf(bindingOf(identifier));
  const isCall = (use: Node) => parentOf(use)?.type === 'CallExpression';
  return usesOf(identifier).some((use) => isCall(use) && !ancestorsOf(use).some((outer) => outer === declaration));
}

function aboutDeclarations(name: string, { path, syntax }: SourceFile, evidence: Evidence): string | undefined {
  const body = syntax?.body ?? [];
  const listed = body.flatMap((node) =>
    node.type === 'ExportNamedDeclaration' ? node.specifiers.flatMap(({ exported }) => nameOf(exported) ?? []) : [],
  );
  const hidden = body.flatMap(declaredNames).filter((declared) => !listed.includes(declared));
  if (hidden.includes(name))
    return `${path} has ${name} but does not export it. Write "export" before its declaration.`;
  const declared = body.map(unexported).flatMap(declaredNames);
  if (declared.includes(name)) return undefined;
  if (syntax && descendantsOf(syntax).some((node) => node.type === 'FunctionDeclaration' && node.id?.name === name)) {
    return `${path} has ${name} inside another function or block. Move it to the top level, and export it.`;
  }
  const near = misspelling(name, [...listed, ...declared], evidence);
  if (near === undefined) return undefined;
  const andExport = hidden.includes(near) ? ', and export it' : '';
  return `${path} has ${near}, but the exercise needs exactly ${name}. Rename it${andExport}.`;
}

/** A name that the transcript also uses is spelt as it should be. */
function misspelling(name: string, candidates: string[], { examples }: Evidence): string | undefined {
  const used = new Set(examples.flatMap(({ source }) => source.match(/\w+/g) ?? []));
  return nearMiss(
    name,
    candidates.filter((candidate) => !used.has(candidate)),
  );
}

function declaredIdentifiers(node: Node): Node[] {
  if (node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration') return node.id ? [node.id] : [];
  return node.type === 'VariableDeclaration' ? node.declarations.map(({ id }) => id) : [];
}

function declaredNames(node: Node): string[] {
  return declaredIdentifiers(node).flatMap((identifier) => nameOf(identifier) ?? []);
}

/** The candidate that is the name misspelt. Names in a course share words, so `ballsD_gen` is no typo for `ballsD_inv`. */
function nearMiss(name: string, candidates: string[]): string | undefined {
  return nearestTo(
    name,
    candidates.filter((candidate) => differsByATypo(wordsOf(name), wordsOf(candidate))),
  );
}

function wordsOf(name: string): string[] {
  return name.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+|[^\w -]+/g)?.map((word) => word.toLowerCase()) ?? [];
}

function differsByATypo(wanted: string[], found: string[]): boolean {
  const rest = (words: string[], others: string[]) => words.filter((word) => !others.includes(word)).join('');
  const [lacking, extra] = [rest(wanted, found), rest(found, wanted)];
  if (lacking === '' || extra === '' || [...lacking].sort().join() === [...extra].sort().join()) return true;
  return lacking.length > 1 && !/^\d+$/.test(lacking) && nearestTo(lacking, [extra]) !== undefined;
}
