/** A class lacks the method that serves one of Python's protocols. */
import type { Node } from 'oxc-parser';
import { isContainer, SolutionInstance } from '../../bridge/index.ts';
import type { Value } from '../../python/index.ts';
import { descendantsOf } from '../../sandbox/index.ts';
import type { Code } from '../code.ts';
import { type Evidence, messageOf, turnedUp } from '../evidence.ts';
import { nameOf, parentOf } from '../syntax.ts';

/** As Python shows a number, a string or a plain container. */
const PLAIN_VALUE = /^(-?[\d.]+|True|False|'.*'|[[({][^a-zA-Z]*[\])}]|[[({]['"].*[\])}])\n?$/;
const OPERATORS: Record<string, string> = {
  '<': '__lt__',
  '>': '__gt__',
  '<=': '__le__',
  '>=': '__ge__',
  '+': '__add__',
  '-': '__sub__',
  '*': '__mul__',
  '/': '__truediv__',
};

/** The names of a class's fields and methods, inherited ones included. Undefined if the solution has no such class. */
export function membersOf(className: string | undefined, code: Code): string[] | undefined {
  const classes = code
    .everything()
    .flatMap((node) => (node.type === 'ClassDeclaration' || node.type === 'ClassExpression' ? node : []));
  const named = (name: string | undefined) =>
    classes.filter(
      (node) =>
        name !== undefined && [node, parentOf(node)].some((each) => each && 'id' in each && nameOf(each.id) === name),
    );
  const lineage = new Set(named(className));
  for (const { superClass } of lineage) for (const base of named(nameOf(superClass))) lineage.add(base);
  return lineage.size > 0
    ? [...lineage].flatMap((node) => descendantsOf(node).flatMap((each) => memberName(each) ?? []))
    : undefined;
}

function memberName(node: Node): string | undefined {
  if (node.type === 'TSParameterProperty') return nameOf(node.parameter);
  return node.type === 'MethodDefinition' || node.type === 'PropertyDefinition' ? nameOf(node.key) : undefined;
}

export function missingToString(evidence: Evidence): string | undefined {
  const { mismatches, code, example, execution } = evidence;
  if (turnedUp(/\[object Object\]/, evidence)) {
    return '[object Object] is what JavaScript writes for an object with no toString() method. Add one, or write its fields.';
  }
  for (const { want, got } of mismatches) {
    const className = /<(?:\w+\.)*(\w+) object at 0x/.exec(got)?.[1];
    const members = want.includes(' object at ') ? undefined : membersOf(className, code);
    // Where a plain value was expected, the mistake is to give an object at all.
    const asksForText =
      /\b(print|str|repr|format)\(|\bf['"]/.test(example.source) &&
      !(execution.trace.call && /^-?[\d.]+\n$/.test(want));
    if (
      !members ||
      members.includes('toString') ||
      members.includes('__repr__') ||
      (PLAIN_VALUE.test(want) && !asksForText)
    )
      continue;
    const near = members.find((name) => /^_*(to_?str(ing)?|str|repr)_*$/i.test(name));
    return `${className} has ${near ? `${near} but ` : ''}no toString() method, which is what gives the text of its objects.`;
  }
  return undefined;
}

export function missingOperator(evidence: Evidence): string | undefined {
  const message = messageOf(evidence.execution.interruption, 'TypeError') ?? '';
  const [, ordering, arithmetic, className] =
    /^(?:'(.+)' not supported between instances of|unsupported operand type\(s\) for (\S+):) '(\w+)' and '\3'/.exec(
      message,
    ) ?? [];
  const operator = ordering ?? arithmetic;
  if (operator === undefined) return missingEquality(evidence);
  const method = OPERATORS[operator];
  const lacksIt = method && membersOf(className, evidence.code)?.includes(method) === false;
  return lacksIt ? `For ${operator} to work on its objects, ${className} needs a method ${method}(other).` : undefined;
}

function missingEquality({ example, examples, execution, history, code, trace }: Evidence): string | undefined {
  const origin = history.originOf(example.source);
  const operands = (execution.unequal ?? origin?.unequal)?.last ?? [];
  const compared =
    operands.length > 0 && operands.every((side) => side instanceof SolutionInstance) ? operands[0] : undefined;
  const searches =
    /\bin\b(?!.*\bfor\b)|\.(index|count|remove)\(|\bset\(|\{.*\(/.test(example.source) &&
    !/\bfor\b/.test(example.source);
  const holdsObjects =
    operands.length > 0 && operands.every((side: Value) => isContainer(side)) && /[A-Z]\w*\(/.test(example.source);
  const className =
    compared instanceof SolutionInstance
      ? compared.type.name
      : searches || holdsObjects
        ? trace.call?.name.split('.')[0]
        : undefined;
  const members = membersOf(className, code);
  if (!members || members.includes('__eq__')) return undefined;
  const own = members.find((name) => /^_*(is_?)?(eq|equals?(_?to)?|same(_?as)?)_*$/i.test(name));
  if (own && examples.some(({ source }) => source.includes(`.${own}(`)))
    return compared ? needsEq(className) : undefined;
  if (own)
    return `Python compares objects with a method named __eq__, and never calls ${own}. Rename it in ${className}.`;
  return compared ? needsEq(className) : undefined;
}

function needsEq(className: string | undefined): string {
  return `Two objects of ${className} are equal only if they are the very same one, unless it has a method __eq__(other).`;
}
