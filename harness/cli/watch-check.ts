import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { watch } from 'chokidar';
import { inputsOf, type PlannedModule, planCheck } from '../course/index.ts';
import { TEXT_WIDTH } from '../report/index.ts';
import { InputError } from '../support/index.ts';
import type { CheckFlags } from './check-flags.ts';
import { complain } from './complain.ts';
import { runCheck } from './run-check.ts';

/** An editor saves in several steps: wait for the last. */
const SETTLE_MS = 80;

/** It ends with a rule, so that one report is easy to tell from the next. */
function sayWaiting(): void {
  const time = new Date().toTimeString().slice(0, 8);
  process.stderr.write(
    `\nChecked at ${time}. Watching for changes. Press Ctrl+C to stop.\n${'='.repeat(TEXT_WIDTH)}\n\n`,
  );
}

/** Checks, and then checks again each module whose transcripts, data, rules or solution change. Ends with Ctrl+C. */
export async function watchCheck(flags: CheckFlags): Promise<never> {
  const checker = new ChangeChecker(flags, await planCheck(flags.targets, flags));
  for (;;) {
    const { folders } = checker;
    // Watching starts before anything is read, so that no save falls between the two.
    const watcher = watch(folders, { depth: 0, ignoreInitial: true, ignorePermissionErrors: true });
    await once(watcher, 'ready');
    const saved = once(watcher, 'all').then(() => sleep(SETTLE_MS));
    await checker.checkChanges();
    if (isDeepStrictEqual(checker.folders, folders)) await saved;
    await watcher.close();
  }
}

/** Remembers what it has reported, so as to report only what is new. */
class ChangeChecker {
  private contents = new Map<string, unknown>();
  private problem?: string;

  constructor(
    private readonly flags: CheckFlags,
    private plan: PlannedModule[],
  ) {}

  get folders(): string[] {
    return [...new Set(this.plan.flatMap((planned) => inputsOf(planned).folders))];
  }

  async checkChanges(): Promise<void> {
    try {
      this.plan = await planCheck(this.flags.targets, this.flags);
      await this.checkChangedModules();
    } catch (error) {
      // A transcript may be half written: the next save can mend it.
      if (!(error instanceof InputError)) throw error;
      if (error.message === this.problem) return;
      this.problem = error.message;
      this.contents.clear();
      complain(error.message);
      sayWaiting();
    }
  }

  private async checkChangedModules(): Promise<void> {
    const before = this.contents;
    const now = new Map(this.plan.map((planned) => [planned.module.name, inputsOf(planned).content]));
    const changed = this.plan.filter(({ module }) => !isDeepStrictEqual(now.get(module.name), before.get(module.name)));
    this.contents = now;
    if (changed.length === 0) return;
    await runCheck(changed, this.flags);
    this.problem = undefined;
    sayWaiting();
  }
}
