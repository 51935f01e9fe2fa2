// A student's code is read by patterns here, not parsed: this runs in the main process, where a file that hung the
// parser would stop the class.
import type { Language } from '../../course/index.ts';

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

const PYTHON_COMMENT_OR_STRING = /#.*|[rbfu]{0,2}("{3}|'{3}|["'])(?:\\[\s\S]|(?!\1)[^\\])*\1/gi;
/** An import, a decorator, a heading, or a body that does nothing. */
const PYTHON_STUB =
  /^[ \t]*(((async )?def \w+\([^()]*\)[^:\n]*|class \w+[^:\n]*):|(import|from) [^;\n]*|@.*)?[ \t]*(pass|\.\.\.|raise NotImplementedError\b[^;\n]*)?[ \t]*$/gm;

/** Whether a file holds no work: nothing at all, or only functions that are empty or just throw. In doubt, no. */
export function isBlankStarter(text: string, language: Language = 'typescript'): boolean {
  if (text.length > LONGEST_STARTER) return false;
  return language === 'python' ? isBlankPython(text) : isBlankTypeScript(text);
}

function isBlankPython(text: string): boolean {
  const code = text.replace(PYTHON_COMMENT_OR_STRING, '');
  // Imports with no stub beside them may hand on the work of another file.
  return code.trim() === '' || (/\bdef /.test(code) && code.replace(PYTHON_STUB, '').trim() === '');
}

function isBlankTypeScript(text: string): boolean {
  const emptied = (whole: string, opening?: string, closing?: string) => (opening ? (closing ? "''" : whole) : '');
  const code = text.replace(COMMENT_OR_STRING, emptied).replace(TYPE_ALIAS, '').replace(STUB_BODY, '{}');
  if (code.trim() === '') return true;
  const hasStub = code.includes('(') && code.includes('{}');
  const hasWork =
    [STATEMENT, CALL, MUTATION].some((sign) => sign.test(code)) ||
    (ARROW_VALUE.test(code) && ARROW_WITH_RESULT.test(code));
  return hasStub && !hasWork;
}
