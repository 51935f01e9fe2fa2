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

/** Each level of nesting takes at least one token, and oxc reads this many levels within a main thread's stack. */
const SMALL_STACK_TOKENS = 6 * 1024;

const CLOSED_COMMENT = /\/\/.*|\/\*[\s\S]*?\*\//;
const CLOSED_STRING = /'(?:[^'\\\n\r]|\\[\s\S])*'|"(?:[^"\\\n\r]|\\[\s\S])*"/;
/** Only a template whose substitutions plainly end at their first `}`. */
const PLAIN_TEMPLATE = /`(?:[^`\\$]|\\[\s\S]|\$(?!\{)|\$\{(?:[^{}`'"/\\]|'[^'\\\n\r]*'|\/(?![/*]|.*\/))*\})*`/;
/** After a slash, which may open a pattern, a line is beyond doubt only if nothing on it can reach the next one. */
const DOUBTFUL_LINE = /(?:\/(?!\*)|<!--|-->|#!)(?:(?!\/\*|\\$)[^`\n\r\u2028\u2029])*$/;
const WORD_OR_SIGN = /[\w$]+|(?!<!--|-->|#!)[^\s'"`/]|\/(?!\*|.*\/)/;
const SURE_TOKEN = new RegExp(
  `\\s+|${CLOSED_COMMENT.source}|(${CLOSED_STRING.source}|${WORD_OR_SIGN.source})|(${PLAIN_TEMPLATE.source}|${DOUBTFUL_LINE.source})`,
  'my',
);

/**
 * Whether oxc, which would crash the process, is sure not to run out of a main thread's stack on this code. Comments
 * count for nothing. Where the reading is in doubt, every character counts as a token.
 */
export function fitsSmallStack(text: string): boolean {
  let tokens = 0;
  let at = 0;
  while (tokens + text.length - at > SMALL_STACK_TOKENS) {
    SURE_TOKEN.lastIndex = at;
    const match = tokens <= SMALL_STACK_TOKENS && SURE_TOKEN.exec(text);
    if (!match) return false;
    const [whole, token, unread] = match;
    tokens += token ? 1 : (unread?.length ?? 0);
    at += whole.length;
  }
  return true;
}
