import { callHost } from './host.ts';
import { runNextTimer } from './node/index.ts';

const { then } = Promise.prototype;

/** Runs jobs and timers until the promise has settled, as `await` would. */
export function settle<Value>(promise: Promise<Value>): Value {
  let outcome: { value: Value } | { error: unknown } | undefined;
  then.call(
    promise,
    (value) => {
      outcome = { value };
    },
    (error) => {
      outcome = { error };
    },
  );
  for (;;) {
    callHost('runJobs');
    if (outcome && 'value' in outcome) return outcome.value;
    if (outcome) throw outcome.error;
    if (!runNextTimer()) {
      throw Object.assign(new Error('the promise was never resolved or rejected'), { name: 'RuntimeError' });
    }
  }
}
