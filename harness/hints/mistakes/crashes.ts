/** What JavaScript's terse errors mean. */
import type { CallExpression, Node } from 'oxc-parser';
import { nearestTo } from '../../support/index.ts';
import { type Evidence, messageOf, nodesOnCrashLine, thrownBySolution } from '../evidence.ts';
import type { Kind } from '../inference.ts';
import {
  ancestorsOf,
  bare,
  bindingOf,
  functionOf,
  methodCallOf,
  nameOf,
  parentOf,
  placeOf,
  quoted,
} from '../syntax.ts';
import { NEEDS_ENCODING } from './files.ts';

/** The compiler and JavaScript both say that these are unknown. Neither says what to write. */
const PYTHON_NAMES: Record<string, string> = {
  True: 'true',
  False: 'false',
  None: 'null',
  self: 'this',
  not: '!',
  elif: 'else if',
  len: 'xs.length, or size for a Map or a Set',
  print: 'console.log',
  range: 'for (let i = 0; i < n; i++)',
  enumerate: 'xs.entries()',
  sum: 'xs.reduce((total, x) => total + x, 0)',
  sorted: 'xs.toSorted((a, b) => a - b)',
  math: 'Math',

  str: 'String(x)',
  int: 'Math.trunc(Number(x))',
  float: 'Number(x)',
  open: "readFileSync(name, 'utf8') or writeFileSync(name, text), from 'node:fs'",
  round: "import { round } from 'docgrade/python'",
};

const PYTHON_METHODS: Record<string, string> = {
  append: 'push',
  extend: 'push(...others)',
  insert: 'splice(index, 0, item)',
  index: 'indexOf',
  copy: 'slice()',
  items: 'entries',
  strip: 'trim',
  lstrip: 'trimStart',
  rstrip: 'trimEnd',
  upper: 'toUpperCase',
  lower: 'toLowerCase',
  startswith: 'startsWith',
  endswith: 'endsWith',
  splitlines: "split('\\n')",
};

const PROTOTYPES: Partial<Record<Kind, object>> = {
  number: Number.prototype,
  string: String.prototype,
  array: Array.prototype,
  Map: Map.prototype,
  dict: Map.prototype,
  Set: Set.prototype,
};

const lookUp = (table: Record<string, string>, name: string) => (Object.hasOwn(table, name) ? table[name] : undefined);

export function pythonName({ execution: { interruption }, code }: Evidence): string | undefined {
  const name = /^'?(\w+)'? is not defined$/.exec(messageOf(interruption, 'ReferenceError') ?? '')?.[1] ?? '';
  // A variable of the student's own, out of its scope or never declared, may have such a name.
  const isOwn = (node: Node) =>
    (node.type === 'VariableDeclarator' && nameOf(node.id) === name) ||
    (node.type === 'AssignmentExpression' && nameOf(node.left) === name);
  const advice = lookUp(PYTHON_NAMES, name) ?? (Object.hasOwn(Math, name) ? `Math.${name}` : undefined);
  return advice && !code.everything().some(isOwn) ? `${name} is Python. In TypeScript, write: ${advice}` : undefined;
}

export function assignedConstant(evidence: Evidence): string | undefined {
  const variable = assignedVariable(evidence);
  const binding = bindingOf(variable);
  const declaration = binding && ancestorsOf(binding).find(({ type }) => type.endsWith('Declaration'));
  if (!binding || declaration?.type !== 'VariableDeclaration') return undefined;
  return `${nameOf(binding)} is declared with const at ${placeOf(binding)}, so it cannot be assigned again. Declare it with let.`;
}

