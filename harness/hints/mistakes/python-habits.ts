/** Python that is valid TypeScript, with another meaning. */
import type { Node } from 'oxc-parser';
import { numberOf } from '../../python/index.ts';
import { descendantsOf } from '../../sandbox/index.ts';
import { argumentsOf, type Evidence, hasEmptyArgument } from '../evidence.ts';
import {
  ancestorsOf,
  bare,
  cited,
  consumerOf,
  declaratorOf,
  literalOf,
  methodCallOf,
  nameOf,
  parentOf,
  placeOf,
  propertyOf,
  quoted,
  textAfter,
  textOf,
  usesOf,
  variableOf,
} from '../syntax.ts';

const ORDER = /^[<>]=?$/;
const COMPARISON = /^([<>]=?|[=!]==?)$/;
const ARITHMETIC = /^([-+*/]|\*\*)$/;

function hasOperator(node: Node | undefined, operators: RegExp): boolean {
  return node?.type === 'BinaryExpression' && operators.test(node.operator);
}

/** `0 <= x < y`. Two truth values may well be compared for equality, as in `(a < 0) === (b < 0)`. */
export function chainedComparison({ code }: Evidence): string | undefined {
  for (const node of code.all('BinaryExpression')) {
    const { left, right, operator } = node;
    if (left.type !== 'BinaryExpression' || !COMPARISON.test(left.operator) || !COMPARISON.test(operator)) continue;
    const isBracketed = left.start > node.start;
    const isNoTruthValue = /^(number|string)$/.test(code.kindOf(right) ?? '') && !isBracketed;
    if (hasOperator(right, COMPARISON) || !(ORDER.test(operator) || isNoTruthValue)) continue;
    return `${cited(node)} compares true or false with ${quoted(right)}, because comparisons do not chain. Write ${quoted(left)} && ${quoted(left.right)} ${operator} ${quoted(right)}.`;
  }
  return undefined;
}

export function negativeIndex({ code }: Evidence): string | undefined {
  for (const node of code.all('MemberExpression')) {
    const { object, property } = node;
    if (!node.computed || property.type !== 'UnaryExpression' || property.operator !== '-') continue;
    const kind = code.kindOf(object);
    const isSequence = kind ? kind === 'array' || kind === 'string' : property.argument.type === 'Literal';
    if (!isSequence) continue;
    const parent = consumerOf(node);
    const isWritten =
      parent?.type === 'UpdateExpression' || (parent?.type === 'AssignmentExpression' && bare(parent.left) === node);
    const [name, count] = [quoted(object), quoted(property.argument)];
    const advice = isWritten ? `${name}[${name}.length - ${count}]` : `${name}.at(-${count})`;
    return `${cited(node)} does not count from the end, as it would in Python. Write ${advice}.`;
  }
  return undefined;
}

/** `n in memo` is meant as it works where `memo[n]` follows. */
export function inOnArray({ code }: Evidence): string | undefined {
  const indexed = new Set(code.all('MemberExpression').map(textOf));
  const node = code
    .all('BinaryExpression')
    .find(
      ({ operator, left, right }) =>
        operator === 'in' &&
        /^(array|string)$/.test(code.kindOf(right) ?? '') &&
        !indexed.has(`${textOf(right)}[${textOf(left)}]`),
    );
  return (
    node &&
    `${cited(node)} looks among the indexes, not the items. Write ${quoted(node.right)}.includes(${quoted(node.left)}).`
  );
}

export function forInOnArray({ code }: Evidence): string | undefined {
  for (const loop of code.all('ForInStatement')) {
    const variable = variableOf(loop);
    if (!variable || !/^(array|string)$/.test(code.kindOf(loop.right) ?? '')) continue;
    const [name, items] = [quoted(variable), quoted(loop.right)];
    const uses = usesOf(variable).filter((use) => use.start > loop.right.end && use.end <= loop.end);
    const isIndex = (use: Node) => {
      const access = ancestorsOf(use).find(({ type }) => type === 'MemberExpression');
      return (
        access?.type === 'MemberExpression' &&
        use.start > access.object.end &&
        textOf(access.object) === textOf(loop.right)
      );
    };
    if (variable.type === 'ArrayPattern' || (uses.length > 0 && !uses.some(isIndex))) {
      return `for...in at ${placeOf(loop)} gives the indexes of ${items}, as strings. For its items, write: for (const ${name} of ${items})`;
    }
    const sum = uses
      .map(consumerOf)
      .find(
        (node) =>
          node?.type === 'BinaryExpression' && node.operator === '+' && typeof literalOf(node.right) === 'number',
      );
    if (sum)
      return `for...in gives indexes as strings, so ${cited(sum)} joins text. Write: for (let ${name} = 0; ${name} < ${items}.length; ${name}++)`;
  }
  return undefined;
}

