/** `docgrade/python`: the few things that Python has and JavaScript lacks. It works in the sandbox and in Node. */
export { compare, NotImplemented } from './compare.ts';
export * from './exceptions.ts';
export { formatFloat, round } from './numbers.ts';
export { type Duration, Time, Timedelta, type TimeOfDay, time, timedelta } from './time.ts';
export { TupleMap } from './tuple-map.ts';
