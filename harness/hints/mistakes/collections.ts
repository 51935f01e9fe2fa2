/** Mistakes that come from the ways in which JavaScript's collections are not Python's. */
import type { Node } from 'oxc-parser';
import { EQUAL_KEYS, type FunctionDeclaration, type Trace } from '../../bridge/index.ts';
import { descendantsOf } from '../../sandbox/index.ts';
import { calledText, crashLine, type Evidence, type Mismatch, messageOf } from '../evidence.ts';
import { isReordering, words } from './text.ts';

export function equalKeys({ execution }: Evidence): string | undefined {
  if (!messageOf(execution.interruption, 'ValueError')?.startsWith(EQUAL_KEYS)) return undefined;
  return "A Map tells arrays apart by identity, so each new [a, b] is a new key. TupleMap from 'docgrade/python' compares them by value.";
}

export function changedTuple({ execution, program }: Evidence): string | undefined {
  const message = messageOf(execution.interruption, 'TypeError') ?? '';
  const isFrozen = /^'\w+' is read-only$|^object is not extensible$|^could not delete property$/.test(message);
  if (!isFrozen || program.mentions('.freeze(')) return undefined;
  return 'This array is a Python tuple, which cannot be changed. Build a new array and use it in place of the old one.';
}

export function reorderedKeys({ trace, mismatches }: Evidence): string | undefined {
  const keys = trace.integerKeys;
  const isAboutKeys = ({ want, got }: Mismatch) =>
    keys
      ? orderOf(keys, want) !== orderOf(keys, got)
      : listsItsOwnObject(calledText(trace)) && ascends(got) && !ascends(want);
  if (!mismatches.some((mismatch) => isReordering(mismatch) && isAboutKeys(mismatch))) return undefined;
  return 'An object puts its integer keys in ascending order. A Map keeps keys in the order in which they were added.';
}

/** Where the text shows a dict, only its keys count. */
function orderOf(keys: ReadonlySet<string>, text: string): string {
  const shown = text.match(/[\d.-]+(?='?: )/g) ?? words(text);
  return shown.filter((word) => keys.has(word)).join();
}

function listsItsOwnObject(code: string): boolean {
  return (
    /= *\{\}/.test(code) && /Object\.(keys|entries)\(|for *\(\w+ \w+ in /.test(code) && !/[sS]ort(ed)?\(/.test(code)
  );
}

/** Of a list of integers, or of pairs that begin with one. */
function ascends(text: string): boolean {
  const firsts = text.slice(1).match(/(?<=[[(]'?)\d+/g) ?? text.match(/\d+/g) ?? [];
  return firsts.every((first, index) => index === 0 || Number(firsts[index - 1]) < Number(first));
}

export function sortedAsText({ trace, history, execution, mismatches }: Evidence): string | undefined {
  const sortedNumbers = ({ pitfalls }: Trace) => pitfalls?.has('numbersSortedAsText');
  // An earlier sort, or one of strings of digits, may have been as meant. It takes a wrong order to accuse those.
  const isSuspect = [trace, ...history.traces].some(
    (each) => sortedNumbers(each) || each.pitfalls?.has('digitsSortedAsText'),
  );
  if (execution.interruption || !(sortedNumbers(trace) || (isSuspect && mismatches.some(isReordering))))
    return undefined;
  return 'sort() with no argument orders numbers as text, so 10 comes before 9. Use sort((a, b) => a - b).';
}

export function bracketsOnMap({ trace, history }: Evidence): string | undefined {
  const declaration = trace.call?.declaration;
  const { name, place } = (declaration && misusedMap(declaration)) ?? {};
  const advice = (map: string) =>
    `Brackets and "in" do not reach its entries: use ${map}.get(key), ${map}.set(key, value) and ${map}.has(key).`;
  if (name) return `${name} is a Map, and ${place} treats it as an object. ${advice(name)}`;
  // An object's other methods share its Maps, so what they did counts too.
  const [, className] = /^(\w+\.)/.exec(trace.call?.name ?? '') ?? [];
  const related = history.traces.filter(({ call }) => className && call?.name.startsWith(className));
  if (![trace, ...related].some(({ pitfalls }) => pitfalls?.has('mapUsedAsObject'))) return undefined;
  return `Something that your code treats as an object is a Map. ${advice('map')}`;
}

export function objectUsedAsMap({ trace, execution, outcome }: Evidence): string | undefined {
  if (messageOf(execution.interruption, 'TypeError') !== 'not a function') return undefined;
  const isUsedAsMap = (name: string) =>
    ['get', 'set', 'has'].some((method) => crashLine(outcome).includes(`${name}.${method}(`));
  const { name } =
    trace.call?.declaration?.parameters.find(
      ({ name, shape }) => name && shape().dictForm === 'object' && isUsedAsMap(name),
    ) ?? {};
  return (
    name && `${name} is declared as an object, which has no get, set or has. Use ${name}[key], or declare it as a Map.`
  );
}

function misusedMap(declaration: FunctionDeclaration): { name: string; place: string } | undefined {
  const nodes = descendantsOf(declaration.node);
  const maps = mapNames(declaration, nodes);
  for (const node of nodes) {
    const object = usedAsObject(node);
    if (object?.type !== 'Identifier' || !maps.includes(object.name)) continue;
    return { name: object.name, place: `${declaration.file.path}:${declaration.file.lineOf(node.start)}` };
  }
  return undefined;
}

/** The parameters and variables that are surely Maps: no other variable there has the same name. */
function mapNames({ parameters, node: outer }: FunctionDeclaration, nodes: Node[]): string[] {
  const variables = nodes.flatMap((node) => {
    if (node !== outer && node.type === 'ArrowFunctionExpression') {
      const names = node.params.flatMap((parameter) => descendantsOf(parameter));
      return names.flatMap((each) => (each.type === 'Identifier' ? { name: each.name, isMap: false } : []));
    }
    if (node.type !== 'VariableDeclarator' || node.id.type !== 'Identifier') return [];
    const maker = node.init?.type === 'NewExpression' ? node.init.callee : undefined;
    return { name: node.id.name, isMap: maker?.type === 'Identifier' && maker.name.endsWith('Map') };
  });
  const all = [
    ...parameters.map(({ name = '', shape }) => ({ name, isMap: shape().dictForm === 'map' })),
    ...variables,
  ];
  return all.map(({ name }) => name).filter((name) => all.every((other) => other.name !== name || other.isMap));
}

/** The `d` of `d[key]`, `key in d`, `for (key in d)` and `Object.keys(d)`. */
function usedAsObject(node: Node): Node | undefined {
  if (node.type === 'MemberExpression' && node.computed)
    return isSymbol(node.property) ? undefined : uncast(node.object);
  if (node.type === 'ForInStatement' || (node.type === 'BinaryExpression' && node.operator === 'in')) {
    return uncast(node.right);
  }
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined;
  const { object, property } = node.callee;
  const isListing = property.type === 'Identifier' && ['keys', 'values', 'entries'].includes(property.name);
  return isListing && object.type === 'Identifier' && object.name === 'Object' ? node.arguments[0] : undefined;
}

function isSymbol(node: Node): boolean {
  return node.type === 'MemberExpression' && node.object.type === 'Identifier' && node.object.name === 'Symbol';
}

function uncast(node: Node): Node {
  return node.type === 'TSAsExpression' || node.type === 'TSNonNullExpression' ? uncast(node.expression) : node;
}
