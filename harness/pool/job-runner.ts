import { type GroupResult, groupsOf, runGroups, type TranscriptGroup, type Watchdog } from '../runner/index.ts';
import { itemAt } from '../support/index.ts';
import { type Job, pack, type Setup, type WorkerMessage } from './messages.ts';

/** A worker's side of the pool: it carries out one job at a time. */
export class JobRunner {
  private readonly groups: TranscriptGroup[];

  constructor(
    private readonly watchdog: Watchdog,
    private readonly setup: Setup,
    private readonly tell: (message: WorkerMessage) => void,
  ) {
    this.groups = setup.modules.flatMap(groupsOf);
  }

  /** A result that is not `trusted` is held back, and the job given up as lost, for another worker to finish. */
  async run({ solutions, groups: numbers, stream = false }: Job, isTrusted = (_: GroupResult) => true): Promise<void> {
    const groups = numbers.map((number) => itemAt(this.groups, number));
    const held: GroupResult[] = [];
    let sent = 0;
    const flush = (kind: 'partial' | 'done') => {
      const packed = pack(held, groups.slice(sent));
      sent += held.splice(0).length;
      this.tell({ kind, packed });
    };
    const { python, ...options } = this.setup.options;
    for await (const result of runGroups({ groups, solutions, options, python, eager: stream }, this.watchdog)) {
      if (!isTrusted(result)) {
        flush('partial');
        return this.tell({ kind: 'lost', reason: 'it needed a larger stack' });
      }
      held.push(result);
      if (stream) flush('partial');
    }
    flush('done');
  }
}
