export const DEEPEST_NESTING = 500;

/** oxc tries a `<` first as type arguments and then as a comparison, so its work doubles with each bracket after one. */
const LEVELS_AFTER_ANGLE = 50;

const COMMENT = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/;
const STRING = /'(?:[^'\\\n]|\\[\s\S])*'?|"(?:[^"\\\n]|\\[\s\S])*"?|`(?:[^`\\]|\\[\s\S])*`?/;
const REGEX = /\/(?<=[(,=:] ?\/)(?:[^/\\\n]|\\.)*\/?/;
const SIGN = /<=|<<(?![\w$]+>)|=>|&&|\|\||[()[\]{}<>;?=]/;
const TOKEN = new RegExp([COMMENT, STRING, REGEX, SIGN].map(({ source }) => source).join('|'), 'g');

/**
 * The offset at which code nests too deeply to be given to oxc, whose time and memory can explode with depth and
 * which nothing can interrupt. It is a rough reading that errs towards letting code through: the pool is the backstop.
 */
export function tooDeepAt(text: string): number | undefined {
  const outer: { depth: number; angles: number }[] = [];
  let level = { depth: 0, angles: 0 };
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token === '(' || token === '[' || token === '{') {
      outer.push(level);
      level = { depth: level.depth + (level.angles > 0 ? level.angles + LEVELS_AFTER_ANGLE : 1), angles: 0 };
    } else if (token === ')' || token === ']' || token === '}') level = outer.pop() ?? level;
    else if (token === '<') level.angles++;
    else if (token === '>') level.angles = Math.max(0, level.angles - 1);
    else if (['&&', '||', ';', '?', '='].includes(token)) level.angles = 0;
    if (level.depth + level.angles > DEEPEST_NESTING) return index;
  }
  return undefined;
}
