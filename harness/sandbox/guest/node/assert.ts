import { deepEqual, type Same } from './deep-equal.ts';
import { inspect } from './inspect.ts';

type Message = string | Error;
type Pending = Promise<unknown> | (() => Promise<unknown>);

class AssertionError extends Error {
  static override readonly name = 'AssertionError';
  override readonly name = 'AssertionError';
  readonly code = 'ERR_ASSERTION';
  readonly actual: unknown;
  readonly expected: unknown;

  constructor(details: { message?: string; actual?: unknown; expected?: unknown }) {
    super(details.message);
    this.actual = details.actual;
    this.expected = details.expected;
  }
}

function fail(message: Message = 'Failed', actual?: unknown, expected?: unknown): never {
  throw message instanceof Error ? message : new AssertionError({ message, actual, expected });
}

/** With no message it fails with none, as Python's `assert` does. Node would quote the source line. */
function ok(value: unknown, message: Message = ''): void {
  if (!value) fail(message, value, true);
}

/** An assertion about two values. `complaint` goes between them in its default message. */
function assertion<Actual, Expected>(holds: (actual: Actual, expected: Expected) => boolean, complaint: string) {
  return (actual: Actual, expected: Expected, message?: Message): void => {
    if (holds(actual, expected)) return;
    fail(message ?? `${inspect(actual)} ${complaint} ${inspect(expected)}`, actual, expected);
  };
}

function equalities(same: Same) {
  return {
    equal: assertion(same, 'does not equal'),
    notEqual: assertion((a, b) => !same(a, b), 'equals'),
    deepEqual: assertion((a, b) => deepEqual(a, b, same), 'does not deeply equal'),
    notDeepEqual: assertion((a, b) => !deepEqual(a, b, same), 'deeply equals'),
  };
}

/** Whether an error is what `assert.throws` was told to expect: by pattern, class, test or fields. */
function isExpected(error: unknown, expected: unknown): boolean {
  if (expected instanceof RegExp) return expected.test(String(error));
  if (typeof expected === 'function') {
    const isErrorClass = expected === Error || expected.prototype instanceof Error;
    return isErrorClass ? error instanceof expected : expected(error) === true;
  }
  if (typeof expected !== 'object' || expected === null) return true;
  const fields = expected instanceof Error ? { name: expected.name, message: expected.message } : expected;
  return Object.entries(fields).every(([key, wanted]) => {
    const found = Reflect.get(Object(error), key);
    return wanted instanceof RegExp ? wanted.test(found) : deepEqual(found, wanted, Object.is);
  });
}

function checkThrown(error: unknown, expected: unknown, message?: Message): void {
  if (!isExpected(error, expected)) fail(message ?? `The error is not the expected one: ${error}`, error, expected);
}

function throws(action: () => unknown, expected?: unknown, message?: Message): void {
  try {
    action();
  } catch (error) {
    checkThrown(error, expected, message);
    return;
  }
  fail(message ?? 'Missing expected exception.');
}

function doesNotThrow(action: () => unknown): void {
  try {
    action();
  } catch (error) {
    fail(`Got unwanted exception: ${error}`, error);
  }
}

const started = (action: Pending) => (typeof action === 'function' ? action() : action);

async function rejects(action: Pending, expected?: unknown, message?: Message) {
  await started(action).then(
    () => fail(message ?? 'Missing expected rejection.'),
    (error) => checkThrown(error, expected, message),
  );
}

async function doesNotReject(action: Pending): Promise<void> {
  await started(action).catch((error) => fail(`Got unwanted rejection: ${error}`, error));
}

const strictly = equalities(Object.is);
// biome-ignore lint/suspicious/noDoubleEquals: it is what `assert.equal` means
const loosely = equalities((a, b) => a == b || Object.is(a, b));

function assertModule(equality: typeof strictly) {
  return Object.assign((value: unknown, message?: Message) => ok(value, message), {
    ...equality,
    AssertionError,
    ok,
    fail,
    throws,
    doesNotThrow,
    rejects,
    doesNotReject,
    strictEqual: strictly.equal,
    notStrictEqual: strictly.notEqual,
    deepStrictEqual: strictly.deepEqual,
    notDeepStrictEqual: strictly.notDeepEqual,
    match: assertion((text: string, pattern: RegExp) => pattern.test(text), 'does not match'),
    doesNotMatch: assertion((text: string, pattern: RegExp) => !pattern.test(text), 'matches'),
    ifError: (value: unknown) => ok(value === null || value === undefined, `ifError got unwanted exception: ${value}`),
  });
}

export const strictAssert = assertModule(strictly);
export const assert = assertModule(loosely);

for (const module of [assert, strictAssert]) Object.assign(module, { strict: strictAssert });
