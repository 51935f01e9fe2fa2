import { callHost, installNodeGlobals, loaderHooks } from '../../sandbox/guest/index.ts';
import type { GuestWire, HostMessage, Request, Thrown } from '../wire.ts';
import { receive } from './decode.ts';
import { Encoder } from './encode.ts';
import { perform } from './operations.ts';
import { noticeMapsUsedAsObjects, noticeTextualSorts } from './pitfalls.ts';
import { askTranscript, RAISED } from './transcript-objects.ts';
import { watchDates } from './values.ts';

const { parse, stringify } = JSON;

/** Set by `process.exit`, which ends the call even if the solution catches it. */
let exiting: Error | undefined;

function serve(text: string): string {
  return stringify(answer(parse(text)));
}

function answer(message: HostMessage<Request>): GuestWire {
  const encoder = new Encoder();
  try {
    const values = perform(receive(message), encoder);
    if (exiting) throw exiting;
    return encoder.message(values ? 'values' : 'absent', values ?? []);
  } catch (error) {
    return answerThrown(exiting ?? error, encoder);
  }
}

function answerThrown(error: unknown, failed: Encoder): GuestWire {
  exiting = undefined;
  failed.abandon();
  const encoder = new Encoder();
  return encoder.message('thrown', [encoder.encode(error)], describeThrown(error));
}

function describeThrown(thrown: unknown): Thrown {
  if (!(thrown instanceof Error)) return { name: 'Exception', message: '', stack: '' };
  const { code, path, site } = thrown as Partial<Thrown>;
  const className = String(thrown.constructor?.name);
  return {
    // `name` is often left as "Error" in a subclass, and is the only name that a plain Error can be given.
    name: thrown.constructor === Error ? String(thrown.name) : className,
    // Python's `assert` makes up no message where none is given.
    message: Reflect.get(thrown, 'generatedMessage') === true ? '' : String(thrown.message),
    stack: String(thrown.stack).slice(0, 10_000),
    code: typeof code === 'string' ? code : undefined,
    path: typeof path === 'string' ? path : undefined,
    site: typeof site?.file === 'string' ? { file: site.file, line: Number(site.line) } : undefined,
    raised: Reflect.get(thrown, RAISED),
  };
}

installNodeGlobals({
  print(stream, values) {
    if (!exiting) askTranscript(['print', stream], values);
  },
  write(stream, text) {
    if (!exiting) callHost('write', stream, text);
  },
  exit(code) {
    exiting ??= Object.assign(new Error(String(code ?? '')), { name: 'SystemExit' });
    throw exiting;
  },
});

watchDates();
noticeTextualSorts();
noticeMapsUsedAsObjects();

const stack = () => new Error().stack;
Object.defineProperty(globalThis, 'docgrade', { value: Object.freeze({ ...loaderHooks, serve, stack }) });
