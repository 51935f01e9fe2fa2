/** Slips that come from the ways in which JavaScript's collections are not Python's. */
import type { Node } from 'oxc-parser';
import { EQUAL_KEYS, type FunctionDeclaration } from '../../bridge/index.ts';
import { descendantsOf } from '../../sandbox/syntax-tree.ts';
import { type Evidence, messageOf } from './evidence.ts';
import { isReordering } from './text.ts';

export function equalKeys({ execution }: Evidence): string | undefined {
  if (!messageOf(execution.ending, 'ValueError')?.startsWith(EQUAL_KEYS)) return undefined;
  return "A Map tells arrays apart by identity, so each new [a, b] is a new key. TupleMap from 'docgrade/python' compares them by value.";
}

export function changedTuple({ execution, program }: Evidence): string | undefined {
  const message = messageOf(execution.ending, 'TypeError') ?? '';
  const isFrozen = /^'(\d+|length)' is read-only$|^object is not extensible$|^could not delete property$/.test(message);
  if (!isFrozen || program.mentions('.freeze(')) return undefined;
  return 'This array is a Python tuple, which cannot be changed. Build a new array and use it in place of the old one.';
}

export function reorderedKeys({ trace, mismatches }: Evidence): string | undefined {
  if (!trace.returnedIntegerKeys || !mismatches.some(isReordering)) return undefined;
  return 'An object puts its integer keys in ascending order. A Map keeps keys in the order in which they were added.';
}

export function sortedAsText({ trace, execution }: Evidence): string | undefined {
  if (!trace.sortedAsText || execution.ending) return undefined;
  return 'sort() with no argument orders numbers as text, so 10 comes before 9. Use sort((a, b) => a - b).';
}

export function bracketsOnMap({ trace }: Evidence): string | undefined {
  const declaration = trace.call?.declaration;
  if (!declaration) return undefined;
  const nodes = descendantsOf(declaration.node);
  const maps = mapNames(declaration, nodes);
  for (const node of nodes) {
    const object = usedAsObject(node);
    if (object?.type !== 'Identifier' || !maps.includes(object.name)) continue;
    const { name } = object;
    const place = `${declaration.file.path}:${declaration.file.lineOf(node.start)}`;
    return `${name} is a Map, and ${place} treats it as an object. Brackets and "in" do not reach its entries: use ${name}.get(key), ${name}.set(key, value) and ${name}.has(key).`;
  }
  return undefined;
}

/** The parameters and variables that are surely Maps: no other variable there has the same name. */
function mapNames({ parameters }: FunctionDeclaration, nodes: Node[]): string[] {
  const variables = nodes.flatMap((node) => {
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
  if (node.type === 'MemberExpression' && node.computed) return uncast(node.object);
  if (node.type === 'ForInStatement' || (node.type === 'BinaryExpression' && node.operator === 'in')) {
    return uncast(node.right);
  }
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined;
  const { object, property } = node.callee;
  const isListing = property.type === 'Identifier' && ['keys', 'values', 'entries'].includes(property.name);
  return isListing && object.type === 'Identifier' && object.name === 'Object' ? node.arguments[0] : undefined;
}

function uncast(node: Node): Node {
  return node.type === 'TSAsExpression' || node.type === 'TSNonNullExpression' ? uncast(node.expression) : node;
}