/** Code that works with bits uses other operators for them too. */
export function caretForPower(evidence: Evidence): string | undefined {
  const { code, mismatches } = evidence;
  const operations = [
    ...code.all('BinaryExpression'),
    ...code.all('AssignmentExpression'),
    ...code.all('UnaryExpression'),
  ];
  if (operations.some(({ operator }) => /^(&|\||<<|>>>?|~)=?$/.test(operator))) return undefined;
  const numbers = argumentsOf(evidence).map((value) => Number(value === undefined ? Number.NaN : numberOf(value)));
  const wantsPower = mismatches.some(({ want }) =>
    numbers.some((a) => numbers.some((b) => a > 1 && b > 1 && a ** b === Number(want))),
  );
  const looksArithmetic = (operand: Node) =>
    hasOperator(operand, ARITHMETIC) || (operand.type === 'Literal' && /^([2-9]|10|\d*\.\d+)$/.test(textOf(operand)));
  const node = operations.find(
    (each) =>
      each.type !== 'UnaryExpression' &&
      /^\^=?$/.test(each.operator) &&
      (wantsPower || looksArithmetic(each.left) || looksArithmetic(each.right)),
  );
  return node && `^ at ${placeOf(node)} is the exclusive or of bits. A power is written **, as in x ** 2.`;
}

export function splitWithNoSeparator({ code }: Evidence): string | undefined {
  const isOwnMethod = code
    .everything()
    .some((node) => node.type === 'MethodDefinition' && nameOf(node.key) === 'split');
  const call = isOwnMethod ? undefined : code.methodCalls('split').find(({ args }) => args.length === 0);
  return (
    call &&
    `split() at ${placeOf(call.node)} has no separator, so it does not split at all. For Python's split(), write trim().split(/\\s+/).`
  );
}

/** `const half = n // 2;` */
export function floorDivision({ code }: Evidence): string | undefined {
  const statements = [
    ...code.all('VariableDeclaration'),
    ...code.all('ReturnStatement'),
    ...code.all('ExpressionStatement'),
  ];
  const node = statements.find((statement) => {
    const comment = /^\s*\/\/(.*)/.exec(textAfter(statement))?.[1]?.trim() ?? '';
    const last = descendantsOf(statement).findLast(({ end }) => end === statement.end);
    return !textOf(statement).endsWith(';') && last?.type !== 'Literal' && /^(\d+|[\w.() +-]+;)$/.test(comment);
  });
  return node && `// at ${placeOf(node)} begins a comment. For Python's a // b, write Math.floor(a / b).`;
}

/** Only for an array that is surely there: `if (!items)` is also how code asks whether a Map had one. */
export function emptyArrayAsFalse(evidence: Evidence): string | undefined {
  const { code } = evidence;
  const tests = [...code.all('IfStatement'), ...code.all('ConditionalExpression'), ...code.all('WhileStatement')];
  for (const { test } of tests) {
    const tested = test.type === 'UnaryExpression' && test.operator === '!' ? test.argument : test;
    if (tested.type !== 'Identifier' || code.kindOf(tested) !== 'array') continue;
    const declarator = declaratorOf(tested);
    const isMade = declarator?.init?.type === 'ArrayExpression' || methodCallOf(declarator?.init)?.method === 'filter';
    const asksLength = usesOf(tested).some(
      (use) => propertyOf(parentOf(use)) === 'length' && hasOperator(parentOf(parentOf(use)), /^(===?|!==?|>)$/),
    );
    if ((declarator && !isMade) || asksLength || (!declarator && !hasEmptyArgument(evidence))) continue;
    return `${tested.name} at ${placeOf(tested)} counts as true even when it is empty. Compare ${tested.name}.length with 0.`;
  }
  return undefined;
}

export function negativeRemainder({ code, example, traces }: Evidence): string | undefined {
  const isOddTest = ({ left, right, operator }: { left: Node; right: Node; operator: string }) =>
    /^[=!]==?$/.test(operator) &&
    left.type === 'BinaryExpression' &&
    left.operator === '%' &&
    literalOf(left.right) === 2 &&
    literalOf(right) === 1 &&
    !textOf(left).includes('abs');
  const node = code.all('BinaryExpression').find(isOddTest);
  if (!node || !traces[0]?.call || !/[[(, ]-\d*[13579]\b(?!\.)/.test(example.source)) return undefined;
  return `In JavaScript -3 % 2 is -1, so ${cited(node)} is wrong for a negative number. Compare the remainder with 0.`;
}

/** `if (day === 6 || 7)`, and `if (x = 0)`. */
export function constantCondition({ code }: Evidence): string | undefined {
  for (const node of code.all('LogicalExpression')) {
    const { left, right, operator } = node;
    if (operator !== '||' || left.type !== 'BinaryExpression' || !/^===?$/.test(left.operator)) continue;
    if (!literalOf(right) || typeof literalOf(right) !== typeof literalOf(left.right)) continue;
    return `${cited(node)} is always true. Write ${quoted(left)} || ${quoted(left.left)} ${left.operator} ${quoted(right)}.`;
  }
  const assignment = code
    .all('IfStatement')
    .map(({ test }) => test)
    .find(
      (test) => test.type === 'AssignmentExpression' && test.operator === '=' && test.right.type !== 'CallExpression',
    );
  return assignment && `${cited(assignment)} assigns. To compare, write ===.`;
}
