import { repr } from '../formatting/repr.ts';
import { call } from '../operations/call.ts';
import { advance, iteratorOf } from '../operations/iterate.ts';
import type { AnnotatedAssignment, For, FunctionDefinition, Statement, While } from '../syntax/ast.ts';
import { Unsupported } from '../syntax/errors.ts';
import { joinText } from '../text/spellings.ts';
import { error, Raised } from '../values/exception.ts';
import type { Value } from '../values/object.ts';
import { evaluateIterable } from './displays.ts';
import { executeTry, executeWith, toRaise } from './exceptions.ts';
import { evaluate, holds, orNone } from './expressions.ts';
import type { Frame } from './frame.ts';
import { evaluateAnnotation, PyFunction } from './function.ts';
import type { HelperModule } from './helper-module.ts';
import { executeImport, executeImportFrom } from './imports.ts';
import { recordOrigin } from './origins.ts';
import { assign, assignInPlace, deleteTarget } from './targets.ts';

/** How a block was left before its end, other than by an exception. */
export type Jump = 'break' | 'continue' | { returned: Value };

export function executeBlock(frame: Frame, block: readonly Statement[]): Jump | undefined {
  const { helper } = frame.namespace;
  for (const statement of block) {
    if (frame.isTopLevel && !helper) frame.cx.line = statement.line;
    const jump = helper ? executeInHelper(frame, statement, helper) : execute(frame, statement);
    if (jump) return jump;
  }
  return undefined;
}

/** Marks what the statement throws with its place, for the instructor who has to mend it. */
function executeInHelper(frame: Frame, node: Statement, helper: HelperModule): Jump | undefined {
  try {
    return execute(frame, node);
  } catch (thrown) {
    if (thrown instanceof Raised) thrown.helperPlace ??= helper.placeOf(node.line);
    throw thrown instanceof Unsupported ? thrown.placedIn(helper.placeOf(node.line)) : thrown;
  }
}

function execute(frame: Frame, node: Statement): Jump | undefined {
  frame.cx.spend(1);
  switch (node.kind) {
    case 'if':
      return executeBlock(frame, holds(frame, node.test) ? node.body : node.otherwise);
    case 'while':
    case 'for':
      return executeLoop(frame, node);
    case 'try':
      return executeTry(frame, node);
    case 'with':
      return executeWith(frame, node);
    case 'return':
      return { returned: orNone(frame, node.value) };
    case 'break':
    case 'continue':
      return node.kind;
    default:
      executeSimple(frame, node);
      return undefined;
  }
}

/** The statements that never jump. `pass`, `global` and `nonlocal` do nothing. */
function executeSimple(frame: Frame, node: Statement): void {
  switch (node.kind) {
    case 'expression':
      echo(frame, evaluate(frame, node.value));
      break;
    case 'assign': {
      const value = evaluate(frame, node.value);
      for (const target of node.targets) assign(frame, target, value);
      recordOrigin(frame, node);
      break;
    }
    case 'augmented-assign':
      assignInPlace(frame, node);
      break;
    case 'annotated-assign':
      assignAnnotated(frame, node);
      break;
    case 'del':
      for (const target of node.targets) deleteTarget(frame, target);
      break;
    case 'raise':
      throw toRaise(frame, node);
    case 'assert':
      if (holds(frame, node.test)) break;
      throw node.message ? error('AssertionError', evaluate(frame, node.message)) : error('AssertionError');
    case 'import':
      executeImport(frame, node);
      break;
    case 'import-from':
      executeImportFrom(frame, node);
      break;
    case 'def':
      define(frame, node);
      break;
  }
}

function echo({ cx, namespace, isTopLevel }: Frame, value: Value): void {
  if (value === null || !isTopLevel || namespace.helper) return;
  namespace.lastShown = null;
  cx.host.write(joinText([repr(cx, value), '\n']));
  namespace.lastShown = value;
}

function assignAnnotated(frame: Frame, node: AnnotatedAssignment): void {
  if (node.value) assign(frame, node.target, evaluate(frame, node.value));
  else if (node.target.kind !== 'name') evaluate(frame, node.target.object);
  if (frame.isTopLevel) evaluateAnnotation(frame, node.annotation);
}

function define(frame: Frame, node: FunctionDefinition): void {
  const decorators = node.decorators.map((decorator) => evaluate(frame, decorator));
  const decorate = (inner: Value, decorator: Value) => call(frame.cx, decorator, [inner]);
  frame.set(node.name, decorators.reduceRight(decorate, new PyFunction(frame, node)));
}

function executeLoop(frame: Frame, node: For | While): Jump | undefined {
  const turn = node.kind === 'for' ? turnsOf(frame, node) : () => holds(frame, node.test);
  while (turn()) {
    const jump = executeBlock(frame, node.body);
    if (jump === 'break') return undefined;
    if (typeof jump === 'object') return jump;
  }
  return executeBlock(frame, node.otherwise);
}

function turnsOf(frame: Frame, node: For): () => boolean {
  const iterator = iteratorOf(frame.cx, evaluateIterable(frame, node.iterable));
  return () => {
    const item = advance(frame.cx, iterator);
    if (item !== undefined) assign(frame, node.target, item);
    return item !== undefined;
  };
}
