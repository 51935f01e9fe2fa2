import { Folder } from '../sandbox/folder.ts';
import { DEFAULT_LIMITS, LimitExceeded, type Limits } from '../support/limits.ts';
import type { OpenText } from '../support/open-text/open-text.ts';
import type { Got } from '../transcript/check.ts';
import { exceptionText, type Host, Interpreter, Raised } from './index.ts';

/** An interpreter with an empty folder and no solutions. */
export class Repl {
  readonly interpreter: Interpreter;
  #output: OpenText[] = [];

  constructor(changed: Partial<Limits> = {}, host: Partial<Host> = {}) {
    const limits = { ...DEFAULT_LIMITS, ...changed };
    this.interpreter = new Interpreter({
      write: (text) => this.#output.push(text),
      files: new Folder(new Map(), limits),
      importModule: () => undefined,
      steps: limits.steps,
      memoryBytes: limits.memoryMb * 2 ** 20,
      overrun(limit) {
        throw new LimitExceeded(limit);
      },
      ...host,
    });
  }

  /** A refusal or a limit is thrown. */
  run(source: string): Got {
    this.#output = [];
    try {
      this.interpreter.execute(source);
      return { output: this.#output };
    } catch (thrown) {
      if (!(thrown instanceof Raised)) throw thrown;
      return { output: this.#output, exception: exceptionText(this.interpreter.cx, thrown.exception) };
    }
  }
}
