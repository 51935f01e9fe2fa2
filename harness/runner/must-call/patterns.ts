import type { Node } from 'oxc-parser';
import { bare, nameOf } from './code.ts';
import type { Origin } from './origin.ts';

/** The places that a pattern such as `{ a, b: [c] = d }` assigns to, each with what it gets out of `value`. */
export function targetsOf(written: Node, value: Origin): [target: Node, value: Origin][] {
  const pattern = bare(written);
  switch (pattern.type) {
    case 'ObjectPattern':
      return pattern.properties.flatMap((property) =>
        property.type === 'Property'
          ? targetsOf(property.value, { type: 'member', of: value, name: nameOf(property.key, property.computed) })
          : targetsOf(property, value),
      );
    case 'ArrayPattern':
      return pattern.elements.flatMap((item) => (item ? targetsOf(item, { type: 'member', of: value }) : []));
    case 'AssignmentPattern':
      return targetsOf(pattern.left, { type: 'variable', origins: [value, pattern.right] });
    case 'RestElement':
      return targetsOf(pattern.argument, value);
    case 'TSParameterProperty':
      return targetsOf(pattern.parameter, value);
    default:
      return [[pattern, value]];
  }
}
