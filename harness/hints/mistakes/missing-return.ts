import type { Node } from 'oxc-parser';
import { namesIn } from '../../python/syntax/index.ts';
import { descendantsOf, isFunction } from '../../sandbox/index.ts';
import { plainText } from '../../support/index.ts';
import type { Evidence } from '../evidence.ts';
import { calledName, consumerOf, functionOf, literalOf, placeOf, resultsOf } from '../syntax.ts';

/** The methods of an array that use what their callback returns. */
const WANT_A_RESULT = 'map flatMap filter find findIndex findLast findLastIndex some every reduce sort toSorted';
/** As `repr` begins, and a printed message does not. */
const ONE_VALUE = /^(?:[-\d'"[({<]|(?:True|False)\b|\w+\().*\n$/;

export function noReturn(evidence: Evidence): string | undefined {
  const { name, declaration, result } = evidence.trace.call ?? {};
  const body = declaration?.node.body;
  if (result !== null || !declaration || !body) return undefined;
  const isVoid = declaration.node.returnType?.typeAnnotation.type === 'TSVoidKeyword';
  if (!showsNone(evidence) && (isVoid || !showsNothing(evidence))) return undefined;
  const silent = returnsNothing(declaration.node) ? name : silentHelper(declaration.node);
  if (silent !== undefined) return withoutReturn(silent);
  const returnsNull = resultsOf(declaration.node).some((node) => !node || literalOf(node) === null);
  if (body.type !== 'BlockStatement' || !mayFallThrough(body) || returnsNull) return undefined;
  return `${name} gave None. Check that every path through it ends in a return statement.`;
}

/** `m = average(xs)` printed a value, and assigned None. */
export function printedResult({ example, execution: { trace, output }, outcome }: Evidence): string | undefined {
  const { name, declaration } = trace.call ?? {};
  const isAssigned = namesIn(example.source).assignedFromCall.size > 0;
  if (!declaration || !isAssigned || !output.has('solution') || !ONE_VALUE.test(outcome.got)) return undefined;
  return name && returnsNothing(declaration.node) ? withoutReturn(name) : undefined;
}

function withoutReturn(name: string): string {
  return `${name} has no return statement, so it gives None. A result must be returned, not only computed or printed.`;
}

/** `xs.map((x) => { x * 2 })`. A `map` that stands alone serves as a loop. */
export function callbackWithNoReturn({ code }: Evidence): string | undefined {
  for (const { node, method, args } of code.methodCalls(...WANT_A_RESULT.split(' '))) {
    const callback = functionOf(args[0]);
    const isLoop = consumerOf(node)?.type === 'ExpressionStatement' && method !== 'sort';
    if (isLoop || !callback || !returnsNothing(callback)) continue;
    return `The function given to ${method} at ${placeOf(callback)} returns nothing. Between braces, a result needs "return".`;
  }
  return undefined;
}

/** A bare `return` there is a fair `continue`, and so is `return out.push(x)`. */
export function returnInForEach({ code }: Evidence): string | undefined {
  const isForItsEffect = (result: Node) => {
    if (result.type !== 'CallExpression') return /^(Assignment|Update)Expression$/.test(result.type);
    const helper = functionOf(result.callee);
    return helper ? returnsNothing(helper) : !/^[A-Z]|^(round|slice|to\w+)$/.test(calledName(result) ?? '');
  };
  for (const {
    args: [callback],
  } of code.methodCalls('forEach')) {
    if (!callback || !isFunction(callback) || callback.body?.type !== 'BlockStatement') continue;
    const result = resultsOf(callback).find((each) => each && !isForItsEffect(each));
    if (result)
      return `return at ${placeOf(result)} leaves only the function given to forEach, which drops the value and goes on. Use a for...of loop.`;
  }
  return undefined;
}

/** A function that returns nothing, and whose result is passed on. */
function silentHelper(callable: Node): string | undefined {
  const isSilent = (result: Node | null) => {
    const helper = result?.type === 'CallExpression' ? functionOf(result.callee) : undefined;
    return helper !== undefined && returnsNothing(helper);
  };
  return calledName(resultsOf(callable).find(isSilent) ?? undefined);
}

export function returnsNothing(callable: Node): boolean {
  return !resultsOf(callable).some(Boolean) && !('generator' in callable && callable.generator);
}

export function mayFallThrough(node: Node | null): boolean {
  if (node?.type === 'BlockStatement') return node.body.every(mayFallThrough);
  if (node?.type === 'IfStatement') return mayFallThrough(node.consequent) || mayFallThrough(node.alternate);
  if (node?.type === 'TryStatement')
    return mayFallThrough(node.block) || Boolean(node.handler && mayFallThrough(node.handler.body));
  if (node?.type === 'SwitchStatement') {
    const breaks = descendantsOf(node).some(({ type }) => type === 'BreakStatement');
    return (
      breaks || node.cases.every(({ test }) => test) || Boolean(node.cases.at(-1)?.consequent.every(mayFallThrough))
    );
  }
  return node?.type !== 'ReturnStatement' && node?.type !== 'ThrowStatement';
}

/** None turned up where it was not expected. */
function showsNone({ execution: { interruption }, mismatches }: Evidence): boolean {
  if (interruption?.kind === 'exception' && plainText(interruption.summary).includes('NoneType')) return true;
  return mismatches.some(({ want, got }) => /\bNone\b/.test(got) && !/\bNone\b/.test(want));
}

/** An expression should have shown a value. */
function showsNothing({ example, execution: { interruption, output }, code }: Evidence): boolean {
  if (interruption || !ONE_VALUE.test(example.want) || output.has('transcript')) return false;
  // A function that prints may be meant to, unless what it printed is the expected string without its quotes.
  return code.methodCalls('log').length === 0 || example.want.slice(1, -2) === plainText(output.text()).trimEnd();
}
