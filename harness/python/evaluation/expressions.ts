import { type OpenText, plainText } from '../../support/index.ts';
import type { Context } from '../context.ts';
import { formatField } from '../formatting/template.ts';
import { binary, unary } from '../operations/arithmetic.ts';
import { getAttribute } from '../operations/attribute.ts';
import { compare, isSame } from '../operations/compare.ts';
import { isTrue } from '../operations/convert.ts';
import { contains, getItem } from '../operations/subscript.ts';
import type { ComparisonChain, ComparisonOperator, Expression, FString, Logical } from '../syntax/ast.ts';
import { joinWithin } from '../text/spellings.ts';
import type { Value } from '../values/object.ts';
import { newStr } from '../values/open.ts';
import { PySequence } from '../values/sequence.ts';
import { PySlice } from '../values/slice.ts';
import { evaluateCall } from './calls.ts';
import { evaluateComprehension } from './comprehensions.ts';
import { evaluateDict, evaluateDisplay } from './displays.ts';
import type { Frame } from './frame.ts';
import { PyFunction } from './function.ts';
import { identityByOrigin } from './origins.ts';

export function evaluate(frame: Frame, node: Expression): Value {
  const { cx } = frame;
  switch (node.kind) {
    case 'constant':
      return node.value;
    case 'name':
      return frame.get(node.name);
    case 'call':
      return evaluateCall(frame, node);
    case 'binary':
      return binary(cx, node.operator, evaluate(frame, node.left), evaluate(frame, node.right));
    case 'comparison':
      return evaluateComparison(frame, node);
    case 'attribute':
      return getAttribute(cx, evaluate(frame, node.object), node.name);
    case 'subscript':
      return getItem(cx, evaluate(frame, node.object), evaluate(frame, node.index));
    case 'slice':
      return new PySlice(orNone(frame, node.start), orNone(frame, node.stop), orNone(frame, node.step));
    case 'unary':
      if (node.operator === 'not') return !holds(frame, node.operand);
      return unary(cx, node.operator, evaluate(frame, node.operand));
    case 'logical':
      return evaluateLogical(frame, node);
    case 'conditional':
      return evaluate(frame, holds(frame, node.test) ? node.ifTrue : node.ifFalse);
    case 'named': {
      const value = evaluate(frame, node.value);
      frame.statementFrame.set(node.name, value);
      return value;
    }
    case 'f-string':
      return newStr(evaluateFString(frame, node));
    case 'lambda':
      return new PyFunction(frame, node);
    case 'list':
    case 'tuple':
    case 'set':
      return evaluateDisplay(frame, node);
    case 'dict':
      return evaluateDict(frame, node);
    default:
      return evaluateComprehension(frame, node);
  }
}

export function orNone(frame: Frame, node: Expression | undefined): Value {
  return node ? evaluate(frame, node) : null;
}

export function holds(frame: Frame, test: Expression): boolean {
  return isTrue(frame.cx, evaluate(frame, test));
}

function evaluateLogical(frame: Frame, { operator, operands }: Logical): Value {
  let value: Value = null;
  for (const operand of operands) {
    value = evaluate(frame, operand);
    if (operand === operands.at(-1) || isTrue(frame.cx, value) === (operator === 'or')) break;
  }
  return value;
}

function evaluateComparison(frame: Frame, node: ComparisonChain): Value {
  const known = identityByOrigin(frame, node);
  if (known !== undefined) return known;
  let left = evaluate(frame, node.left);
  let result: Value = true;
  for (const link of node.links) {
    if (!isTrue(frame.cx, result)) break;
    const right = evaluate(frame, link.right);
    result = compareLink(frame.cx, link.operator, left, right);
    left = right;
  }
  return result;
}

function compareLink(cx: Context, operator: ComparisonOperator, left: Value, right: Value): Value {
  if (operator === 'in' || operator === 'not in') {
    const isFound = contains(cx, right, left);
    const first = !isFound && right instanceof PySequence && right.kind === 'tuple' ? right.read()[0] : undefined;
    if (first !== undefined) cx.host.onUnequal?.(left, first);
    return isFound === (operator === 'in');
  }
  if (operator === 'is' || operator === 'is not') return isSame(left, right) === (operator === 'is');
  const result = compare(cx, operator, left, right);
  if (operator === '==' ? result === false : operator === '!=' && result === true) cx.host.onUnequal?.(left, right);
  return result;
}

function evaluateFString(frame: Frame, node: FString): OpenText {
  const parts = node.parts.map((part) => {
    if (typeof part === 'string') return part;
    const value = evaluate(frame, part.value);
    const spec = part.spec ? plainText(evaluateFString(frame, part.spec)) : '';
    return formatField(frame.cx, value, part.conversion, spec);
  });
  return joinWithin(frame.cx, parts);
}
