/** The methods of `str` that change case. */
import { Unsupported } from '../syntax/errors.ts';

/** Digraphs, Georgian and accented Greek, whose title case JavaScript cannot work out. */
const OWN_TITLE_CASE = /[\u0149\u01c4-\u01cc\u01f1-\u01f3\u10d0-\u10ff\u1f80-\u1fff]/;

/** A sigma at the end of a word has its own lower case. */
function lowerAt(character: string, at: number, text: string): string {
  if (character !== 'Σ') return character.toLowerCase();
  const final = /(?<=\p{Cased}\p{Case_Ignorable}*)Σ(?!\p{Case_Ignorable}*\p{Cased})/uy;
  final.lastIndex = at;
  return final.test(text) ? 'ς' : 'σ';
}

function titleCase(character: string): string {
  if (OWN_TITLE_CASE.test(character)) throw new Unsupported(`the title case of '${character}'`);
  const [first = '', ...rest] = character.toUpperCase();
  return first + rest.join('').toLowerCase();
}

function fold(character: string): string {
  if (character === 'ı') return character;
  const upper = character.toLowerCase().toUpperCase();
  return /\p{Script=Cherokee}/u.test(character) ? upper : upper.toLowerCase();
}

export const CASE_CHANGES: Readonly<Record<string, (text: string) => string>> = {
  capitalize,
  casefold: (text) => text.replace(/./gsu, fold),
  lower: (text) => text.toLowerCase(),
  swapcase: (text) =>
    text.replace(/(\p{Uppercase})|\p{Lowercase}/gu, (letter, upper: string | undefined, at: number) =>
      upper ? lowerAt(letter, at, text) : letter.toUpperCase(),
    ),
  title: (text) =>
    text.replace(/(?<=\p{Cased})(\p{Cased})|\p{Cased}/gu, (letter, inner: string | undefined, at: number) =>
      inner ? lowerAt(letter, at, text) : titleCase(letter),
    ),
  upper: (text) => text.toUpperCase(),
};

export function capitalize(text: string): string {
  return text.replace(/./gsu, (character, at: number) =>
    at === 0 ? titleCase(character) : lowerAt(character, at, text),
  );
}
