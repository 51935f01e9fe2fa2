import type { Node } from 'oxc-parser';
import { DEFAULT_LIMITS } from '../sandbox/limits.ts';
import { SourceFile } from '../sandbox/source-file.ts';
import type { SourceText } from './unpack.ts';

const COMMENTS = /\/\*[\s\S]*?(\*\/|$)|\/\/.*/g;
/** A starter is short, and here the parser runs in the main process, which deep nesting would crash. */
const MAX_TOKENS = 2000;

/** Whether a file holds no work: nothing at all, or only functions that are empty or just throw. In doubt, no. */
export function isBlankStarter({ path, text }: SourceText): boolean {
  const code = text.replace(COMMENTS, '');
  if ((code.match(/\w+|\S/g)?.length ?? 0) > MAX_TOKENS) return false;
  const syntax = new SourceFile(path, code, DEFAULT_LIMITS).syntax;
  if (!syntax) return false;
  const bodies = [...functionBodies(syntax)];
  return syntax.body.length === 0 || (bodies.length > 0 && bodies.every(isStub));
}

function* functionBodies(tree: unknown): Generator<Node> {
  if (typeof tree !== 'object' || tree === null) return;
  const node = tree as Node;
  const isFunction =
    node.type === 'FunctionDeclaration' ||
    node.type === 'FunctionExpression' ||
    node.type === 'ArrowFunctionExpression';
  if (isFunction && node.body) yield node.body;
  else for (const child of Object.values(tree)) yield* functionBodies(child);
}

function isStub(body: Node): boolean {
  return (
    body.type === 'BlockStatement' && body.body.every((step) => step.type === 'ThrowStatement' || callsSuper(step))
  );
}

function callsSuper(step: Node): boolean {
  if (step.type !== 'ExpressionStatement') return false;
  return step.expression.type === 'CallExpression' && step.expression.callee.type === 'Super';
}
