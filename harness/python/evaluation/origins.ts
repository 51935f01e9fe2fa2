/**
 * Our numbers and strings have no identity, yet lessons on aliasing ask `a is b` after `b = a`. So top-level
 * assignments record where a value came from, and two values of one origin are one object.
 */
import type { Assignment, ComparisonChain, Expression } from '../syntax/ast.ts';
import type { Frame } from './frame.ts';

/** CPython keeps one object for all the literals that spell the same word. */
const INTERNED = /^\w*$/;

function originOf({ namespace }: Frame, node: Expression): string | symbol | undefined {
  if (node.kind === 'constant')
    return typeof node.value === 'string' && INTERNED.test(node.value) ? node.value : undefined;
  if (node.kind !== 'name' || !namespace.globals.has(node.name)) return undefined;
  const origin = namespace.origins.get(node.name) ?? Symbol();
  namespace.origins.set(node.name, origin);
  return origin;
}

/** Call once the targets are bound. */
export function recordOrigin(frame: Frame, { targets, value }: Assignment): void {
  if (!frame.isTopLevel || !targets.every((target) => target.kind === 'name')) return;
  const origin = originOf(frame, value) ?? Symbol();
  for (const { name } of targets) frame.namespace.origins.set(name, origin);
}

/** The answer to `is` or `is not`, if its two sides have one origin. */
export function identityByOrigin(frame: Frame, { left, links }: ComparisonChain): boolean | undefined {
  const link = links[0];
  if (!frame.isTopLevel || links.length > 1 || (link?.operator !== 'is' && link?.operator !== 'is not'))
    return undefined;
  const origin = originOf(frame, left);
  return origin !== undefined && origin === originOf(frame, link.right) ? link.operator === 'is' : undefined;
}
