import { type Context, Raised, type Value } from '../python/index.ts';
import type { Folder, Machine, Program } from '../sandbox/index.ts';
import { GuestDamaged, nodeServices, Sandbox } from '../sandbox/index.ts';
import { LimitExceeded } from '../support/index.ts';
import { answerCallback, type Printer } from './callbacks.ts';
import { Handles } from './handles.ts';
import { Inbound } from './inbound.ts';
import { Mirrors, type Replica } from './mirrors.ts';
import { exceptionFrom } from './objects/solution-exception.ts';
import { Outbound } from './outbound.ts';
import { readMessage } from './read-message.ts';
import { newTrace, type Trace } from './trace.ts';
import { type GuestMessage, type HostMessage, type Id, PITFALLS, type Request } from './wire.ts';

export interface Surroundings {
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
  readonly mirrors = new Mirrors((replica) => this.read(replica));
  readonly outbound: Outbound;
  /** The name under which the transcript imported each file. */
  readonly moduleNames = new Map<string, string>();
  trace: Trace = newTrace();
  /** How many requests are waiting for their answers. More than one is a callback that calls the solution. */
  private waiting = 0;

  constructor({ cx, machine, program, folder, printer }: Surroundings) {
    this.cx = cx;
    this.program = program;
    this.printer = printer;
    this.outbound = new Outbound(cx, this.mirrors, this.handles);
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

  /** Has the solution do something. Undefined means that it has no such attribute, or no next item. */
  ask(request: () => Request): Value | undefined {
    return this.askAll(request)?.[0];
  }

  /** The names of an object's own attributes. */
  namesOf(id: Id): string[] {
    return this.askAll(() => ['names', id])?.map(String) ?? [];
  }

  /** A message for the guest. Its body is spelled out last, since the guest reads the updates first. */
  compose<Body>(body: () => Body): HostMessage<Body> {
    try {
      const updates = this.outbound.updates();
      return [body(), ...updates];
    } catch (thrown) {
      // Half of the message is on record as sent, so this conversation cannot go on.
      throw thrown instanceof Raised ? new GuestDamaged(String(thrown.exception.args[0])) : thrown;
    }
  }

  decode(message: GuestMessage): Value[] {
    return new Inbound(this, message).values();
  }

  private askAll(request: () => Request): Value[] | undefined {
    if (this.waiting === 0) this.mirrors.sweep((ids) => this.inspect(['release', ids]).values.map(Number));
    this.trace.ran = true;
    const outgoing = this.compose(request);
    this.waiting++;
    const answer = this.sandbox.request(outgoing);
    this.waiting--;
    const message = this.receive(answer);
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
    new Inbound(this, this.inspect(['read', replica.id])).refill(replica);
  }
}
