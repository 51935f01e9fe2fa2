/** Mistakes that come from the ways in which JavaScript's collections are not Python's. */
import type { Node } from 'oxc-parser';
import { EQUAL_KEYS, type Trace } from '../../bridge/index.ts';
import { PyDict } from '../../python/index.ts';
import { descendantsOf } from '../../sandbox/index.ts';
import type { Code } from '../code.ts';
import { type Evidence, type Mismatch, messageOf } from '../evidence.ts';
import {
  bare,
  cited,
  declaratorOf,
  nameOf,
  parentOf,
  placeOf,
  propertyOf,
  quoted,
  resultsOf,
  textOf,
  usesOf,
} from '../syntax.ts';
import { isReordering, words } from './text.ts';

export function equalKeys({ execution }: Evidence): string | undefined {
  if (!messageOf(execution.interruption, 'ValueError')?.startsWith(EQUAL_KEYS)) return undefined;
  return "A Map tells arrays apart by identity, so each new [a, b] is a new key. TupleMap from 'docgrade/python' compares them by value.";
}

export function reorderedKeys({ trace, code, mismatches }: Evidence): string | undefined {
  const keys = trace.integerKeys;
  const isAboutKeys = ({ want, got }: Mismatch) =>
    keys ? orderOf(keys, want) !== orderOf(keys, got) : listsItsOwnObject(code) && ascends(got) && !ascends(want);
  if (!mismatches.some((mismatch) => isReordering(mismatch) && isAboutKeys(mismatch))) return undefined;
  return 'An object puts its integer keys in ascending order. A Map keeps keys in the order in which they were added.';
}

