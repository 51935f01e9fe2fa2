import { plainText } from '../../support/index.ts';
import { BUILTINS } from '../builtins/index.ts';
import type { Context } from '../context.ts';
import { str } from '../formatting/repr.ts';
import { getAttribute } from '../operations/attribute.ts';
import { call } from '../operations/call.ts';
import { textOf } from '../operations/convert.ts';
import { collect, isIterable } from '../operations/iterate.ts';
import { typeName } from '../operations/type-of.ts';
import type { Call } from '../syntax/ast.ts';
import { PyDict } from '../values/dict.ts';
import { typeError } from '../values/exception.ts';
import { NativeFunction } from '../values/native-function.ts';
import { type Keywords, NO_KEYWORDS, type Value } from '../values/object.ts';
import { PyType } from '../values/type.ts';
import { evaluateItems } from './displays.ts';
import { evaluateText } from './eval.ts';
import { evaluate } from './expressions.ts';
import type { Frame } from './frame.ts';
import { PyFunction } from './function.ts';

const EVAL = BUILTINS.member('eval');

export function evaluateCall(frame: Frame, node: Call): Value {
  const { cx } = frame;
  const callee =
    node.callee.kind === 'attribute'
      ? getAttribute(cx, evaluate(frame, node.callee.object), node.callee.name, true)
      : evaluate(frame, node.callee);
  const first = node.args[0];
  if (first?.kind !== 'starred' || node.args.length > 1) {
    const args = evaluateItems(frame, node.args);
    const isEval = callee === EVAL && args.length === 1 && node.keywords.length === 0;
    return isEval
      ? evaluateText(frame, args[0] ?? null)
      : call(cx, callee, args, evaluateKeywords(frame, node, callee));
  }
  const iterable = evaluate(frame, first.value);
  const keywords = evaluateKeywords(frame, node, callee);
  if (isIterable(cx, iterable)) return call(cx, callee, collect(cx, iterable), keywords);
  throw typeError(`${describe(cx, callee)} argument after * must be an iterable, not ${typeName(iterable)}`);
}

function evaluateKeywords(frame: Frame, node: Call, callee: Value): Keywords {
  if (node.keywords.length === 0) return NO_KEYWORDS;
  const { cx } = frame;
  const keywords = new Map<string, Value>();
  for (const { name, value: expression } of node.keywords) {
    const given = evaluate(frame, expression);
    for (const [key, value] of name === undefined ? unpackMapping(cx, callee, given) : [[name, given] as const]) {
      const text = textOf(key);
      if (text === undefined) throw typeError('keywords must be strings');
      if (keywords.has(text)) {
        throw typeError(`${describe(cx, callee)} got multiple values for keyword argument '${text}'`);
      }
      keywords.set(text, value);
    }
  }
  return keywords;
}

function unpackMapping(cx: Context, callee: Value, mapping: Value): [Value, Value][] {
  if (!(mapping instanceof PyDict)) {
    throw typeError(`${describe(cx, callee)} argument after ** must be a mapping, not ${typeName(mapping)}`);
  }
  cx.spend(mapping.length());
  return mapping.pairs();
}

function describe(cx: Context, callee: Value): string {
  if (callee instanceof PyFunction) return `${callee.moduleName}.${callee.qualifiedName}()`;
  if (callee instanceof NativeFunction || callee instanceof PyType) return `${callee.fullName}()`;
  return plainText(str(cx, callee));
}
