import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { docstringsIn, examplesOf, readPython } from '../../course/docstrings/index.ts';
import { InputError } from '../../support/index.ts';

interface Found {
  name: string;
  /** Null where escapes keep doctest from knowing it. */
  line: number | null;
  source: string;
  want: string;
}

/** Without examples where CPython cannot import the file or refuses its examples. We must still be able to read it. */
interface LibraryFile {
  path: string;
  examples: Found[] | null;
}

/** Whether we find the examples that doctest does, on the same lines, in the standard library of this Python. */
export function agreesOnDocstrings(command: string): boolean {
  const script = fileURLToPath(new URL('docstrings.py', import.meta.url));
  const answer = execFileSync(command, ['-I', '-B', script], { encoding: 'utf8', maxBuffer: Infinity });
  const files: LibraryFile[] = JSON.parse(answer);
  const differences = files.flatMap((file) => differencesIn(file).map((text) => `DIFFERS ${file.path}: ${text}`));
  for (const difference of differences) console.log(difference);
  const examples = files.flatMap((file) => file.examples ?? []).length;
  console.log(`docstrings: ${examples} examples in ${files.length} files, ${differences.length} differences`);
  return examples > 0 && differences.length === 0;
}

function differencesIn({ path, examples }: LibraryFile): string[] {
  try {
    const source = readPython(path, path);
    const docstrings = docstringsIn(source, path);
    if (examples === null) return [];
    const rows = source.split('\n');
    const unplaced = new Set(examples.filter(({ line }) => line === null).map(({ name }) => name));
    const ours = docstrings.flatMap((docstring) =>
      examplesOf(docstring, path).map(({ line, source, want }): Found => {
        const isOnAPrompt = unplaced.has(docstring.name) && rows[line - 1]?.includes('>>>');
        return { name: docstring.name, line: isOnAPrompt ? null : line, source, want };
      }),
    );
    return [...lacking(ours, examples, 'only docgrade finds'), ...lacking(examples, ours, 'only CPython finds')];
  } catch (error) {
    if (error instanceof InputError) return [error.message];
    throw error;
  }
}

function lacking(some: Found[], others: Found[], label: string): string[] {
  const known = new Set(others.map((example) => JSON.stringify(example)));
  return some.map((example) => JSON.stringify(example)).flatMap((text) => (known.has(text) ? [] : `${label} ${text}`));
}
