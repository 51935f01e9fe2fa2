import fc from 'fast-check';
import { choices, type Grammar } from './grammar.ts';

const FRAGMENTS = [
  ...'aabcAB  ,.-_07',
  ...choices`ab | an | The | é | ß | Σ | ½ | € | 😀 | \n | \r\n | \t | \' | " | \\ | \xa0`,
];
const literals = (maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...FRAGMENTS), maxLength }).map((body) => `'${body}'`);

/** Each part may be left out. */
const specs = (...parts: string[][]) =>
  fc.tuple(...parts.map((part) => fc.oneof(fc.constant(''), fc.constantFrom(...part)))).map((all) => all.join(''));

const ALIGNMENTS = choices`< | > | ^ | *^ | 0> | _<`;
const WIDTHS = choices`1 | 5 | 8 | 12 | 07 | 010`;
const PRECISIONS = choices`.0 | .1 | .2 | .3 | .6 | .17`;
const SIGNS = ['+', '-', ' ', '', '#', '+#'];

export const TEXT: Grammar = {
  piece: { simple: literals(2) },
  path: { simple: fc.string({ unit: fc.constantFrom(...'ab//..'), maxLength: 9 }).map((body) => `'${body}'`) },
  literal: { simple: literals(10) },
  str: {
    simple: choices`$literal | $literal | $piece`,
    compound: choices`
      ($str + $str) | ($str * $small) | $str[$small] | $str[$slice] | $str.$recasing() | $str.$strip() | $str.$strip($piece)
      $str.replace($piece, $piece) | $str.replace($piece, $piece, $small) | $piece.join($strs) | $piece.join($str)
      $str.$padding($digit + 5) | $str.$padding($digit + 5, $piece) | $str.zfill($small) | $str.expandtabs($small)
      $str.removeprefix($piece) | $str.removesuffix($piece) | $str.translate(str.maketrans('ab', 'ba', $piece))
      str($any) | repr($any) | ascii($str) | chr($natural) | bin($int) | oct($int) | hex($int) | min($str) | max($strs)
      type($any).__name__`,
  },
  recasing: { simple: choices`upper | lower | title | capitalize | swapcase | casefold` },
  strip: { simple: choices`strip | lstrip | rstrip` },
  padding: { simple: choices`center | ljust | rjust` },
  split: { simple: choices`split | rsplit` },
  predicate: {
    simple: choices`
      isalpha | isalnum | isdigit | isdecimal | isnumeric | isspace | isupper | islower | istitle | isidentifier
      isascii | isprintable`,
  },
  intSpec: { simple: specs([...ALIGNMENTS, '='], SIGNS, WIDTHS, [...',_'], [...'ddbxXofe%n']) },
  floatSpec: { simple: specs([...ALIGNMENTS, '='], [...SIGNS, 'z'], WIDTHS, [...',_'], PRECISIONS, [...'fffFeEgG%']) },
  strSpec: { simple: specs(ALIGNMENTS, WIDTHS, PRECISIONS, ['s']) },
  spec: { simple: choices`$intSpec | $floatSpec | $strSpec` },
  percent: { simple: specs([...'-+ #0'], [...'-+ 0'], WIDTHS, PRECISIONS) },
  numberCode: { simple: [...'ddifffeEgGxXosr'] },
  formatted: {
    simple: choices`
      format($int, '$intSpec') | format($number, '$floatSpec') | format($float, '$floatSpec') | format($str, '$strSpec')
      format($any, '$spec') | '{:$floatSpec} {!r:$strSpec}'.format($float, $any) | '{1}{0[0]}{x}'.format($ints, $any, x=$any)
      '{:{}.{}f}'.format($number, $digit, $digit) | $template.format($any, $any) | $template.format(a=$any)
      '%$percent$numberCode' % $number | '%$percent$numberCode %s%%' % ($number, $any) | '%$percent$textCode' % ($any,)
      '%*.*f' % ($small, $digit, $number) | '%(a)s %(b)5.1f' % {'a': $any, 'b': $number} | $percentTemplate % $any`,
  },
  textCode: { simple: [...'ssrac'] },
  template: {
    simple: choices`'{} {}' | '{0}{}' | '{2}' | '{a!r}' | '{a.real}' | '{{{}}}' | '{' | '}' | '{!x}' | '{:{x}}'`,
  },
  percentTemplate: { simple: choices`'%s' | '%s %s' | '%d' | '%' | '%y' | 'none' | '%(a)s' | '%f' | '%x'` },
};
