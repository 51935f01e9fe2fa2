import type { Statement } from './ast.ts';
import { Cursor } from './cursor.ts';
import { InvalidPython } from './errors.ts';
import { hasOtherReading } from './mistakes.ts';
import { type Resolution, resolveNames } from './resolver.ts';
import { simpleStatements } from './simple-statements.ts';
import { compoundStatement } from './statements.ts';
import { END, LayoutError, type Tokens, tokenize } from './tokenizer.ts';

const TOP_LEVEL = { inFunction: false, inLoop: false };

/**
 * Parses one example as doctest compiles it: a compound statement, or a line of simple ones.
 * Throws `InvalidPython` where CPython would not compile it, and `Unsupported` for Python that we lack.
 * F-strings have the grammar of 3.12. Without `freeFields` they have that of 3.11, the only one whose errors we know.
 */
export function parse(source: string, freeFields = true): Statement[] {
  return analyse(source, freeFields).tree;
}

/** As `parse`, for a whole file. */
export function parseModule(source: string): Statement[] {
  return analyse(source.replace(/\r\n?/g, '\n'), true, allStatements).tree;
}

/** As `parse`, with what is known of its names. */
export function analyse(
  source: string,
  freeFields: boolean,
  rule = singleStatement,
): { tree: Statement[]; names: Resolution } {
  const tokens = tokenize(source.endsWith('\n') ? source : `${source}\n`, freeFields);
  const cursor = new Cursor(tokens);
  const tree = rule(cursor, tokens);
  const names = resolveNames(tree);
  const [error, ...others] = [...names.errors, ...cursor.lateErrors];
  // Which of several CPython reports depends on the order of its passes.
  if (error) throw others.every(({ message }) => message === error.message) ? error : error.inexact();
  return { tree, names };
}

function allStatements(cursor: Cursor): Statement[] {
  const lines: Statement[][] = [];
  while (!cursor.at(END)) {
    const compound = compoundStatement(cursor, TOP_LEVEL);
    lines.push(compound ? [compound] : simpleStatements(cursor, TOP_LEVEL));
  }
  return lines.flat();
}

function singleStatement(cursor: Cursor, source: Tokens): Statement[] {
  let statements: Statement[];
  try {
    const compound = compoundStatement(cursor, TOP_LEVEL);
    if (compound && !cursor.at(END)) cursor.unexpected(true);
    statements = compound ? [compound] : simpleStatements(cursor, TOP_LEVEL);
  } catch (error) {
    throw error instanceof InvalidPython ? reported(error, source) : error;
  }
  if (source.tokens[cursor.position]?.text === END) return statements;
  throw new InvalidPython('multiple statements found while compiling a single statement', cursor.peek(-1).line);
}

/** After an error of grammar CPython reads on, and may report what its tokenizer finds there instead. */
function reported(error: InvalidPython, { tokens, tokenError }: Tokens): InvalidPython {
  if (hasOtherReading(tokens, error.message)) return error.inexact();
  if (!tokenError || error === tokenError) return error;
  return tokenError instanceof LayoutError || error.type === 'IndentationError' ? error.inexact() : tokenError;
}
