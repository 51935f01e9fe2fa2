import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as v from 'valibot';
import { driverFile, isolated, PYTHON_ENV } from './bubblewrap.ts';
import type { Installation } from './installation.ts';

/** A solution shares the driver's process, so nothing that comes from there is trusted to be well formed. */
function answerSchema() {
  const names = v.optional(v.array(v.string()));
  const frame = v.object({ file: v.string(), line: v.number(), function: v.optional(v.string()) });
  return v.variant('kind', [
    v.object({ kind: v.literal('opened') }),
    v.object({ kind: v.literal('ref'), path: v.string() }),
    v.object({ kind: v.literal('fault'), traceback: v.string() }),
    v.object({ kind: v.literal('ended'), status: v.number() }),
    v.object({
      kind: v.literal('ran'),
      output: v.optional(v.array(v.tuple([v.picklist(['transcript', 'solution', 'import']), v.string()])), []),
      stderr: v.optional(v.string(), ''),
      exception: v.optional(v.string()),
      frames: v.optional(v.array(frame), []),
      limit: v.optional(v.picklist(['seconds', 'memoryMb', 'outputKb', 'filesKb'])),
      lacks: v.optional(v.string()),
      calls: v.optional(v.record(v.string(), v.array(v.string())), {}),
      tried: names,
      loaded: names,
    }),
  ]);
}

let schema: ReturnType<typeof answerSchema> | undefined;

/** What `driver.py` says, or why it says nothing more. */
export type Answer =
  | v.InferOutput<ReturnType<typeof answerSchema>>
  | { kind: 'silent' }
  | { kind: 'garbled' }
  | { kind: 'gone'; stderr: string };

export interface ProcessLimits {
  folderBytes: number;
  /** Of the answers that have not been read. */
  answerBytes: number;
}

const STDERR_KEPT = 2000;

/** One running `driver.py`. After an answer that is not the driver's own, it is good only for `stop`. */
export class DriverProcess {
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly closed: Promise<void>;
  /** Without isolation, the temporary folder that it works in. */
  private readonly folder?: string;
  private unread = '';
  private stderr = '';
  private isGone = false;
  private wake = (): void => {};

  constructor(
    { executable, bubblewrap }: Extract<Installation, { kind: 'found' }>,
    private readonly limits: ProcessLimits,
  ) {
    if (bubblewrap) {
      const { command, args, env } = isolated(bubblewrap, executable, limits.folderBytes);
      this.child = spawn(command, args, { env });
    } else {
      this.folder = realpathSync(mkdtempSync(join(tmpdir(), 'docgrade-')));
      // Detached, it leads a process group, which `stop` ends as a whole.
      const options = { env: { ...process.env, ...PYTHON_ENV }, detached: process.platform !== 'win32' };
      this.child = spawn(executable, [driverFile(), '0', this.folder], options);
    }
    const { stdin, stdout, stderr } = this.child;
    stdin.on('error', () => {});
    stdout.setEncoding('latin1').on('data', (chunk: string) => {
      if (this.unread.length <= limits.answerBytes) this.unread += chunk;
      if (chunk.includes('\n') || this.unread.length > limits.answerBytes) this.wake();
    });
    stderr.setEncoding('utf8').on('data', (chunk: string) => {
      this.stderr = (this.stderr + chunk).slice(-STDERR_KEPT);
    });
    this.closed = new Promise<void>((resolve) => {
      this.child.on('close', () => resolve());
      this.child.on('error', (error) => {
        this.stderr = error.message;
        resolve();
      });
    }).then(() => {
      this.isGone = true;
      this.wake();
    });
  }

  send(request: object): void {
    this.child.stdin.write(`${JSON.stringify(request)}\n`);
  }

  /** `deadline` is on the clock of `performance.now()`. */
  async receive(deadline: number): Promise<Answer> {
    if (!this.unread.includes('\n') && !this.isGone) {
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, Math.max(0, deadline - performance.now()));
        this.wake = () => {
          clearTimeout(timer);
          resolve();
        };
      });
    }
    const end = this.unread.indexOf('\n');
    if (end < 0 && this.isGone) return { kind: 'gone', stderr: this.stderr };
    if (end < 0) return { kind: this.unread.length > this.limits.answerBytes ? 'garbled' : 'silent' };
    const line = this.unread.slice(0, end);
    this.unread = this.unread.slice(end + 1);
    try {
      schema ??= answerSchema();
      return v.parse(schema, JSON.parse(line));
    } catch {
      return { kind: 'garbled' };
    }
  }

  /** Ends it, with all that it started. */
  async stop(): Promise<void> {
    const { pid, stdout, stderr } = this.child;
    try {
      if (pid !== undefined && this.folder && process.platform !== 'win32') process.kill(-pid, 'SIGKILL');
    } catch {
      // The group has ended already.
    }
    this.child.kill('SIGKILL');
    // Without isolation, a process that left the group may still hold these.
    stdout.destroy();
    stderr.destroy();
    await this.closed;
    if (this.folder) rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
