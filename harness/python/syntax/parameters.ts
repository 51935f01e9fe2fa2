import type { Parameter } from './ast.ts';
import type { Cursor } from './cursor.ts';
import { expression } from './expressions.ts';

/** `)` ends the parameters of a `def`; `:` ends those of a lambda, which have no annotations. */
type Closer = ')' | ':';

/** The parameters and their closer. */
export function parameters(cursor: Cursor, closer: Closer): Parameter[] {
  const all: Parameter[] = [];
  const more = () => !cursor.at(closer) && !cursor.at('*') && !cursor.at('**') && !cursor.at('/');
  const positional = () => {
    while (more()) {
      const next = parameter(cursor, 'positional', closer);
      if (all.at(-1)?.default && !next.default) {
        cursor.fail('non-default argument follows default argument', all[0]?.kind === 'positional');
      }
      all.push(next);
    }
  };

  positional();
  if (all.length > 0 && cursor.accept('/')) {
    for (const earlier of all) earlier.kind = 'positional-only';
    separator(cursor, closer);
    positional();
  }
  if (cursor.accept('*')) {
    if (cursor.at(closer) || cursor.accept(',')) {
      if (!more()) cursor.fail('named arguments must follow bare *', !cursor.at('*') && !cursor.at('/'));
    } else {
      all.push(parameter(cursor, 'rest', closer));
    }
    while (more()) all.push(parameter(cursor, 'keyword-only', closer));
  }
  if (cursor.accept('**')) all.push(parameter(cursor, 'keyword-rest', closer));
  cursor.unsure(() => cursor.expect(closer));
  return all;
}

function parameter(cursor: Cursor, kind: Parameter['kind'], closer: Closer): Parameter {
  return cursor.unsure(() => {
    const found: Parameter = { kind, name: cursor.name() };
    if (closer === ')' && cursor.accept(':')) {
      if (kind === 'rest' && cursor.at('*')) cursor.refuse('a starred annotation');
      found.annotation = expression(cursor);
    }
    if (kind !== 'rest' && kind !== 'keyword-rest' && cursor.accept('=')) found.default = expression(cursor);
    separator(cursor, closer);
    return found;
  });
}

function separator(cursor: Cursor, closer: Closer): void {
  if (!cursor.at(closer)) cursor.expect(',');
}
