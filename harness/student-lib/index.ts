/** `docgrade/python`: the few things that Python has and JavaScript lacks. It works in the sandbox and in Node. */
export { compare } from './compare.ts';
export * from './exceptions.ts';
export { formatFloat, round } from './numbers.ts';
export { TupleMap } from './tuple-map.ts';
