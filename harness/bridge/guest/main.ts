import { callHost, installNodeGlobals, loaderHooks } from '../../sandbox/guest/index.ts';
import type { GuestWire, HostMessage, Request } from '../wire.ts';
import { receive } from './decode.ts';
import { Encoder } from './encode.ts';
import { perform } from './operations.ts';
import { noticeMapsUsedAsObjects, noticeTextualSorts } from './pitfalls.ts';
import { describeThrown } from './thrown.ts';
import { askTranscript } from './transcript-objects.ts';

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

noticeTextualSorts();
noticeMapsUsedAsObjects();

const stack = () => new Error().stack;
Object.defineProperty(globalThis, 'docgrade', { value: Object.freeze({ ...loaderHooks, serve, stack }) });
