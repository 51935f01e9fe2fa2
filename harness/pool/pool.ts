import type { Job, PoolWorker, Setup, StartWorker, WorkerMessage } from './messages.ts';

/** A worker has its next job at hand, so that it does not wait while this thread is busy. */
const JOBS_AT_HAND = 2;
/** In a row, for each worker. After these the fault is in the installation, and every job is refused. */
const FAILED_STARTS = 3;

export type Answer = Extract<WorkerMessage, { kind: 'done' | 'lost' }>;

interface Handling {
  /** The job shares its worker with no other, so that a crash is surely its own. */
  alone?: boolean;
  onPartial?(packed: string): void;
}

interface QueuedJob extends Handling {
  job: Job;
  resolve(answer: Answer): void;
  reject(error: Error): void;
}

interface Member {
  worker: PoolWorker;
  ready: boolean;
  /** In the order that it answers them. */
  queued: QueuedJob[];
}

/** Starts workers as they are needed, and replaces those that are lost. */
export class Pool {
  private readonly members = new Set<Member>();
  private readonly waiting: QueuedJob[] = [];
  private readonly stopping = new Set<Promise<void>>();
  private failedStarts = 0;
  private refusal?: Error;

  constructor(
    private readonly start: StartWorker,
    private readonly size: number,
    private readonly setup: Setup,
  ) {}

  run(job: Job, handling: Handling = {}): Promise<Answer> {
    return new Promise((resolve, reject) => {
      if (this.refusal) return reject(this.refusal);
      this.waiting.push({ ...handling, job, resolve, reject });
      this.dispatch();
    });
  }

  /** Starts workers ahead of their first job, so that they load while the caller prepares it. */
  warmUp(count: number): void {
    while (!this.refusal && this.members.size < Math.min(count, this.size)) this.addMember();
  }

  async close(): Promise<void> {
    this.refuseAll(new Error('the grader is closed'));
    await Promise.all(this.stopping);
  }

  private dispatch(): void {
    for (let next = this.waiting[0]; next; next = this.waiting[0]) {
      const member = this.memberFor(next);
      if (!member) return;
      this.waiting.shift();
      member.queued.push(next);
      member.worker.send(next.job);
    }
  }

  private memberFor({ alone }: QueuedJob): Member | undefined {
    const members = [...this.members];
    const idle = members.find(({ queued }) => queued.length === 0);
    if (idle) return idle;
    if (members.length < this.size) return this.addMember();
    return alone ? undefined : members.find(({ queued }) => queued.length < JOBS_AT_HAND && !queued[0]?.alone);
  }

  private addMember(): Member {
    const member: Member = { worker: this.start((message) => this.hear(member, message)), ready: false, queued: [] };
    this.members.add(member);
    member.worker.send(this.setup);
    return member;
  }

  private hear(member: Member, message: WorkerMessage): void {
    if (!this.members.has(member)) return;
    if (message.kind === 'ready') {
      member.ready = true;
      this.failedStarts = 0;
      return;
    }
    if (message.kind === 'partial') {
      member.queued[0]?.onPartial?.(message.packed);
      return;
    }
    if (member.ready) member.queued.shift()?.resolve(message);
    if (message.kind === 'lost') this.lose(member, message.reason);
    this.dispatch();
  }

  private lose(member: Member, reason: string): void {
    this.dismiss(member);
    if (!member.ready && ++this.failedStarts >= FAILED_STARTS * this.size) {
      this.refuseAll(new Error(`a worker could not start: ${reason}`));
    }
  }

  /** Its jobs go back to the head of the queue. */
  private dismiss(member: Member): void {
    this.members.delete(member);
    this.waiting.unshift(...member.queued);
    const stopped: Promise<void> = member.worker.stop().then(() => void this.stopping.delete(stopped));
    this.stopping.add(stopped);
  }

  private refuseAll(refusal: Error): void {
    this.refusal ??= refusal;
    for (const member of this.members) this.dismiss(member);
    for (const next of this.waiting.splice(0)) next.reject(this.refusal);
  }
}
