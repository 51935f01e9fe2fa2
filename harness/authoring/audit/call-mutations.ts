import { type CallExpression, Node, type PropertyAccessExpression } from 'ts-morph';
import { declarationsOf } from '../exports.ts';
import { isInSolution } from '../references.ts';
import { isComparatorResult, isSortCall } from './comparators.ts';
import type { Mutation } from './mutations.ts';

const LOOKALIKES = new Map(
  [
    ['min', 'max'],
    ['floor', 'ceil'],
    ['some', 'every'],
    ['find', 'findLast'],
    ['findIndex', 'findLastIndex'],
    ['indexOf', 'lastIndexOf'],
    ['startsWith', 'endsWith'],
    ['toLowerCase', 'toUpperCase'],
    ['pop', 'shift'],
  ].flatMap(([a = '', b = '']): [string, string][] => [
    [a, b],
    [b, a],
  ]),
).set('trunc', 'round');

/** Methods that give back a changed form of their object, so that a solution still runs if it forgets them. */
const FORGETTABLE_METHODS =
  /^(filter|reverse|toReversed|trim(Start|End)?|replace(All)?|to(Lower|Upper)Case|pad(Start|End))$/;
/** Functions that give back a changed form of their first argument. */
const FORGETTABLE_FUNCTIONS = /^(Math\.(abs|round|floor|ceil|trunc|sqrt)|round|formatFloat|structuredClone)$/;

export function callMutations(node: Node): Mutation[] {
  if (!Node.isCallExpression(node)) return [];
  const callee = node.getExpression();
  const [argument] = node.getArguments();
  if (FORGETTABLE_FUNCTIONS.test(callee.getText()) && argument && !Node.isSpreadElement(argument)) {
    return [{ kind: 'call', node, text: operandText(argument) }, ...lookalike(callee)];
  }
  if (!Node.isPropertyAccessExpression(callee) || isOwnMethod(callee)) return [];
  return [...sortMutations(node, callee), ...forgotten(node, callee), ...lookalike(callee)];
}

function sortMutations(node: CallExpression, callee: PropertyAccessExpression): Mutation[] {
  if (callee.getName() === 'localeCompare' && isComparatorResult(node)) {
    return [{ kind: 'sort order', node, text: `-${node.getText()}` }];
  }
  if (!isSortCall(node)) return [];
  const reversed = `${node.getText()}.reverse()`;
  // As a statement, it is dropped like any other.
  const unsorted = Node.isExpressionStatement(node.getParent()) ? [] : [callee.getExpression().getText()];
  return [reversed, ...unsorted].map((text) => ({ kind: 'sort order', node, text }));
}

function forgotten(node: CallExpression, callee: PropertyAccessExpression): Mutation[] {
  const applies = FORGETTABLE_METHODS.test(callee.getName()) && !Node.isExpressionStatement(node.getParent());
  return applies ? [{ kind: 'call', node, text: callee.getExpression().getText() }] : [];
}

function lookalike(callee: Node): Mutation[] {
  if (!Node.isPropertyAccessExpression(callee)) return [];
  const text = LOOKALIKES.get(callee.getName());
  return text ? [{ kind: 'call', node: callee.getNameNode(), text }] : [];
}

/** A solution's own `pop` has no `shift` beside it. */
function isOwnMethod(callee: PropertyAccessExpression): boolean {
  return declarationsOf(callee.getNameNode()).some(isInSolution);
}

function operandText(node: Node): string {
  return Node.isIdentifier(node) || Node.isCallExpression(node) ? node.getText() : `(${node.getText()})`;
}
