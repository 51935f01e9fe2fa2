import { OPTION_NAMES, type Options } from './example.ts';

/** Reports a problem that lies `offset` lines below the example's prompt. */
type Refuse = (problem: string, offset: number) => never;

const OPTION_DIRECTIVE = /#\s*doctest:\s*([^\n'"]*)(['"])?/g;
const TAG_DIRECTIVE = /#\s*doctesttag\s*:([^#]*)/g;
const STRING_OR_COMMENT = /('''|""")(?:\\.|[^\\])*?(?:\1|$)|(['"])(?:\\.|[^\\\n])*?(?:\2|\n|$)|#[^\n]*/gs;

/** The options that `# doctest: +ELLIPSIS, -SKIP` comments set. */
export function optionsIn(source: string, refuse: Refuse): Options {
  const options: Options = {};
  for (const { 1: list = '', 2: quote, index } of source.matchAll(OPTION_DIRECTIVE)) {
    // As in doctest, a quote later in the line means that the directive is inside a string.
    if (quote) continue;
    for (const word of wordsOf(list.replace(TAG_DIRECTIVE, ''))) {
      const name = OPTION_NAMES.find((known) => word === `+${known}` || word === `-${known}`);
      if (!name) {
        const problem = `'${word}' is not a doctest option; write + or - and then one of ${OPTION_NAMES.join(', ')}`;
        refuse(problem, linesBefore(source, index));
      }
      options[name] = word.startsWith('+');
    }
  }
  return options;
}

/** The names that `# doctesttag: +TAG=name` comments give, each once. */
export function tagsIn(source: string, refuse: Refuse): string[] {
  if (!source.includes('doctesttag')) return [];
  const tags = new Set<string>();
  for (const { 0: token, index } of source.matchAll(STRING_OR_COMMENT)) {
    if (!token.startsWith('#')) continue;
    for (const [, list = ''] of token.matchAll(TAG_DIRECTIVE)) {
      const words = wordsOf(list);
      // A misspelt tag would silently take its example out of the mark.
      if (words.length === 0 || !words.every((word) => /^\+TAG=./.test(word))) {
        refuse(`a tag is written '# doctesttag: +TAG=name', not '${token}'`, linesBefore(source, index));
      }
      for (const word of words) tags.add(word.slice('+TAG='.length));
    }
  }
  return [...tags];
}

function wordsOf(list: string): string[] {
  return list.match(/[^\s,]+/g) ?? [];
}

function linesBefore(source: string, index: number): number {
  return source.slice(0, index).split('\n').length - 1;
}
