import { wordsIn } from './documentation.ts';
import { type Definition, importsAmong, outlineOf, searchedIn } from './outline.ts';
import { joined, splitAt, type Token } from './tokens.ts';

const INDENT = '    ';
const KEPT_DECORATORS = ['property', 'staticmethod', 'classmethod'];
const PLAIN_DEFAULT = /^(?:-?[\d.]+|None|True|False|''|"")$/;

/**
 * A Python file for a handout. It has the same examples, under the same names and with the same imports, and nothing
 * that could be an answer: no body, comment, value or helper that no docstring mentions.
 */
export function withoutBodies(source: string, file: string): string {
  const module = outlineOf(source, file);
  const names = searchedIn(module);
  const documented = [...names.keys()].filter(isDocumented);
  const mentioned = wordsIn(documented.map((item) => `${headerOf(item)} ${joined(item.docstring)}`).join(' '));

  const membersOf = (owner: Definition, indent: string): string[] =>
    [...owner.members].flatMap(([name, member]) => {
      const isOriginal = member.kind === 'definition' && names.get(member)?.split('.').at(-1) === name;
      if (isOriginal && (isDocumented(member) || mentioned.has(name) || name === '__init__')) {
        return stubOf(name, member, indent);
      }
      return member.kind !== 'import' && mentioned.has(name) ? `${indent}${name} = ...` : [];
    });

  const stubOf = (name: string, definition: Definition, indent: string): string => {
    const inner = indent + INDENT;
    const decorators = definition.decorators.filter((decorator) => KEPT_DECORATORS.includes(decorator));
    const header = headerOf(definition).replace(/(?<=^(?:async def|def|class) )[^\s([]+/, () => name);
    const body = [...docstringOf(definition, inner), ...membersOf(definition, inner)].join('\n\n');
    return [...decorators.map((decorator) => `@${decorator}`), `${header}:`]
      .map((line) => `${indent}${line}\n`)
      .concat(body || `${inner}...`)
      .join('');
  };

  const imports = importsAmong(module.members)
    .filter(({ name, module: from }) => name === '*' || from === '__future__' || mentioned.has(name))
    .map((item) => item.source);
  const parts = [...docstringOf(module, ''), imports.join('\n'), ...membersOf(module, '')];
  return `${parts.filter(Boolean).join('\n\n\n')}\n`;
}

function isDocumented({ docstring, members }: Definition): boolean {
  return docstring.length > 0 || [...members.values()].some((item) => item.kind === 'definition' && isDocumented(item));
}

function docstringOf({ docstring }: Definition, indent: string): string[] {
  const literals = docstring.map(({ text }) => text).join(`\n${indent} `);
  return docstring.length === 0 ? [] : [indent + (docstring.length > 1 ? `(${literals})` : literals)];
}

/** On one line, with `...` for each default value that takes any thought. */
function headerOf({ header }: Definition): string {
  const open = header.findIndex(({ text, depth }) => text === '(' && depth === 0);
  const close = header.findIndex(({ text, depth }) => text === ')' && depth === 0);
  if (open < 0 || header[0]?.text === 'class') return spaced(header);
  const parameters: string[] = [];
  let inLambda = false;
  for (const parameter of splitAt(',', header.slice(open + 1, close))) {
    const [name = [], ...rest] = splitAt('=', parameter);
    const value = joined(rest.flat());
    const shown = value === '' ? '' : `=${PLAIN_DEFAULT.test(value) ? value : '...'}`;
    if (!inLambda && name.length > 0) parameters.push(spaced(name) + shown);
    // The commas between a lambda's parameters are not the function's.
    for (const { text, depth } of parameter) if (depth === 1 && /^(lambda|:)$/.test(text)) inLambda = text === 'lambda';
  }
  return `${spaced(header.slice(0, open))}(${parameters.join(', ')}${spaced(header.slice(close))}`;
}

/** With one space wherever the source had any, or a comment. */
function spaced(tokens: Token[]): string {
  const touches = (token: Token, before?: Token) => !before || before.offset + before.text.length === token.offset;
  return tokens.map((token, index) => (touches(token, tokens[index - 1]) ? '' : ' ') + token.text).join('');
}
