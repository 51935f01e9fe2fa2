import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { exceptionText, type Host, Interpreter, Raised, Unsupported } from '../../../python/index.ts';
import { DEFAULT_LIMITS, LimitExceeded, type OpenText, plainText } from '../../../support/index.ts';
import { PYTHON } from '../cpython-doctest.ts';

export interface Difference {
  sources: string[];
  cpython: string;
  docgrade: string;
}

/** The cases for which the interpreter prints or raises anything other than CPython does. A refusal is one too. */
export function differencesIn(cases: string[][]): Difference[] {
  const answers = cpythonAnswers(cases);
  return cases
    .map((sources, index) => ({ sources, cpython: answers[index] ?? '', docgrade: ownAnswer(sources) }))
    .filter(({ cpython, docgrade }) => cpython !== docgrade);
}

function cpythonAnswers(cases: string[][]): string[] {
  const script = fileURLToPath(new URL('answers.py', import.meta.url));
  const options = { input: JSON.stringify(cases), encoding: 'utf8', maxBuffer: Infinity } as const;
  return JSON.parse(execFileSync(PYTHON, ['-X', 'utf8', script], options));
}

function ownAnswer(sources: string[]): string {
  const output: OpenText[] = [];
  const interpreter = new Interpreter(hostWritingTo(output));
  for (const source of sources) {
    try {
      interpreter.execute(source);
    } catch (thrown) {
      if (!(thrown instanceof Raised)) return thrown instanceof Unsupported ? thrown.message : String(thrown);
      output.push(exceptionText(interpreter.cx, thrown.exception));
    }
  }
  return plainText(output);
}

function hostWritingTo(output: OpenText[]): Host {
  const noFiles = () => {
    throw new Error('a generated case has no files');
  };
  return {
    steps: DEFAULT_LIMITS.steps,
    memoryBytes: DEFAULT_LIMITS.memoryMb * 2 ** 20,
    write: (text) => output.push(text),
    files: { read: noFiles, write: noFiles, append: noFiles, remove: noFiles, isFolder: noFiles },
    importModule: () => undefined,
    overrun(limit) {
      throw new LimitExceeded(limit);
    },
  };
}
