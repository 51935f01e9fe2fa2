import type { Expression, Handler, Parameter, Starred, Statement, Unpacking } from './ast.ts';

export type Node = Statement | Handler | Expression | Starred | Unpacking;

/** The nodes directly within `node`. */
export function childrenOf(node: Node): Node[] {
  return slotsOf(node).filter((child) => child !== undefined);
}

/** What a function's header evaluates where the function is defined. */
export function headerExpressions(parameters: Parameter[]): Expression[] {
  return parameters
    .flatMap((parameter) => [parameter.default, parameter.annotation])
    .filter((part) => part !== undefined);
}

function slotsOf(node: Node): (Node | undefined)[] {
  if (!('kind' in node)) return [node.type, ...node.body];
  switch (node.kind) {
    case 'constant':
    case 'name':
    case 'pass':
    case 'break':
    case 'continue':
    case 'global':
    case 'nonlocal':
    case 'import':
    case 'import-from':
      return [];
    case 'starred':
    case 'named':
    case 'expression':
    case 'return':
      return [node.value];
    case 'f-string':
      return node.parts.flatMap((part) => (typeof part === 'string' ? [] : [part.value, part.spec]));
    case 'attribute':
      return [node.object];
    case 'subscript':
      return [node.object, node.index];
    case 'slice':
      return [node.start, node.stop, node.step];
    case 'call':
      return [node.callee, ...node.args, ...node.keywords.map(({ value }) => value)];
    case 'unary':
      return [node.operand];
    case 'binary':
      return [node.left, node.right];
    case 'logical':
      return node.operands;
    case 'comparison':
      return [node.left, ...node.links.map(({ right }) => right)];
    case 'conditional':
      return [node.test, node.ifTrue, node.ifFalse];
    case 'lambda':
      return [...headerExpressions(node.parameters), node.body];
    case 'list':
    case 'tuple':
    case 'set':
      return node.items;
    case 'dict':
      return node.entries.flatMap(({ key, value }) => [key, value]);
    case 'list-comprehension':
    case 'set-comprehension':
    case 'generator':
    case 'dict-comprehension':
      return [
        ...node.clauses.flatMap(({ iterable, target, conditions }) => [iterable, target, ...conditions]),
        ...('element' in node ? [node.element] : [node.key, node.value]),
      ];
    case 'unpacking':
    case 'del':
      return node.targets;
    case 'assign':
      return [node.value, ...node.targets];
    case 'augmented-assign':
      return [node.target, node.value];
    case 'annotated-assign':
      return [node.value, node.target, node.annotation];
    case 'raise':
      return [node.exception, node.cause];
    case 'assert':
      return [node.test, node.message];
    case 'if':
    case 'while':
      return [node.test, ...node.body, ...node.otherwise];
    case 'for':
      return [node.iterable, node.target, ...node.body, ...node.otherwise];
    case 'with':
      return [...node.items.flatMap(({ manager, target }) => [manager, target]), ...node.body];
    case 'try':
      return [...node.body, ...node.otherwise, ...node.handlers, ...node.finally];
    case 'def':
      return [...node.decorators, ...headerExpressions(node.parameters), node.returns, ...node.body];
  }
}
