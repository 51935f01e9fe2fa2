export { EXCEPTION_BASES, type ExceptionName } from './exception-tree.ts';
export { decompose, divideToEven, floatRepr, roundFloat, scaleByTen } from './floats.ts';
export { InputError } from './input-error.ts';
export { DEFAULT_LIMITS, LimitExceeded, type LimitName, type Limits, START_TIME } from './limits.ts';
export { groupBy, itemAt } from './lists.ts';
export { matches } from './open-text/matches.ts';
export { matchingReading } from './open-text/matching-reading.ts';
export {
  type AnyOrder,
  type Bracketed,
  bracketsOf,
  type Either,
  type OpenText,
  plainText,
} from './open-text/open-text.ts';
export { membersAt, UnpairedItems } from './open-text/set-members.ts';
export { nearestTo, suggestion } from './spelling.ts';
export { clip, escapeHtml, listOf } from './text.ts';
