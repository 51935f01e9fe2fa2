import { type Import, importsOf, type Statement, statementsOf } from './statements.ts';
import { joined, splitAt, type Token } from './tokens.ts';

/** A module, a class or a function. */
export interface Definition {
  kind: 'definition';
  /** From `def` or `class` up to the colon. A module has none. */
  header: Token[];
  /** Without the `@`. */
  decorators: string[];
  /** The literals that Python joins into it, if it has one. */
  docstring: Token[];
  /** A function has none, since doctest does not look inside it. */
  members: Namespace;
}

export type Binding = Definition | { kind: 'import'; import: Import } | { kind: 'value' };
/** In the order of first binding, as in Python. Each `import *` is there too, under its statement. */
export type Namespace = Map<string, Binding>;

const NEVER_TRUE =
  /^(?:False|0|None|(?:\w+\.)?TYPE_CHECKING|sys\.version_info<.*|__name__==.__main__.|.__main__.==__name__)$/;
const ALWAYS_TRUE = /^(?:|True|1|__name__!=.__main__.)$/;
const TEXT_LITERAL = /^[ru]?['"]/i;
const NAME = /^[\p{ID_Start}_]\p{ID_Continue}*$/u;

/** What importing a Python file would define, worked out without running it. */
export function outlineOf(source: string, file: string): Definition {
  return definitionOf([], [], statementsOf(source, file));
}

/** All that doctest searches, by qualified name. The module's own name is empty. */
export function searchedIn(module: Definition): Map<Definition, string> {
  const found = new Map([[module, '']]);
  const search = ({ members }: Definition, prefix: string) => {
    for (const [name, member] of members) {
      if (member.kind !== 'definition' || found.has(member)) continue;
      found.set(member, prefix + name);
      search(member, `${prefix}${name}.`);
    }
  };
  search(module, '');
  return found;
}

export function importsAmong(namespace: Namespace): Import[] {
  return [...namespace.values()].flatMap((binding) => (binding.kind === 'import' ? binding.import : []));
}

function definitionOf(header: Token[], decorators: string[], body: Statement[]): Definition {
  const members: Namespace = new Map();
  const hasMembers = header.length === 0 || header[0]?.text === 'class';
  if (hasMembers) bindAll(body, members);
  const assigned = hasMembers && body.findLast(({ tokens }) => joined(tokens.slice(0, 2)) === '__doc__=');
  const docstring = textLiterals(assigned ? assigned.tokens.slice(2) : []) ?? textLiterals(body[0]?.tokens ?? []) ?? [];
  return { kind: 'definition', header, decorators, docstring, members };
}

/** Undefined unless the tokens are one constant `str`. Bytes and f-strings are no docstrings. */
function textLiterals(tokens: Token[]): Token[] | undefined {
  const parentheses = tokens.findIndex(({ text }) => text !== '(');
  const inner = tokens.slice(parentheses, tokens.length - parentheses);
  return inner.length > 0 && inner.every(({ text }) => TEXT_LITERAL.test(text)) ? inner : undefined;
}

function bindAll(block: Statement[], namespace: Namespace): void {
  let decorators: string[] = [];
  /** What is known of the earlier branches of the statement under way. */
  let earlier: 'none ran' | 'one ran' | 'unknown' = 'none ran';
  for (const statement of block) {
    const { tokens, body } = statement;
    const keyword = tokens[tokens[0]?.text === 'async' ? 1 : 0]?.text ?? '';
    if (keyword === '@') decorators.push(joined(tokens.slice(1)));
    else if (!body) bindSimple(statement, namespace);
    else if (keyword === 'def' || keyword === 'class') {
      define(
        tokens.find(({ text }) => !/^(async|def|class)$/.test(text)),
        definitionOf(tokens, decorators, body),
        namespace,
      );
      decorators = [];
    } else {
      if (keyword !== 'elif' && keyword !== 'else') earlier = 'none ran';
      const condition = /^(if|elif|else)$/.test(keyword) ? joined(tokens.slice(1)) : keyword;
      if (earlier === 'one ran' || NEVER_TRUE.test(condition)) continue;
      const runs: boolean = earlier === 'none ran' && (ALWAYS_TRUE.test(condition) || /^(with|finally)$/.test(keyword));
      if (runs) bindAll(body, namespace);
      else bindIfBetter(body, namespace);
      earlier = runs ? 'one ran' : 'unknown';
    }
  }
}

function define(name: Token | undefined, definition: Definition, namespace: Namespace): void {
  // A property has the docstring of its getter.
  const isAccessor = definition.decorators.some((decorator) => /\.(setter|deleter)$/.test(decorator));
  if (!name || (isAccessor && namespace.has(name.text))) return;
  namespace.set(name.text, isAccessor ? { kind: 'value' } : definition);
}

/** For a branch that may or may not run: of the candidates for a name, the first with something to offer wins. */
function bindIfBetter(block: Statement[], namespace: Namespace): void {
  const branch: Namespace = new Map();
  bindAll(block, branch);
  for (const [name, binding] of branch)
    if (worthOf(binding) > worthOf(namespace.get(name))) namespace.set(name, binding);
}

function worthOf(binding: Binding | undefined): number {
  if (binding?.kind === 'definition') return binding.docstring.length > 0 || binding.members.size > 0 ? 3 : 2;
  return binding ? { import: 3, value: 1 }[binding.kind] : 0;
}

function bindSimple(statement: Statement, namespace: Namespace): void {
  const { tokens } = statement;
  for (const item of importsOf(statement)) {
    namespace.set(item.name === '*' ? item.source : item.name, { kind: 'import', import: item });
  }
  if (tokens[0]?.text === 'del') for (const name of namesListed(tokens.slice(1))) namespace.delete(name);
  const targets = splitAt('=', tokens);
  const value = targets.pop() ?? [];
  const aliased = namespace.get(joined(value));
  for (const name of targets.flatMap((target) => namesListed(splitAt(':', target)[0] ?? []))) {
    // `f = memoize(f)` is a decorator by another spelling.
    const isWrapped = namespace.get(name)?.kind === 'definition' && value.some(({ text }) => text === name);
    if (!isWrapped) namespace.set(name, aliased?.kind === 'definition' ? aliased : { kind: 'value' });
  }
}

function namesListed(tokens: Token[]): string[] {
  const isBracketed = tokens[0]?.text === '(' || tokens[0]?.text === '[';
  return splitAt(',', isBracketed ? tokens.slice(1, -1) : tokens)
    .map((item) => item.map(({ text }) => text).join(' '))
    .filter((item) => NAME.test(item));
}