/** The variable that an error such as `'total' is read-only` is about. */
function assignedVariable(evidence: Evidence): Node | undefined {
  const name = /^'(.+)' is read-only$/.exec(messageOf(evidence.execution.interruption, 'TypeError') ?? '')?.[1];
  const isAssigned = (node: Node) => {
    const parent = parentOf(node);
    const isTarget = parent && 'left' in parent && parent.left === node && /^(Assignment|For)/.test(parent.type);
    const inPattern = /Pattern$/.test((parent?.type === 'Property' ? parentOf(parent) : parent)?.type ?? '');
    return isTarget || parent?.type === 'UpdateExpression' || (inPattern && bindingOf(node) !== node);
  };
  return nodesOnCrashLine(evidence).find(
    (node) => name && nameOf(node) === name && bindingOf(node) && isAssigned(node),
  );
}

function changedObjects(evidence: Evidence): Node[] {
  return nodesOnCrashLine(evidence).flatMap((node) => {
    const target = node.type === 'AssignmentExpression' ? bare(node.left) : undefined;
    return target?.type === 'MemberExpression' ? target.object : [];
  });
}

export function changedString(evidence: Evidence): string | undefined {
  if (!/read-only|not an object/.test(messageOf(evidence.execution.interruption, 'TypeError') ?? '')) return undefined;
  const text = changedObjects(evidence).find((node) => evidence.code.kindOf(node) === 'string');
  return text && `${quoted(text)} is a string, which cannot be changed. Build a new one, with slice and + for example.`;
}

export function changedTuple(evidence: Evidence): string | undefined {
  const { execution, program } = evidence;
  const message = messageOf(execution.interruption, 'TypeError') ?? '';
  const isFrozen = /^'\w+' is read-only$|^object is not extensible$|^could not delete property$/.test(message);
  const isBuiltIn = changedObjects(evidence).some((node) => /^(Math|Number)$/.test(nameOf(node) ?? ''));

  const freezesItself = ['.freeze(', '.seal(', '.preventExtensions(', '.defineProperty('].some((call) =>
    program.mentions(call),
  );
  if (!isFrozen || isBuiltIn || assignedVariable(evidence) || freezesItself) return undefined;
  return 'This array is a Python tuple, which cannot be changed. Build a new array and use it in place of the old one.';
}

export function notIterable(evidence: Evidence): string | undefined {
  if (!/not iterable/.test(messageOf(evidence.execution.interruption, 'TypeError') ?? '')) return undefined;
  for (const node of nodesOnCrashLine(evidence).toReversed()) {
    const iterated =
      node.type === 'ForOfStatement' ? node.right : node.type === 'SpreadElement' ? node.argument : undefined;
    const [kind, name] = iterated ? [evidence.code.kindOf(iterated), quoted(iterated)] : [];
    if (kind === 'object') return `${name} is a plain object, which cannot be iterated. Use Object.entries(${name}).`;
    if (kind === 'number') return `${name} is a number. To count up to it, write: for (let i = 0; i < ${name}; i++)`;
  }
  return undefined;
}

/** QuickJS does not say what. */
export function notAFunction(evidence: Evidence): string | undefined {
  if (messageOf(evidence.execution.interruption, 'TypeError') !== 'not a function') return undefined;
  const call = crashedCall(evidence);
  return call && `${quoted(call.callee)} is not a function.${exists(call, evidence) ? '' : adviceOn(call, evidence)}`;
}

function crashedCall(evidence: Evidence): CallExpression | undefined {
  const [frame] = thrownBySolution(evidence)?.frames() ?? [];
  const file = frame && evidence.program.opened(frame.file);
  if (!file || frame.column === undefined) return undefined;
  // QuickJS places a call just inside its brackets, or at the `return` of which it is the last act.
  const offset = file.offsetOf({ line: frame.line, column: frame.column });
  const nodes = nodesOnCrashLine(evidence);
  const returned = nodes.find((node) => node.type === 'ReturnStatement' && node.start === offset);
  const opened = nodes.filter((node) => node.type === 'CallExpression').filter(({ callee }) => callee.end <= offset);
  const calls =
    returned?.type === 'ReturnStatement'
      ? tailCalls(returned.argument)
      : opened.sort((a, b) => b.callee.end - a.callee.end).slice(0, 1);
  const suspects = calls.filter((each) => !mayBlameCallback(each));
  const [call, ...others] = suspects.length > 1 ? suspects.filter((each) => !exists(each, evidence)) : suspects;
  return others.length === 0 ? call : undefined;
}

