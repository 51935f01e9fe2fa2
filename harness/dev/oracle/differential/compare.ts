import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import {
  exceptionText,
  type Host,
  Interpreter,
  type PythonVersion,
  Raised,
  Unsupported,
} from '../../../python/index.ts';
import { DEFAULT_LIMITS, LimitExceeded, type OpenText, plainText } from '../../../support/index.ts';
import { withoutSuggestion } from '../../../transcript/index.ts';
import type { CPython } from '../pythons.ts';

const DIFFERENCES_SHOWN = 10;

export interface Difference {
  sources: string[];
  cpython: string;
  docgrade: string;
}

/** Runs the cases in CPython and in the interpreter as that version, prints the outcome, and says whether they agree. */
export function agreesOn(cases: string[][], python: CPython): boolean {
  const differences = differencesIn(cases, python);
  for (const { sources, cpython, docgrade } of differences.slice(0, DIFFERENCES_SHOWN)) {
    console.log(`DIFFERENT\n${sources.join('')}CPython:  ${JSON.stringify(cpython)}`);
    console.log(`docgrade: ${JSON.stringify(docgrade)}`);
  }
  console.log(`${cases.length} generated cases, ${differences.length} different`);
  return differences.length === 0;
}

/** The cases for which the interpreter prints or raises anything other than CPython does. A refusal is one too. */
export function differencesIn(cases: string[][], { command, version }: CPython): Difference[] {
  const answers = cpythonAnswers(cases, command).map(withoutSuggestion);
  return cases
    .map((sources, index) => ({ sources, cpython: answers[index] ?? '', docgrade: ownAnswer(sources, version) }))
    .filter(({ cpython, docgrade }) => cpython !== docgrade);
}

function cpythonAnswers(cases: string[][], command: string): string[] {
  const script = fileURLToPath(new URL('answers.py', import.meta.url));
  const options = { input: JSON.stringify(cases), encoding: 'utf8', maxBuffer: Infinity } as const;
  return JSON.parse(execFileSync(command, ['-X', 'utf8', script], options));
}

function ownAnswer(sources: string[], python: PythonVersion): string {
  const output: OpenText[] = [];
  const interpreter = new Interpreter({ ...hostWritingTo(output), python });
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
    files: { read: noFiles, write: noFiles, append: noFiles, match: noFiles, remove: noFiles, isFolder: noFiles },
    importModule: () => undefined,
    overrun(limit) {
      throw new LimitExceeded(limit);
    },
  };
}
