import type { Node } from 'oxc-parser';
import { isFunction } from '../../sandbox/index.ts';
import { bare, nameOf } from './code.ts';
import { isReference, liveCodeIn } from './live-code.ts';
import { describedBy, mentionsIn } from './mentions.ts';
import type { Origin } from './origin.ts';
import type { Source, Tracer } from './tracer.ts';

/** All that running some code may use, directly or not. The code itself is among it only if it is recursive. */
export function reachedFrom(starts: Source[], tracer: Tracer): Set<Source> {
  const reached = new Set<Source>();
  const used = new Set<Origin>();
  const entered = new Set<Node>();
  const mentions = new Set<Node>();

  function use(origin: Origin): void {
    if (used.has(origin)) return;
    used.add(origin);
    for (const source of tracer.trace(origin)) reached.add(source);
  }

  /** A function that is merely mentioned does not run, but what gave a variable its value did. */
  function read(node: Node): void {
    const mention = describedBy(node) ?? (mentions.has(node) ? node : undefined);
    const idle = mention ? functionsNamedBy(mention, tracer) : [];
    for (const source of tracer.trace(node)) if (!idle.includes(source)) reached.add(source);
  }

  function follow(source: Source): void {
    if ('start' in source) enter(source);
    else if (source.type === 'contents') use(source.value);
    else if (source.type === 'module') for (const part of [...source.exports.values(), ...source.includes]) use(part);
    // The arguments of a function that we came into were seen on the way.
    else if (source.type === 'argument' && !entered.has(source.of)) tracer.argumentsTo(source.of).forEach(use);
  }

  function enter(node: Node): void {
    if (entered.has(node)) return;
    entered.add(node);
    for (const mention of mentionsIn(node)) mentions.add(mention);
    if (node.type === 'MemberExpression' || isReference(node)) read(bare(node));
    if (node.type === 'Property') read(bare(node.value));
    const method = methodCalledBy(node);
    if (method !== undefined) use(tracer.outside(method));
    liveCodeIn(node).forEach(enter);
  }

  starts.forEach(follow);
  for (const source of reached) follow(source);
  return reached;
}

/** Without what may be a getter, which runs when it is named. */
function functionsNamedBy(node: Node, tracer: Tracer): Source[] {
  const mayBeGetter = ({ type }: Node) => type === 'FunctionExpression' && node.type === 'MemberExpression';
  return tracer.trace(node).filter((source) => 'start' in source && isFunction(source) && !mayBeGetter(source));
}

function methodCalledBy(node: Node): string | undefined {
  const callee = node.type === 'CallExpression' ? bare(node.callee) : undefined;
  return callee?.type === 'MemberExpression' ? nameOf(callee.property, callee.computed) : undefined;
}
