import type { Node } from 'oxc-parser';
import type { FunctionDeclaration } from '../../bridge/index.ts';
import { descendantsOf, isFunction } from '../../sandbox/index.ts';
import { plainText } from '../../support/index.ts';
import { calledText, type Evidence } from '../evidence.ts';

/** The methods of an array that use what their callback returns. */
const WANT_A_RESULT = /^(map|flatMap|filter|find(Last)?(Index)?|some|every|reduce|sort|toSorted)$/;
/** As `repr` begins, and a printed message does not. */
const ONE_VALUE = /^(?:[-\d'"[({<]|(?:True|False)\b|\w+\().*\n$/;

export function noReturn(evidence: Evidence): string | undefined {
  const { name, declaration, result } = evidence.trace.call ?? {};
  const body = declaration?.node.body;
  if (result !== null || !declaration || !body) return undefined;
  const isVoid = declaration.node.returnType?.typeAnnotation.type === 'TSVoidKeyword';
  if (!showsNone(evidence) && (isVoid || !showsNothing(evidence))) return undefined;
  const silent = returnsNothing(body) ? name : silentHelper(declaration, body);
  if (silent !== undefined) {
    return `${silent} has no return statement, so it gives None. A result must be returned, not only computed or printed.`;
  }
  const returnsNull = resultsOf(body).some((node) => !node || (node.type === 'Literal' && node.value === null));
  if (body.type !== 'BlockStatement' || !mayFallThrough(body) || returnsNull) return undefined;
  return `${name} gave None. Check that every path through it ends in a return statement.`;
}

/** `xs.map((x) => { x * 2 })`. */
export function callbackWithNoReturn({ trace: { call } }: Evidence): string | undefined {
  if (!call?.declaration) return undefined;
  const { file, node: called } = call.declaration;
  const nodes = descendantsOf(called);
  // A `map` that stands alone serves as a loop.
  const unused = new Set(nodes.map((node): Node | false => node.type === 'ExpressionStatement' && node.expression));
  for (const node of nodes) {
    if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') continue;
    const method = node.callee.property.type === 'Identifier' ? node.callee.property.name : '';
    const [callback] = node.arguments;
    if (!WANT_A_RESULT.test(method) || (unused.has(node) && method !== 'sort')) continue;
    if (!callback || !returnsNothing(bodyOf(callback))) continue;
    return `The function given to ${method} at ${file.path}:${file.lineOf(callback.start)} returns nothing. Between braces, a result needs "return".`;
  }
  return undefined;
}

/** A function of the same file that returns nothing, and whose result is passed on. */
function silentHelper({ file }: FunctionDeclaration, body: Node): string | undefined {
  const passedOn = resultsOf(body).map(
    (node) => node?.type === 'CallExpression' && node.callee.type === 'Identifier' && node.callee.name,
  );
  for (const node of file.syntax ? descendantsOf(file.syntax, isFunction) : []) {
    if (node.type !== 'FunctionDeclaration' && node.type !== 'VariableDeclarator') continue;
    if (node.id?.type !== 'Identifier' || !passedOn.includes(node.id.name)) continue;
    if (returnsNothing(bodyOf(node.type === 'VariableDeclarator' ? node.init : node))) return node.id.name;
  }
  return undefined;
}

function bodyOf(node: Node | null): Node | undefined {
  const body = node && isFunction(node) && 'body' in node ? node.body : undefined;
  return body && typeof body === 'object' && !Array.isArray(body) ? body : undefined;
}

/** What each `return` gives, or the expression that is an arrow function's whole body. */
function resultsOf(body: Node): (Node | null)[] {
  if (body.type !== 'BlockStatement') return [body];
  return descendantsOf(body, isFunction).flatMap((node) => (node.type === 'ReturnStatement' ? [node.argument] : []));
}

function returnsNothing(body: Node | undefined): boolean {
  return body !== undefined && !resultsOf(body).some(Boolean);
}

function mayFallThrough(node: Node | null): boolean {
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
function showsNothing({ example, execution: { interruption, output }, trace }: Evidence): boolean {
  if (interruption || !ONE_VALUE.test(example.want) || output.has('transcript')) return false;
  // A function that prints may be meant to, unless what it printed is the expected string without its quotes.
  return !calledText(trace).includes('console.log') || example.want.slice(1, -2) === plainText(output.text()).trimEnd();
}
