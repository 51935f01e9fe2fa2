import { dirname, isAbsolute, resolve } from 'node:path';
import type { CodeBlockWriter } from 'ts-morph';
import type { Exercise, PlannedModule, PlanOptions, Transcript } from '../../course/index.ts';
import { pathFrom, sourcesOf } from '../../course/index.ts';
import { casesOf } from '../../grading/index.ts';
import { globOf, quoted, templateOf } from './literals.ts';
import { type Piece, pieceLines, piecesOf } from './pieces.ts';

/** How a file that we wrote begins. */
export const SIGNATURE = '// Written by `docgrade emit`';
const LONGEST_TITLE = 70;

export interface TestFile {
  /** Absolute. The paths in the file start from its folder. */
  path: string;
  planned: PlannedModule;
  /** Those of one file: itself, or its docstrings. */
  transcripts: [Transcript, ...Transcript[]];
  options: PlanOptions;
}

/** A Vitest file for one file of examples. It has no type annotations, so it is both TypeScript and JavaScript. */
export async function testSource(file: TestFile): Promise<string> {
  // Loaded late: a Vitest configuration that uses the plugin should not wait for it.
  const { IndentationText, Project, QuoteKind, StructureKind, VariableDeclarationKind } = await import('ts-morph');
  const project = new Project({
    useInMemoryFileSystem: true,
    manipulationSettings: { indentationText: IndentationText.TwoSpaces, quoteKind: QuoteKind.Single },
  });
  const source = project.createSourceFile('emitted.test.ts', {
    statements: [
      `${SIGNATURE}, which will replace any change made here.`,
      '/// <reference types="vite/client" />',
      { kind: StructureKind.ImportDeclaration, moduleSpecifier: 'docgrade', namedImports: ['openTranscript'] },
      { kind: StructureKind.ImportDeclaration, moduleSpecifier: 'vitest', namedImports: ['describe', 'test'] },
      {
        kind: StructureKind.VariableStatement,
        leadingTrivia: (writer) => writer.blankLine(),
        declarationKind: VariableDeclarationKind.Const,
        declarations: [{ name: 'transcript', initializer: opening(file) }],
      },
      (writer) => writeWatchList(writer.blankLine(), file),
      (writer) => writeSuites(writer.blankLine(), file),
    ],
  });
  return source.getFullText();
}

/** The line of the transcript that a line of its test file declares, if it declares one. */
export function transcriptLineOf(sourceLine: string): number | undefined {
  const [, line] = /\btranscript\.(?:case|setUp)\((\d+), /.exec(sourceLine) ?? [];
  return line === undefined ? undefined : Number(line);
}

function relativeTo(file: TestFile, path: string): string {
  const way = pathFrom(dirname(file.path), resolve(path));
  // On Windows there is no relative way to another drive.
  return isAbsolute(way) ? way : way.replace(/^(?!\.\.?(\/|$))/, './');
}

function opening(file: TestFile): string {
  const { course, module, language } = file.options;
  const solutions = file.planned.chosenSolutions;
  const options = Object.entries({
    course: course && relativeTo(file, course),
    solutions: solutions && relativeTo(file, solutions),
    module,
  }).flatMap(([key, value]) => (value === undefined ? [] : `${key}: ${quoted(value)}`));
  if (language) options.push(`language: [${language.map(quoted).join(', ')}]`);
  const rest = options.length > 0 ? `, { ${options.join(', ')} }` : '';
  return `openTranscript(import.meta.url, ${quoted(relativeTo(file, file.transcripts[0].path))}${rest})`;
}

/** A lazy glob puts a file in Vitest's module graph without running it outside the sandbox, and lets it be missing. */
function writeWatchList(writer: CodeBlockWriter, file: TestFile): void {
  const { module, solutions } = file.planned;
  const tested = file.transcripts[0].docstring?.module ?? module.name;
  const found = [...sourcesOf(file.planned).keys()];
  const paths = found.length > 0 ? found : [resolve(solutions.folders[0] ?? '.', `${tested}.ts`)];
  const globs = paths.map((path) => globOf(relativeTo(file, path)));
  writer.writeLine('// For watch mode: run again when a solution is saved.');
  writer.writeLine(`import.meta.glob([${globs.map(quoted).join(', ')}], { query: '?raw' });`);
}

function writeSuites(writer: CodeBlockWriter, file: TestFile): void {
  writer.writeLine("// No timeout: the sandbox's own limits end an endless loop.");
  for (const [index, transcript] of file.transcripts.entries()) {
    const title = `${file.planned.module.name}: ${transcript.name}${transcript.hidden ? ' (hidden)' : ''}`;
    writer
      .conditionalBlankLine(index > 0)
      .write(`describe(${quoted(title)}, { timeout: 0 }, () => `)
      .inlineBlock(() => writer.write(statementsOf(transcript, file).join('\n\n')));
    writer.write(');');
  }
}

function statementsOf(transcript: Transcript, { planned: { module }, options }: TestFile): string[] {
  const pieces = piecesOf(transcript, casesOf(transcript, module, options.module));
  // The lines of a docstring are source code, which escapes and comment marks keep from being copied as prose.
  const lines = transcript.docstring ? [] : transcript.text.split('\n');
  const counted = new Set(transcript.examples.flatMap(({ countsFor }) => countsFor));
  const ruled = module.exercises.filter(({ name, mustCall }) => counted.has(name) && mustCall.length > 0);
  return [
    ...(transcript.docstring ? [`transcript.docstring(${quoted(transcript.name)});`] : []),
    ...pieces.map((piece) => pieceStatement(piece, lines)),
    ...ruled.map(ruleStatement),
  ];
}

function pieceStatement(piece: Piece, transcriptLines: string[]): string {
  const place = `${piece.examples[0].line}, ${templateOf(pieceLines(piece, transcriptLines))}`;
  const isSkipped = piece.examples.every(({ options }) => options.SKIP);
  if (piece.role === 'uncounted' && !isSkipped) return `transcript.setUp(${place});`;
  const test = isSkipped ? 'test.skip' : 'test';
  return `${test}(${quoted(titleOf(piece))}, transcript.case(${place}));`;
}

/** `line 7: fill_up(50, [12, 9, 14])`, after its tags if it has any. */
function titleOf({ examples: [{ line, source, tags }] }: Piece): string {
  const code = [...source.replace(/\n.*/s, '').replace(/\s*#\s*doctest.*/, '')];
  const start = code.length > LONGEST_TITLE ? [...code.slice(0, LONGEST_TITLE), '…'] : code;
  return `${[...tags, `line ${line}`].join(', ')}: ${start.join('')}`;
}

function ruleStatement({ name, function: subject, mustCall }: Exercise): string {
  return `test(${quoted(`${subject} calls ${mustCall.join(' and ')}`)}, transcript.rules(${quoted(name)}));`;
}
