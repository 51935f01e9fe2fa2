import { describe, expect, test } from 'vitest';
import * as python from './index.ts';

const { compare, formatFloat, round, TupleMap } = python;

// The expected values are CPython's.
describe('round', () => {
  test.each([
    [0.5, undefined, 0],
    [1.5, undefined, 2],
    [2.5, undefined, 2],
    [-2.5, undefined, -2],
    [-0.4, undefined, 0],
    [0.49999999999999994, undefined, 0],
    [-0.4, 0, -0],
    [0.125, 2, 0.12],
    [0.375, 2, 0.38],
    [2.675, 2, 2.67],
    [1.005, 2, 1],
    [1250, -2, 1200],
    [1350, -2, 1400],
    [1e300, 2, 1e300],
    [Number.NaN, 1, Number.NaN],
  ])('round(%s, %s) is %s', (x, digits, expected) => {
    expect(round(x, digits)).toBe(expected);
  });

  test('refuses what Python refuses', () => {
    expect(() => round(Number.NaN)).toThrow(python.ValueError);
    expect(() => round(Number.POSITIVE_INFINITY)).toThrow(python.OverflowError);
    expect(() => round('1.5')).toThrow(TypeError);
    expect(() => round(1.5, 0.5)).toThrow(TypeError);
  });
});

describe('formatFloat', () => {
  test.each([
    [46, '46.0'],
    [-0, '-0.0'],
    [0.1 + 0.2, '0.30000000000000004'],
    [0.0001, '0.0001'],
    [0.00001, '1e-05'],
    [1e15, '1000000000000000.0'],
    [1e16, '1e+16'],
    [Number.NEGATIVE_INFINITY, '-inf'],
    [Number.NaN, 'nan'],
  ])('writes %s as %s', (x, expected) => {
    expect(formatFloat(x)).toBe(expected);
  });

  test('refuses text', () => {
    expect(() => formatFloat('46')).toThrow('formatFloat() needs a number');
  });
});

describe('compare', () => {
  test.each([
    [9, 10],
    [false, 1n],
    ['Z', 'a'],
    ['z', 'à'],
    ['\uffff', '😀'],
    [[1], [1, 0]],
    [
      [null, 9],
      [null, 10],
    ],
  ])('puts %s before %s', (first, second) => {
    expect([compare(first, second), compare(second, first), compare(first, structuredClone(first))]).toEqual([
      -1, 1, 0,
    ]);
  });

  test('refuses to order a number and a string', () => {
    expect(() => compare([1], ['1'])).toThrow("'<' not supported between instances of 'int' and 'str'");
  });
});

describe('TupleMap', () => {
  test('finds, replaces and deletes by value', () => {
    const map = new TupleMap([[['a', [1]], 1]]).set('b', 2).set(['a', [1]], 3);
    expect([...map.values()]).toEqual([3, 2]);
    expect([map.delete(['a', [1]]), map.has(['a', [1]]), map.size]).toEqual([true, false, 1]);
  });

  test('keeps apart keys that only look alike', () => {
    const keys = [[1], ['1'], '1', ['a,b'], ['a', 'b'], [['a'], 'b'], [], [null], ['null'], [{}], [{}]];
    expect(new TupleMap(keys.map((key) => [key, 0])).size).toBe(keys.length);
  });

  test('does not follow later changes to a key', () => {
    const key = [1, 2];
    const map = new TupleMap().set(key, 'kept');
    key.pop();
    expect([map.get([1, 2]), map.get(key)]).toEqual(['kept', undefined]);
  });
});

test("an exception has its class's name and Python's ancestors", () => {
  class StockError extends python.KeyError {}
  const error = new StockError('A1');
  expect(`${error}`).toBe('StockError: A1');
  expect(error).toBeInstanceOf(python.LookupError);
});

describe('timedelta', () => {
  test.each([
    [{}, [0, 0, 0], '0:00:00'],
    [{ seconds: 90 }, [0, 90, 0], '0:01:30'],
    [{ hours: -1 }, [-1, 82800, 0], '-1 day, 23:00:00'],
    [{ weeks: 1.5, minutes: -0.25 }, [10, 43185, 0], '10 days, 11:59:45'],
    [{ microseconds: 0.5 }, [0, 0, 0], '0:00:00'],
    [{ microseconds: 1.5 }, [0, 0, 2], '0:00:00.000002'],
    [{ microseconds: -2.5 }, [-1, 86399, 999998], '-1 day, 23:59:59.999998'],
    [{ microseconds: 1, milliseconds: 0.0005 }, [0, 0, 2], '0:00:00.000002'],
    [{ days: 0.1, seconds: 1e-6 }, [0, 8640, 1], '2:24:00.000001'],
    [{ days: 999999999, microseconds: 1 }, [999999999, 0, 1], '999999999 days, 0:00:00.000001'],
  ])('%j is normalised to %j', (duration, fields, text) => {
    const made = python.timedelta(duration);
    const prefix = 'in ';
    expect([Object.values(made), prefix + made]).toEqual([fields, `in ${text}`]);
  });

  test('refuses what Python refuses', () => {
    expect(() => python.timedelta({ days: 1e9 })).toThrow(python.OverflowError);
    expect(() => python.timedelta({ days: Number.NaN })).toThrow(python.ValueError);
    expect(() => python.timedelta({ second: 1 })).toThrow("'second' is an invalid keyword argument");
    expect(() => python.timedelta({ seconds: '1' })).toThrow(TypeError);
    expect(() => python.timedelta(90)).toThrow('takes one object');
  });
});

test("a time has Python's fields and text, and refuses what Python refuses", () => {
  expect(String(python.time({ hour: 8, second: 5, microsecond: 70 }))).toBe('08:00:05.000070');
  expect(() => python.time({ hour: 24 })).toThrow('hour must be in 0..23');
  expect(() => python.time({ minute: 1.5 })).toThrow(TypeError);
});

test('dates, times and durations are ordered, and serve as keys by value', () => {
  const { time, timedelta } = python;
  expect([
    compare(new Date(1), new Date(2)),
    compare(time({ hour: 1 }), time()),
    compare(timedelta(), timedelta()),
  ]).toEqual([-1, 1, 0]);
  expect(() => compare(time(), timedelta())).toThrow(TypeError);
  const day = new Date(0);
  const map = new TupleMap([
    [day, 'day'],
    [[timedelta({ minutes: 1 })], 'gap'],
  ]);
  day.setTime(5);
  expect([map.get(new Date(0)), map.get(day), map.get([timedelta({ seconds: 60 })])]).toEqual([
    'day',
    undefined,
    'gap',
  ]);
});
