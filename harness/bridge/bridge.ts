import { type Context, Raised, type Value } from '../python/index.ts';
import type { Folder, Machine, Program } from '../sandbox/index.ts';
import { GuestDamaged, nodeServices, Sandbox } from '../sandbox/index.ts';
import { LimitExceeded } from '../support/index.ts';
import { answerCallback, type Printer } from './callbacks.ts';
import { CopyMeter } from './copy-meter.ts';
import { Handles } from './handles.ts';
import { Inbound } from './inbound.ts';
import { Mirrors, type Replica } from './mirrors.ts';
import { exceptionFrom } from './objects/solution-exception.ts';
import { Outbound } from './outbound.ts';
import { readMessage } from './read-message.ts';
import { newTrace, type Trace } from './trace.ts';
import { type GuestMessage, type HostMessage, type Id, PITFALLS, type Request } from './wire.ts';

export interface BridgeInputs {
  cx: Context;
  machine: Machine;
  program: Program;
  folder: Folder;
  printer: Printer;
}

/** The conversation between one transcript and its fresh sandbox. */
export class Bridge {
  readonly cx: Context;
  readonly program: Program;
  readonly printer: Printer;
  readonly sandbox: Sandbox;
  readonly handles = new Handles();
  readonly mirrors = new Mirrors({
    read: (replica) => this.read(replica),
    length: (replica) => this.lengthOf(replica),
    item: ({ id }, key) => this.decode(this.inspect(['item', id, key]))[0],
  });
  /** The name under which the transcript imported each file. */
  readonly moduleNames = new Map<string, string>();
  trace: Trace = newTrace();
  private meter: CopyMeter;
  /** How many requests are waiting for their answers. More than one is a callback that calls the solution. */
  private waiting = 0;

  constructor({ cx, machine, program, folder, printer }: BridgeInputs) {
    this.cx = cx;
    this.program = program;
    this.printer = printer;
    this.meter = new CopyMeter(cx);
    const services = {
      ...nodeServices(folder),
      callback: (callback: unknown, message: unknown) => answerCallback(this, callback, this.receive(message)),
      write: (stream: unknown, text: unknown) => printer.write(stream === 'out' ? 'out' : 'err', String(text)),
      usesMember: (name: unknown) => program.mentions(`.${String(name)}`),
      pitfall: (pitfall: unknown) => {
        this.trace.pitfalls ??= new Set();
        for (const known of PITFALLS) if (known === pitfall) this.trace.pitfalls.add(known);
      },
      tooManyItems: () => {
        throw new LimitExceeded('valueItems');
      },
    };
    this.sandbox = new Sandbox(machine, program, services, (steps) => cx.spend(steps));
  }

  beginExample(trace: Trace): void {
    this.trace = trace;
    this.meter = new CopyMeter(this.cx);
  }

  /** What ended the example, or a refusal in its place if the bridge's own copying used up the time. */
  blame(thrown: unknown): unknown {
    return this.meter.blame(thrown);
  }

  /** Has the solution do something. Undefined means that it has no such attribute, or no next item. */
  ask(request: (outbound: Outbound) => Request): Value | undefined {
    return this.askAll(request)?.[0];
  }

  /** The names of an object's own attributes. */
  namesOf(id: Id): string[] {
    return this.askAll(() => ['names', id])?.map(String) ?? [];
  }

  /** A message for the guest, whose body encodes its values with `outbound`. */
  compose<Body>(body: (outbound: Outbound) => Body): HostMessage<Body> {
    try {
      return new Outbound(this.cx, this.mirrors, this.handles).message(body);
    } catch (thrown) {
      // Half of the message is on record as sent, so this conversation cannot go on.
      throw thrown instanceof Raised ? new GuestDamaged(String(thrown.exception.args[0])) : thrown;
    }
  }

  decode(message: GuestMessage): Value[] {
    return new Inbound(this, message).values();
  }

  private askAll(request: (outbound: Outbound) => Request): Value[] | undefined {
    if (this.waiting === 0) this.mirrors.sweep((ids) => this.inspect(['release', ids]).values.map(Number));
    this.trace.ran = true;
    for (const { items } of this.mirrors.outdated) this.noteCopy(items.length);
    const outgoing = this.compose(request);
    this.waiting++;
    const answer = this.sandbox.request(outgoing);
    this.waiting--;
    const message = this.receive(answer);
    // An iterator that never ends is the solution's own loop.
    if (outgoing[0][0] !== 'next') this.noteCopy(sizeOf(message));
    const values = this.decode(message);
    if (this.waiting === 0) this.finishJobs();
    return this.resultOf(message, values);
  }

  /** Node runs the promise jobs that a call leaves behind before anything else happens. */
  private finishJobs(): void {
    this.waiting++;
    if (this.sandbox.runJobs()) this.receive(this.sandbox.request([['sync']]));
    this.waiting--;
  }

  /** Takes in a message that the guest sent after running the solution's code. */
  private receive(data: unknown): GuestMessage {
    this.mirrors.turn++;
    return this.noteWrites(readMessage(data));
  }

  /** A request that runs none of the solution's code. */
  private inspect(body: Request): GuestMessage {
    const message = this.noteWrites(readMessage(this.sandbox.request([body])));
    if (message.kind === 'thrown') this.resultOf(message, this.decode(message));
    return message;
  }

  private noteWrites(message: GuestMessage): GuestMessage {
    for (const id of message.written) this.mirrors.noteWritten(id);
    return message;
  }

  private resultOf({ kind, thrown }: GuestMessage, values: Value[]): Value[] | undefined {
    if (kind === 'thrown' && thrown) throw new Raised(exceptionFrom(this, thrown, values[0] ?? null));
    return kind === 'absent' ? undefined : values;
  }

  private read(replica: Replica): void {
    const message = this.inspect(['read', replica.id]);
    const size = sizeOf(message);
    this.noteCopy(size);
    this.cx.spend(size);
    new Inbound(this, message).refill(replica);
  }

  private lengthOf({ id, form }: Replica): number {
    const length = Number(this.inspect(['length', id]).values[0]);
    if (form === 'object') {
      // JavaScript has to list an object's keys to count them, which takes time and no steps.
      this.noteCopy(length);
      this.cx.spend(length);
    }
    return length;
  }

  /** Copies made during a callback are left out: the loop around those is the solution's. */
  private noteCopy(items: number): void {
    if (this.waiting === 0) this.meter.note(items);
  }
}

function sizeOf({ values, objects }: GuestMessage): number {
  return objects.reduce((sum, [, , items]) => sum + (Array.isArray(items) ? items.length : 0), values.length);
}
