import { Project, ts } from 'ts-morph';
import { COMPILER_OPTIONS, SANDBOX_TYPES } from '../../hints/index.ts';
import { Program, SOLUTION_EXTENSIONS } from '../../sandbox/index.ts';
import type { DiagnosisRequest } from './diagnose.ts';

/** One student's files, as the compiler sees them. */
export interface Compilation {
  program: ts.Program;
  /** The student's files that parse, each with its path in the solution. */
  paths: Map<ts.SourceFile, string>;
  /** Those of them that the transcripts import. */
  modules: ts.SourceFile[];
}

const SOLUTION_FOLDER = '/solution/';
const LIBRARY_FOLDER = '/node_modules/typescript/lib';
const SANDBOX_FILE = '/sandbox.d.ts';

/** Those of a handout, so that a student's editor says the same. */
const { options: OPTIONS } = ts.convertCompilerOptionsFromJson(
  { ...COMPILER_OPTIONS, checkJs: true, allowUnreachableCode: false, skipLibCheck: true },
  '/',
);

const library = new Project({ useInMemoryFileSystem: true }).getModuleResolutionHost();
/** Parsed once, for all students. */
const declarationFiles = new Map<string, ts.SourceFile | undefined>();

/** The compiler has no file system here. It is given what the sandbox could load, and declarations. */
export function compile({ solutions, modules, limits }: DiagnosisRequest): Compilation {
  // With no room for source, a `Program` finds and reads files without compiling them.
  const student = new Program(solutions, { ...limits, sourceKb: 0 });
  const pathsByName = new Map<string, string>();
  const nameFor = (path: string) => {
    const name = SOLUTION_FOLDER + path + (SOLUTION_EXTENSIONS.some((ending) => path.endsWith(ending)) ? '' : '.ts');
    pathsByName.set(name, path);
    return name;
  };
  const host: ts.CompilerHost = {
    getSourceFile(name, options) {
      const path = pathsByName.get(name);
      if (path === undefined) return declarationFile(name);
      const text = student.file(path)?.text ?? '';
      return text.length > limits.sourceKb * 1024 ? undefined : ts.createSourceFile(name, text, options, true);
    },
    resolveModuleNameLiterals: (specifiers, importer) =>
      specifiers.map(({ text }) => {
        const path = student.resolve(pathsByName.get(importer) ?? '', text);
        const resolvedFileName = path && nameFor(path);
        return { resolvedModule: resolvedFileName ? { resolvedFileName, extension: ts.Extension.Ts } : undefined };
      }),
    getDefaultLibFileName: () => `${LIBRARY_FOLDER}/lib.d.ts`,
    getCurrentDirectory: () => '/',
    getCanonicalFileName: (name) => name,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => '\n',
    fileExists: () => false,
    readFile: () => undefined,
    writeFile: () => {},
  };
  const roots = modules.flatMap((module) => student.findModule(module) ?? []).map(nameFor);
  const program = ts.createProgram([SANDBOX_FILE, ...roots], OPTIONS, host);
  const paths = new Map<ts.SourceFile, string>();
  for (const [name, path] of pathsByName) {
    const file = program.getSourceFile(name);
    if (file && program.getSyntacticDiagnostics(file).length === 0) paths.set(file, path);
  }
  return { program, paths, modules: [...paths.keys()].filter(({ fileName }) => roots.includes(fileName)) };
}

function declarationFile(name: string): ts.SourceFile | undefined {
  if (!declarationFiles.has(name)) {
    const text = name === SANDBOX_FILE ? SANDBOX_TYPES : library.fileExists(name) ? library.readFile(name) : undefined;
    const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
    declarationFiles.set(name, text === undefined ? undefined : ts.createSourceFile(name, text, options));
  }
  return declarationFiles.get(name);
}
