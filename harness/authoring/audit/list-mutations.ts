import { type CallExpression, Node, type PropertyAccessExpression, SyntaxKind } from 'ts-morph';
import { declarationsOf } from '../exports.ts';
import type { Mutation } from './mutations.ts';

const LOOPING_METHODS = /^(forEach|map|flatMap|filter|reduce|some|every|find|findIndex)$/;
const IN_PLACE_METHODS = new Map([
  ['toSorted', 'sort'],
  ['toReversed', 'reverse'],
]);

export function listMutations(node: Node): Mutation[] {
  if (Node.isForOfStatement(node) && !node.isAwaited()) {
    return missedEnds(node.getExpression(), `[...${node.getExpression().getText()}]`);
  }
  if (Node.isArrayLiteralExpression(node)) {
    const [only, ...others] = node.getElements();
    return Node.isSpreadElement(only) && others.length === 0 ? uncopied(node, only.getExpression()) : [];
  }
  const method = methodOf(node);
  return method && Node.isCallExpression(node) ? methodMutations(node, method) : [];
}

function methodMutations(call: CallExpression, method: PropertyAccessExpression): Mutation[] {
  const [list, name] = [method.getExpression(), method.getName()];
  if (name === 'slice' && call.getArguments().length === 0) return uncopied(call, list);
  const inPlace = IN_PLACE_METHODS.get(name);
  if (inPlace && isCallersList(list)) return [{ kind: 'lost copy', node: method.getNameNode(), text: inPlace }];
  return LOOPING_METHODS.test(name) && mayBeArray(list) ? missedEnds(list, list.getText()) : [];
}

/** A loop that misses its first or last item, as with a wrong bound. `array` is the code of the list as an array. */
function missedEnds(list: Node, array: string): Mutation[] {
  const source = methodOf(list)?.getName() ?? '';
  // A chain such as `xs.filter(f).map(g)` is one loop.
  if (LOOPING_METHODS.test(source)) return [];
  const endsInNothing = source === 'split' && list.getText().includes('\\n');
  const readsFirstApart = list.getFirstAncestorByKind(SyntaxKind.Block)?.getText().includes(`${list.getText()}[0]`);
  const slices = [...(readsFirstApart ? [] : ['1']), ...(endsInNothing ? [] : ['0, -1'])];
  return slices.map((slice) => ({ kind: 'missed item', node: list, text: `${array}.slice(${slice})` }));
}

function uncopied(copy: Node, list: Node): Mutation[] {
  return isCallersList(list) ? [{ kind: 'lost copy', node: copy, text: list.getText() }] : [];
}

/** Only a parameter's list is the transcript's: a change to any other goes unseen. */
function isCallersList(list: Node): boolean {
  return Node.isIdentifier(list) && mayBeArray(list) && declarationsOf(list).some(Node.isParameterDeclaration);
}

function mayBeArray(node: Node): boolean {
  const type = node.getType();
  return type.isArray() || type.isReadonlyArray() || type.isAny();
}

function methodOf(call: Node): PropertyAccessExpression | undefined {
  return Node.isCallExpression(call) ? call.getExpressionIfKind(SyntaxKind.PropertyAccessExpression) : undefined;
}
