/** A class lacks the method that serves one of Python's protocols. */
import type { Class, Node } from 'oxc-parser';
import { SolutionInstance } from '../../bridge/index.ts';
import { PySequence, type Value } from '../../python/index.ts';
import { descendantsOf } from '../../sandbox/index.ts';
import type { Code } from '../code.ts';
import { type Evidence, messageOf, turnedUp } from '../evidence.ts';
import { nameOf, parentOf } from '../syntax.ts';

/** As Python shows a number, a string or a plain container. */
const PLAIN_VALUE = /^(-?[\d.]+|True|False|'.*'|[[({][^a-zA-Z]*[\])}]|[[({]['"].*[\])}])\n?$/;
const EQUALS = /^_*(is_?)?(eq|equals?(_?to)?|same(_?as)?)_*$/i;
const SEARCH = /\bin\b|\.(index|count|remove)\(|\bset\(|\{.*\(/;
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
    .filter((node): node is Class => node.type === 'ClassDeclaration' || node.type === 'ClassExpression');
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
    if (!members || members.includes('toString') || members.includes('__repr__')) continue;
    // Where a plain value was expected, the mistake is to give an object at all.
    const printsResult = execution.trace.call && /^-?[\d.]+\n$/.test(want);
    const asksForText = /\b(print|str|repr|format)\(|\bf['"]/.test(example.source) && !printsResult;
    if (PLAIN_VALUE.test(want) && !asksForText) continue;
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

function missingEquality(evidence: Evidence): string | undefined {
  const { example, examples, execution, history, code } = evidence;
  const operands = (execution.unequal ?? history.originOf(example.source)?.unequal)?.last;
  const objects = operands?.map(firstObjectIn);
  // `in`, `index` and a set compare objects too, and leave no operands behind.
  const searches = SEARCH.test(example.source) && !/\bfor\b/.test(example.source);
  const called = searches ? evidence.trace.call?.name.split('.')[0] : undefined;
  const compared = objects?.every(Boolean) ? objects[0]?.type.name : undefined;
  const className = compared ?? called;
  const members = membersOf(className, code);
  if (!members || members.includes('__eq__')) return undefined;
  // A method that the transcript calls is part of the exercise.
  const isAskedFor = (name: string) => examples.some(({ source }) => source.includes(`.${name}(`));
  const own = members.find((name) => EQUALS.test(name) && !isAskedFor(name));
  if (own)
    return `Python compares objects with a method named __eq__, and never calls ${own}. Rename it in ${className}.`;
  return (
    compared &&
    `Two objects of ${compared} are equal only if they are the very same one, unless it has a method __eq__(other).`
  );
}

function firstObjectIn(value: Value): SolutionInstance | undefined {
  const first = value instanceof PySequence ? value.read()[0] : value;
  return first instanceof SolutionInstance ? first : undefined;
}
