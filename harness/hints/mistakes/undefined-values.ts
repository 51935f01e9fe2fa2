/** Where Python would have raised an error, JavaScript goes on with `undefined`, and then with NaN. */
import type { Node } from 'oxc-parser';
import { numberOf } from '../../python/index.ts';

import { listOf, nearestTo } from '../../support/index.ts';
import type { Code } from '../code.ts';
import { type Evidence, hasCrashed, hasEmptyArgument, nodesOnCrashLine, turnedUp } from '../evidence.ts';
import type { Kind } from '../inference.ts';
import {
  ancestorsOf,
  bare,
  bindingOf,
  calledName,
  cited,
  consumerOf,
  declaratorOf,
  functionOf,
  literalOf,
  methodCallOf,
  nameOf,
  operatorOf,
  placeOf,
  propertyOf,
  quoted,
  textOf,
  usesOf,
} from '../syntax.ts';
import { returnsNothing } from './missing-return.ts';

const COUNTS: Partial<Record<Kind, string>> = {
  array: 'length',
  string: 'length',
  Map: 'size',
  Set: 'size',
  dict: 'size',
};

const compact = (node: Node | null | undefined) => (node ? textOf(node).replace(/[\s!]/g, '') : '');

export function showsNan(evidence: Evidence): boolean {
  const { trace, outcome, example } = evidence;
  const result = trace.call?.result;
  const isNan = result !== undefined && Number.isNaN(numberOf(result)) && !/nan/i.test(example.source + example.want);
  return isNan || turnedUp(/\b(?:nan|NaN)\b/, evidence) || /float NaN to integer/.test(outcome.traceback ?? '');
}

/** A read of `xs[xs.length]`, as such or in the last turn of a loop. */
export function pastTheEnd(evidence: Evidence): string | undefined {
  const { code, trace, outcome } = evidence;
  const showsUndefined =
    turnedUp(/\bNone\b|undefined/, evidence) || (trace.call?.result === null && outcome.got === '');
  if (!hasCrashed(evidence) && !showsNan(evidence) && !showsUndefined) return undefined;
  for (const read of code.all('MemberExpression')) {
    const consumer = consumerOf(read);
    const isWritten = consumer?.type === 'AssignmentExpression' && consumer.operator === '=' && consumer.left === read;
    if (!read.computed || isWritten || consumer?.type === 'LogicalExpression') continue;
    const [index, length] = [compact(read.property), `${compact(read.object)}.length`];
    const end = outrunEnd(read, index, length) ?? (index === length ? 'past the end' : undefined);
    if (end) return `${cited(read)} reads ${end}, which gives undefined. The indexes go from 0 to ${length} - 1.`;
  }
  return undefined;
}

function outrunEnd(read: Node, index: string, length: string): string | undefined {
  for (const loop of ancestorsOf(read)) {
    if ((loop.type !== 'ForStatement' && loop.type !== 'WhileStatement') || loop.test?.type !== 'BinaryExpression')
      continue;
    const { left, operator, right } = loop.test;
    const counter = nameOf(left);
    const first = declaratorOf(left)?.init;
    const isTested = usesOf(left).some((use) => use !== left && /^[<>=!]/.test(operatorOf(consumerOf(use))));
    if (!counter || isTested) continue;
    const reachesLength = [right, declaratorOf(right)?.init].some((bound) => compact(bound) === length);
    if (reachesLength && index === (operator === '<=' ? counter : `${counter}+1`))
      return 'past the end in the last turn';
    if (compact(first) === length && index === counter && loop.type === 'ForStatement')
      return 'past the end in the first turn';
    if (literalOf(first) === 0 && index === `${counter}-1` && loop.type === 'ForStatement')
      return 'index -1 in the first turn';
  }
  return undefined;
}

