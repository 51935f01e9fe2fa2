import { expect, test } from 'vitest';
import { timeoutFactorFor } from './watchdog.ts';

test.each([
  ['an idle machine', 0.99, 0.9, 1],
  ['a busy machine and a slow built-in', 0.25, 0.001, 1],
  ['a busy machine and an ordinary loop', 0.25, 0.5, 6],
  ['a suspended process', 0, 0, 10],
])('after a timeout with %s', (_, processorShare, shareOfSteps, timeoutFactor) => {
  expect(timeoutFactorFor(processorShare, shareOfSteps)).toBe(timeoutFactor);
});