/** Where the text shows a dict, only its keys count. */
function orderOf(keys: ReadonlySet<string>, text: string): string {
  const shown = text.match(/[\d.-]+(?='?: )/g) ?? words(text);
  return shown.filter((word) => keys.has(word)).join();
}

function listsItsOwnObject(code: Code): boolean {
  const listed = listings(code).some(({ object }) => code.kindOf(object) === 'object');
  return listed && code.methodCalls('sort', 'toSorted').length === 0;
}

/** `for (key in object)`, and `Object.keys(object)` and its like. */
function listings(code: Code): { node: Node; object: Node; method: string }[] {
  const calls = code.methodCalls('keys', 'values', 'entries').filter(({ receiver }) => nameOf(receiver) === 'Object');
  return [
    ...code.all('ForInStatement').map((node) => ({ node, object: bare(node.right), method: 'keys' })),
    ...calls.flatMap(({ node, args: [object], method }) => (object ? { node, object, method } : [])),
  ];
}

/** Of a list of integers, or of pairs that begin with one. */
function ascends(text: string): boolean {
  const firsts = text.slice(1).match(/(?<=[[(]'?)\d+/g) ?? text.match(/\d+/g) ?? [];
  return firsts.every((first, index) => index === 0 || Number(firsts[index - 1]) < Number(first));
}

export function sortedAsText({ trace, traces, execution, mismatches }: Evidence): string | undefined {
  const sortedNumbers = ({ pitfalls }: Trace) => pitfalls?.has('numbersSortedAsText');
  // An earlier sort, or one of strings of digits, may have been as meant. It takes a wrong order to accuse those.
  const isSuspect = traces.some((each) => sortedNumbers(each) || each.pitfalls?.has('digitsSortedAsText'));
  if (execution.interruption || !(sortedNumbers(trace) || (isSuspect && mismatches.some(isReordering))))
    return undefined;
  return 'sort() with no argument orders numbers as text, so 10 comes before 9. Use sort((a, b) => a - b).';
}

export function mapUsedAsObject({ code, traces }: Evidence): string | undefined {
  const isKeyed = (node: Node) => code.kindOf(node) === 'Map' || code.kindOf(node) === 'Set';
  const listing = listings(code).find(({ object }) => isKeyed(object));
  if (listing) {
    const { node, object, method } = listing;
    const name = quoted(object);
    const [used, advice] =
      node.type === 'ForInStatement'
        ? ['for...in', `for (const ${code.kindOf(object) === 'Map' ? '[key, value]' : 'item'} of ${name})`]
        : [`Object.${method}`, `[...${name}.${method}()]`];
    return `${name} is a ${code.kindOf(object)}, in which ${used} at ${placeOf(node)} finds nothing. Write: ${advice}`;
  }
  const search = code.all('BinaryExpression').find(({ operator, right }) => operator === 'in' && isKeyed(right));
  if (search)
    return `${cited(search)} does not look in a ${code.kindOf(search.right)}. Write ${quoted(search.right)}.has(${quoted(search.left)}).`;
  const advice = (map: string) => `Brackets do not reach its entries: use ${map}.get(key) and ${map}.set(key, value).`;
  const access = code
    .all('MemberExpression')
    .find(
      ({ computed, object, property }) =>
        computed && code.kindOf(object) === 'Map' && !textOf(property).startsWith('Symbol.'),
    );
  const name = access && quoted(bare(access.object));
  if (access && name) return `${name} is a Map, and ${placeOf(access)} treats it as an object. ${advice(name)}`;
  if (!traces.some(({ pitfalls }) => pitfalls?.has('mapUsedAsObject'))) return undefined;
  return `Something that your code treats as an object is a Map. ${advice('map')}`;
}

/** An array that is written on the spot is equal to nothing, and is in no array or Set that the solution made. */
export function arraysComparedByIdentity({ code }: Evidence): string | undefined {
  const isNew = (node: Node | undefined) => node?.type === 'ArrayExpression';
  const isOwnSet = (node: Node) => declaratorOf(node)?.init?.type === 'NewExpression' && code.kindOf(node) === 'Set';
  const search = code
    .methodCalls('includes', 'indexOf', 'has')
    .find(({ receiver, method, args }) => isNew(args[0]) && (method !== 'has' || isOwnSet(receiver)));
  const equality = code
    .all('BinaryExpression')
    .find(({ operator, left, right }) => /^[=!]==?$/.test(operator) && [left, right].some(isNew));
  const node = search?.node ?? equality;
  return (
    node &&
    `${cited(node)} asks for the very same array, not for an equal one. Compare the items, or the length with 0.`
  );
}

/** Of the example's own result. */
export function objectForTuple({ example, outcome, execution: { trace } }: Evidence): string | undefined {
  const isObject = trace.call?.result instanceof PyDict && outcome.got.startsWith('{');
  const isReturned =
    trace.call?.declaration &&
    resultsOf(trace.call.declaration.node).some((result) => result?.type === 'ObjectExpression');
  return isObject && isReturned && example.want.startsWith('(')
    ? 'An object is a dict to Python. For a tuple, return an array: [a, b].'
    : undefined;
}

/** `Array(3).fill([])`, unless `map` then replaces the rows. */
export function sharedRows({ code }: Evidence): string | undefined {
  const fill = code
    .methodCalls('fill')
    .find(
      ({ node, args: [row] }) =>
        row &&
        (code.kindOf(row) === 'array' || /^(new )?Array\(/.test(textOf(row))) &&
        propertyOf(parentOf(node)) !== 'map',
    );
  return (
    fill &&
    `fill at ${placeOf(fill.node)} puts the very same array in every place. Write Array.from({ length: n }, () => [...]).`
  );
}

/** A function that returns nothing, and that was to change what it is given. */
export function reassignedParameter({ trace: { call }, execution, code }: Evidence): string | undefined {
  const called = call?.declaration?.node;
  if (!called || execution.trace.call || resultsOf(called).some(Boolean)) return undefined;
  const isLast = (node: Node) => usesOf(node).every((use) => use.start < (parentOf(node)?.end ?? 0));
  const assignment = descendantsOf(called).find(
    (node) =>
      node.type === 'AssignmentExpression' &&
      node.operator === '=' &&
      node.left.type === 'Identifier' &&
      isLast(node.left) &&
      /^(array|Map|dict|Set)$/.test(code.kindOf(node.left) ?? ''),
  );
  return assignment?.type === 'AssignmentExpression'
    ? `Assigning to ${cited(assignment.left)} changes only that variable, not what the caller holds. Change the collection itself, with sort, splice, push or set.`
    : undefined;
}