/** `xs.lenght`. Where `xs` has a declared type, that is left to the compiler, unless a `nan` needs explaining. */
export function unknownProperty(evidence: Evidence): string | undefined {
  const { code } = evidence;
  const written = new Set(code.all('AssignmentExpression').map(({ left }) => propertyOf(left)));
  for (const node of code.all('MemberExpression')) {
    const name = propertyOf(node);
    if (!name || written.has(name) || !(name === 'len' || nearestTo(name, ['length', 'size']))) continue;
    const kind = code.kindOf(node.object);
    const count = kind && COUNTS[kind];
    // In a dict, any other name may be a key.
    if (!count || name === count || (kind === 'dict' && name !== 'length')) continue;
    const consumer = consumerOf(node);
    if (consumer?.type === 'LogicalExpression' || methodCallOf(consumer)?.method === name) continue;
    const binding = bindingOf(node.object);
    if (binding?.type === 'Identifier' && binding.typeAnnotation && !showsNan(evidence)) continue;
    return `${cited(node)} is undefined. Write ${quoted(node.object)}.${count}.`;
  }
  return undefined;
}

/** `groups.get(key).push(x)`, for a key that is not there yet. */
export function missingEntry(evidence: Evidence): string | undefined {
  if (!/of undefined|not iterable/.test(evidence.outcome.traceback ?? '')) return undefined;
  const isTakenApart = (node: Node) => {
    const consumer = consumerOf(node);
    if (consumer?.type === 'MemberExpression') return bare(consumer.object) === node;
    return (
      consumer?.type === 'ForOfStatement' ||
      (consumer?.type === 'VariableDeclarator' && consumer.id.type === 'ArrayPattern')
    );
  };
  const lookups = nodesOnCrashLine(evidence).filter(
    (node) => isUnguardedLookup(node, evidence.code) && isTakenApart(node),
  );
  return lookups[0] && `${cited(lookups[0])} gives undefined for a key that is not there. Check for the key first.`;
}

/** Of a Map or an object about whose keys the code never asks. */
function isUnguardedLookup(node: Node, code: Code): boolean {
  const call = methodCallOf(node);
  const indexed = node.type === 'MemberExpression' && node.computed ? node.object : undefined;
  const dict = call?.method === 'get' ? call.receiver : indexed;
  if (!dict || (indexed && !/^(object|dict)$/.test(code.kindOf(dict) ?? ''))) return false;
  const isGuard = (other: Node) => {
    const consumer = consumerOf(other);
    const isTest =
      /^(\?\?|\|\||!|[=!]==?)=?$/.test(operatorOf(consumer)) || /^(If|Conditional)/.test(consumer?.type ?? '');
    return compact(other) === compact(node) && isTest;
  };
  const asks = code.methodCalls('has', 'hasOwnProperty').some(({ receiver }) => compact(receiver) === compact(dict));
  const searches = code
    .all('BinaryExpression')
    .some(({ operator, right }) => operator === 'in' && compact(right) === compact(dict));
  return !asks && !searches && !code.all(node.type).some(isGuard);
}

export function nanOrigin(evidence: Evidence): string | undefined {
  if (!showsNan(evidence)) return undefined;
  const { code } = evidence;
  const operands = [
    ...code.all('BinaryExpression'),
    ...code.all('AssignmentExpression'),
    ...code.all('UpdateExpression'),
  ]
    .filter(({ operator }) => /^([-+*/%]|\*\*)=?$|^(\+\+|--)$/.test(operator))
    .flatMap((node) => (node.type === 'UpdateExpression' ? [node.argument] : [node.left, node.right]))
    .map(bare);
  const sure = [
    ...operands.map((operand) => whyNoNumber(operand, code)),
    ...code.all('CallExpression').map((call) => whyNan(call, code)),
  ].find(Boolean);
  if (sure) return `nan comes from ${sure}`;
  const suspects = suspectsOfNan(evidence);
  if (suspects.length > 0) return `nan is JavaScript's "not a number". It can come from ${listOf(suspects, 3)}.`;
  return `nan is JavaScript's "not a number". Arithmetic with undefined gives it: look for an index, a key or a property that is not there.`;
}

