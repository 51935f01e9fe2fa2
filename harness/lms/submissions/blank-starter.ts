// Read by patterns, not parsed: this runs in the main process, where a file that hung the parser would stop the class.

const LONGEST_STARTER = 20_000;
const COMMENT_OR_STRING = /\/\*[\s\S]*?(?:\*\/|$)|\/\/.*|(['"`])(?:\\[\s\S]|(?!\1)[^\\])*(\1)?/g;
const TYPE_ALIAS = /^(export )?type \w+[^;\n]*;/gm;
const STUB_BODY = /\{\s*(super\([^{};]*\);?\s*)?(throw\b[^{};]*(;\s*)?)?\}/g;

/** What signatures and types never hold. */
const STATEMENT = /\b(return|if|for|while|switch|try|throw|yield|delete)\b/;
const CALL = /\)(?!\s*[:{[|,)=>])/;
const MUTATION = /(\.\w+|\w\[[^[\]]+\])\s*[-+*/%|&?]*=|\+\+|--/;
const ARROW_VALUE = /(?<!\btype \w+\s*)=\s*(async\s*)?([(<]|\w+\s*=>)/;
const ARROW_WITH_RESULT = /=>(?!\s*\{\})/;

/** Whether a file holds no work: nothing at all, or only functions that are empty or just throw. In doubt, no. */
export function isBlankStarter(text: string): boolean {
  if (text.length > LONGEST_STARTER) return false;
  const emptied = (whole: string, opening?: string, closing?: string) => (opening ? (closing ? "''" : whole) : '');
  const code = text.replace(COMMENT_OR_STRING, emptied).replace(TYPE_ALIAS, '').replace(STUB_BODY, '{}');
  if (code.trim() === '') return true;
  const hasStub = code.includes('(') && code.includes('{}');
  const hasWork =
    [STATEMENT, CALL, MUTATION].some((sign) => sign.test(code)) ||
    (ARROW_VALUE.test(code) && ARROW_WITH_RESULT.test(code));
  return hasStub && !hasWork;
}