function tailCalls(result: Node | null): CallExpression[] {
  const node = result && bare(result);
  if (node?.type === 'ConditionalExpression') return [node.consequent, node.alternate].flatMap(tailCalls);
  if (node?.type === 'LogicalExpression') return tailCalls(node.right);
  return node?.type === 'CallExpression' ? [node] : [];
}

/** A built-in such as `map` says the same of a callback that is no function. */
function mayBlameCallback(call: CallExpression): boolean {
  const { method = '', args: [callback] = [] } = methodCallOf(call) ?? {};
  const takesCallback = /^(map|flatMap|filter|forEach|find\w*|some|every|reduce\w*|sort|toSorted)$/.test(method);
  return takesCallback && callback !== undefined && !functionOf(callback) && !/^[A-Z]/.test(nameOf(callback) ?? '');
}

function exists(call: CallExpression, { code }: Evidence): boolean {
  const { receiver, method = '' } = methodCallOf(call) ?? {};
  const kind = receiver && code.kindOf(receiver);
  const prototype = kind && PROTOTYPES[kind];
  return prototype ? method in prototype && !/^(length|size)$/.test(method) : functionOf(call.callee) !== undefined;
}

function adviceOn(call: CallExpression, { code }: Evidence): string {
  const { receiver, method } = methodCallOf(call) ?? {};
  if (!receiver || !method) return code.kindOf(call.callee) === 'array' ? ' An index goes in square brackets.' : '';
  const [kind, name] = [code.kindOf(receiver), quoted(receiver)];
  if (kind === 'Buffer' || kind === 'byte') return ` ${NEEDS_ENCODING}`;
  if (method === 'length' || method === 'size') {
    return kind && kind !== 'object'
      ? ` Write ${/^(Map|Set|dict)$/.test(kind) ? 'size' : 'length'}, with no brackets.`
      : '';
  }
  if (kind === 'object' && /^(get|set|has|keys|values|entries|items)$/.test(method)) {
    return ` ${name} is a plain object. Use ${name}[key] and Object.entries(${name}), or declare it as a Map.`;
  }
  const isOwnObject =
    kind === 'object' ||
    receiver.type === 'ThisExpression' ||
    (!kind && code.everything().some(({ type }) => type === 'ClassBody'));
  const python = isOwnObject ? undefined : lookUp(PYTHON_METHODS, method);
  if (python) return ` ${method} is a Python method. In TypeScript, write: ${python}`;
  if (kind === 'string' && method === 'join') return ' In TypeScript, write: items.join(separator)';
  if (kind === 'string' && method in Number.prototype) return ` ${name} is a string. Number(${name}) converts it.`;
  if (/^(Map|Set|dict)$/.test(kind ?? '') && /^(includes|push)$/.test(method)) {
    return ` ${name} is not an array: it has has(), and ${kind === 'Set' ? 'add()' : 'set()'}.`;
  }
  if (/^(Map|Set|dict|iterator|string)$/.test(kind ?? '') && method in Array.prototype) {
    return ` ${name} is not an array. [...${name}] makes one.`;
  }
  if (kind === 'array' && /^(has|add|contains)$/.test(method))
    return ` ${name} is an array: it has includes() and push().`;
  const prototype = nameOf(receiver) === 'Math' ? Math : kind && PROTOTYPES[kind];
  const near = prototype && nearestTo(method, Object.getOwnPropertyNames(prototype));
  if (near && near !== method) return ` Did you mean ${near}?`;
  return kind && /^(number|string|array)$/.test(kind) ? ` ${name} is ${kind === 'array' ? 'an' : 'a'} ${kind}.` : '';
}