function whyNoNumber(operand: Node, code: Code): string | undefined {
  const declarator = declaratorOf(operand);
  const isSet = (use: Node) => operatorOf(consumerOf(use)) === '=' || /Pattern$|^For/.test(consumerOf(use)?.type ?? '');
  const isLoopVariable =
    declarator && /^For(In|Of)/.test(ancestorsOf(declarator)[1]?.type ?? '') && !textOf(declarator).includes('=');
  if (declarator && !declarator.init && !isLoopVariable && !usesOf(operand).some(isSet)) {
    return `${quoted(operand)}, which is declared at ${placeOf(declarator)} with no value. Start it at 0.`;
  }
  const field =
    operand.type === 'MemberExpression' && operand.object.type === 'ThisExpression' ? propertyOf(operand) : undefined;
  if (field && !code.everything().some((node) => givesValueTo(field, node)))
    return `${cited(operand)}, which is never given a value.`;
  const value = declarator?.init && declarator.id.type === 'Identifier' ? bare(declarator.init) : operand;
  if (isUnguardedLookup(value, code) && value === operand) {
    return `${cited(value)}, which is undefined for a key that is not there. Write (${quoted(value)} ?? 0).`;
  }
  const helper = value.type === 'CallExpression' ? functionOf(value.callee) : undefined;
  if (helper && returnsNothing(helper)) return `${cited(value)}: ${calledName(value)} has no return statement.`;
  if (
    nameOf(value.type === 'MemberExpression' ? value.object : undefined) === 'Math' &&
    !((propertyOf(value) ?? 'PI') in Math)
  ) {
    return `${cited(value)}, which is undefined.`;
  }
  return undefined;
}

function givesValueTo(field: string, node: Node): boolean {
  if (node.type === 'AssignmentExpression')
    return /^(\?\?|\|\|)?=$/.test(node.operator) && propertyOf(node.left) === field;
  if (node.type === 'TSParameterProperty') return textOf(node).split(/\W/).includes(field);
  return (
    ('key' in node && nameOf(node.key) === field && 'value' in node && Boolean(node.value)) ||
    calledName(node) === 'assign'
  );
}

function whyNan(call: Node, code: Code): string | undefined {
  if (call.type !== 'CallExpression') return undefined;
  const [first] = call.arguments;
  if (/^Math\.(max|min)$/.test(compact(call.callee)) && first && code.kindOf(first) === 'array') {
    return `${cited(call)}, which takes numbers and not an array. Write ${quoted(call.callee)}(...${quoted(first)}).`;
  }
  const helper = functionOf(call.callee);
  const missing = helper?.params[call.arguments.length];
  const isNeeded =
    missing?.type === 'Identifier' &&
    !missing.optional &&
    usesOf(missing).every((use) => /^[-+*/]/.test(operatorOf(consumerOf(use))));
  if (!isNeeded || call.arguments.some(({ type }) => type === 'SpreadElement')) return undefined;
  return `${cited(call)}, which leaves the parameter ${missing.name} undefined.`;
}

function suspectsOfNan(evidence: Evidence): string[] {
  const { code } = evidence;
  const divisions = code
    .all('BinaryExpression')
    .filter(({ operator, right }) => operator === '/' && right.type !== 'Literal');
  const ofDivisions = divisions.map((node) => `${cited(node)} (0 / 0)`);
  if (ofDivisions.length > 0 && hasEmptyArgument(evidence)) return ofDivisions;
  const conversions = code
    .all('CallExpression')
    .filter((call) =>
      [calledName(call), nameOf(call.arguments[0])].some((name) => /^(Number|parseFloat|parseInt)$/.test(name ?? '')),
    );
  const roots = code.methodCalls('sqrt', 'log', 'acos', 'asin').filter(({ receiver }) => nameOf(receiver) === 'Math');
  const isLookup = (node: Node) =>
    methodCallOf(node)?.method === 'get' ||
    (node.type === 'MemberExpression' && (node.computed || /^(object|dict)$/.test(code.kindOf(node.object) ?? '')));
  const lookups = [...code.all('BinaryExpression'), ...code.all('AssignmentExpression')]
    .filter(({ operator }) => /^[-+*/]=?$/.test(operator))
    .flatMap(({ left, right }) => [bare(left), bare(right)].filter(isLookup));
  return [
    ...conversions.map((node) => `${cited(node)} (a text that is no number)`),
    ...roots.map(({ node }) => `${cited(node)} (a number out of its range)`),
    ...ofDivisions,
    ...lookups.map((node) => `${cited(node)} (if it is undefined)`),
  ];
}
