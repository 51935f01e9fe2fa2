import type { ImportDeclarationSpecifier } from 'oxc-parser';
import type { Program } from './program.ts';

/** A place in the student's own code. */
export interface Frame {
  file: string;
  line: number;
  column?: number;
  function?: string;
}

const FRAME = /^ {4}at (?:(?<name>.*?) \()?(?<file>.*):(?<line>\d+):(?<column>\d+)\)?$/;
const MOST_FRAMES = 100;

/** The student's frames in a QuickJS stack trace, innermost first, at the lines where they were written. */
export function framesIn(stack: string, program: Program): Frame[] {
  return stack.split('\n', MOST_FRAMES).flatMap((text) => {
    const { name, file = '', line, column } = FRAME.exec(text.slice(0, 1000))?.groups ?? {};
    const position = program.opened(file)?.originalPosition({ line: Number(line), column: Number(column) });
    return position ? [{ file, ...position, function: name?.startsWith('<') ? undefined : name }] : [];
  });
}

/** QuickJS gives no stack for the import of a name that the other file does not export. */
export function framesOfBadImport(message: string, program: Program): Frame[] {
  const name = /^Could not find export '(.+)' in module /.exec(message)?.[1];
  if (name === undefined) return [];
  const frames = program.openedFiles().flatMap((file) => {
    const imports = file.syntax?.body.filter((node) => node.type === 'ImportDeclaration') ?? [];
    const asking = imports.flatMap(({ specifiers }) => specifiers).find((each) => importedName(each) === name);
    return asking ? { file: file.path, line: file.lineOf(asking.start) } : [];
  });
  return frames.slice(0, 1);
}

function importedName(specifier: ImportDeclarationSpecifier): string | undefined {
  if (specifier.type === 'ImportDefaultSpecifier') return 'default';
  return specifier.type === 'ImportSpecifier' && 'name' in specifier.imported ? specifier.imported.name : undefined;
}
