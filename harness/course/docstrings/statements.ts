import { orElse } from '../disk.ts';
import { joined, type LogicalLine, logicalLines, notPython, splitAt, type Token } from './tokens.ts';

export interface Statement {
  /** Of a compound statement, its header without the colon. */
  tokens: Token[];
  /** Only a compound statement has one. */
  body?: Statement[];
}

/** An import of one name, or of all the names of a module. */
export interface Import {
  module: string;
  /** What `from` takes out of the module. */
  member?: string;
  /** The name that it binds, or `*`. */
  name: string;
  /** A statement that does just this, such as `from operator import mul as times`. */
  source: string;
}

const COMPOUND = /^(?:async|class|def|elif|else|except|finally|for|if|try|while|with)$/;
/** CPython's own limit. */
const DEEPEST_BLOCK = 100;

/** The blocks of any Python source. Expressions stay lists of tokens. */
export function statementsOf(source: string, file: string): Statement[] {
  const top: Statement[] = [];
  const blocks = [{ indent: 0, body: top }];
  let awaited: Statement[] | undefined;
  for (const { indent, tokens } of logicalLines(source, file)) {
    const refusal = (problem: string) => notPython(problem, file, tokens[0].line);
    if (awaited && indent > (blocks.at(-1)?.indent ?? 0)) blocks.push({ indent, body: awaited });
    while (indent < (blocks.at(-1)?.indent ?? 0)) blocks.pop();
    const block = blocks.at(-1);
    if (block?.indent !== indent) throw refusal('this line is not indented as any block above it is');
    if (blocks.length > DEEPEST_BLOCK) throw refusal('blocks are nested too deeply');
    for (const statement of statementsOnLine(tokens)) block.body.push(statement);
    const body = block.body.at(-1)?.body;
    awaited = body?.length === 0 ? body : undefined;
  }
  return top;
}

function statementsOnLine(tokens: LogicalLine['tokens']): Statement[] {
  const simple = (rest: Token[]) => splitAt(';', rest).flatMap((part) => (part.length > 0 ? { tokens: part } : []));
  // `match` and `case` are also fair names, so only their final colon gives them away.
  const colon = COMPOUND.test(tokens[0].text) || tokens.at(-1)?.text === ':' ? headerEnd(tokens) : -1;
  return colon < 0 ? simple(tokens) : [{ tokens: tokens.slice(0, colon), body: simple(tokens.slice(colon + 1)) }];
}

function headerEnd(tokens: Token[]): number {
  let lambdas = 0;
  return tokens.findIndex(({ text, depth }) => {
    if (depth === 0 && text === 'lambda') lambdas++;
    return depth === 0 && text === ':' && lambdas-- === 0;
  });
}

/** Every import in some Python, however deep in it. Source that cannot be read has none. */
export function importsIn(source: string): Import[] {
  const within = (block: Statement[]): Import[] =>
    block.flatMap((item) => (item.body ? within(item.body) : importsOf(item)));
  return source.includes('import') ? orElse([], () => within(statementsOf(source, ''))) : [];
}

/** What a statement imports, if it is an import. A relative one is taken to mean a file in the same folder. */
export function importsOf({ tokens }: Statement): Import[] {
  const keyword = tokens.findIndex(({ text }) => text === 'import');
  if (keyword < 0 || (keyword > 0 && tokens[0]?.text !== 'from')) return [];
  const from = joined(tokens.slice(1, Math.max(1, keyword))).replace(/^\.+/, '');
  const list = tokens.slice(keyword + 1).filter(({ text }) => text !== '(' && text !== ')');
  return splitAt(',', list).flatMap((item): Import[] => {
    const [what = '', alias] = splitAt('as', item).map(joined);
    if (what === '') return [];
    const source = `import ${what}${alias ? ` as ${alias}` : ''}`;
    if (from === '') return [{ module: what, name: alias ?? what.replace(/\..*/, ''), source }];
    return [{ module: from, member: what, name: alias ?? what, source: `from ${from} ${source}` }];
  });
}
