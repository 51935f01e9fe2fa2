import { basename, dirname, join, resolve, sep } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { watch } from 'chokidar';
import { isClutter } from '../course/disk.ts';
import { inputsOf } from '../course/inputs.ts';
import { type PlannedModule, planCheck } from '../course/plan.ts';
import { InputError } from '../input-error.ts';
import { terminalText } from '../report/terminal-text.ts';
import type { CheckFlags } from './check-flags.ts';
import { runCheck } from './run-check.ts';

/** An editor saves in several steps: wait for the last. */
const SETTLE_MS = 80;

/** Checks, and then checks again each module whose transcripts, data, rules or solution change. Ends with Ctrl+C. */
export async function watchCheck(targets: string[], flags: CheckFlags): Promise<void> {
  const seen = new Map<string, unknown>();
  const folders = new Set<string>();
  let queue = Promise.resolve();
  let timer: NodeJS.Timeout | undefined;
}
