import { type Node, visitorKeys } from 'oxc-parser';

/** The TypeScript nodes that are, or hold, code that runs. The others are types. */
const TYPESCRIPT_CODE = new Set([
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSNonNullExpression',
  'TSTypeAssertion',
  'TSInstantiationExpression',
  'TSParameterProperty',
  'TSModuleDeclaration',
  'TSModuleBlock',
  'TSExportAssignment',
  'TSImportEqualsDeclaration',
]);

/** The code directly within a node: no types, labels or names of properties. */
export function codeIn(node: Node): Node[] {
  const slots = node as unknown as Record<string, Node | null | (Node | null)[]>;
  const code: Node[] = [];
  for (const key of visitorKeys[node.type] ?? []) {
    if (key === 'label' || ((key === 'key' || key === 'property') && !slots.computed)) continue;
    const slot = slots[key];
    for (const child of Array.isArray(slot) ? slot : [slot]) if (child && runs(child)) code.push(child);
  }
  return code;
}

function runs(node: Node): boolean {
  return (!node.type.startsWith('TS') || TYPESCRIPT_CODE.has(node.type)) && !('declare' in node && node.declare);
}

/** Without the casts, `!`, `?.` and `await` around it. */
export function bare(node: Node): Node {
  if (node.type === 'AwaitExpression') return bare(node.argument);
  const wraps = node.type === 'ChainExpression' || node.type.startsWith('TS');
  return wraps && 'expression' in node && typeof node.expression === 'object' ? bare(node.expression) : node;
}

/** `x`, for `.x`, `['x']` or `{ x: 1 }`. Undefined if it is worked out at run time. */
export function nameOf(key: Node, computed = false): string | undefined {
  if (key.type === 'Literal') return String(key.value);
  if (key.type === 'TemplateLiteral' && key.quasis.length === 1) return key.quasis[0]?.value.raw;
  return !computed && (key.type === 'Identifier' || key.type === 'PrivateIdentifier') ? key.name : undefined;
}

/** `./x`, for `require('./x')` or `import('./x')`. */
export function specifierOf(node: Node): string | undefined {
  if (node.type === 'ImportExpression') return nameOf(node.source, true);
  if (node.type !== 'CallExpression' || nameOf(bare(node.callee)) !== 'require') return undefined;
  return node.arguments[0] && nameOf(node.arguments[0], true);
}
