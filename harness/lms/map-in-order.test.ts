import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { mapInOrder } from './map-in-order.ts';

const ITEMS = [...Array(20).keys()];

test('others go on past a slow item, but only so far, and the order is kept', async () => {
  const started = [];
  let release = () => {};
  const slow = new Promise((resolve) => {
    release = resolve;
  });
  const work = async (item) => {
    started.push(item);
    if (item === 0) await slow;
    return item;
  };
  const results = mapInOrder(ITEMS, work, { running: 2, ahead: 5 });
  const first = results.next();
  expect(started).toEqual([0, 1]);
  await setImmediate();
  expect(started).toEqual([0, 1, 2, 3, 4]);
  release();
  const all = [(await first).value];
  for await (const result of results) all.push(result);
  expect(all).toEqual(ITEMS);
});

test('a failure is thrown in its turn', async () => {
  const work = async (item) => (item === 1 ? Promise.reject(new Error('second')) : setImmediate(item));
  const results = mapInOrder(ITEMS, work, { running: 3, ahead: 3 });
  expect((await results.next()).value).toBe(0);
  await expect(results.next()).rejects.toThrow('second');
});
