import fc from 'fast-check';
import { choices, type Grammar } from './grammar.ts';

export const integers = (min: number, max: number) => fc.integer({ min, max }).map(String);
const signed = (literal: string) => (literal.startsWith('-') ? `(${literal})` : literal);

/** Counts, widths and exponents are `$small`, so that no case takes long. */
export const NUMBERS: Grammar = {
  digit: { simple: integers(0, 9) },
  small: { simple: integers(-6, 9).map(signed) },
  natural: { simple: integers(0, 130) },
  big: { simple: fc.bigInt(-(2n ** 90n), 2n ** 90n).map((n) => signed(String(n))) },
  double: { simple: fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => signed(x.toExponential())) },
  sign: { simple: ['', '', '-'] },
  arithmetic: { simple: choices`+ | - | * | // | %` },
  bitwise: { simple: ['&', '|', '^'] },
  int: {
    simple: choices`$small | $small | $natural | ($sign1$natural$natural) | $big | (2 ** 53 + $small)`,
    compound: choices`
      ($int $arithmetic $int) | ($int $bitwise $int) | ($int << $small) | ($int >> $small) | ($int ** $digit)
      (-$int) | (~$int) | (+$bool) | ($bool + $bool) | abs($int) | ($int).bit_length() | ($int).bit_count()
      int($float) | round($float) | round($int, $small) | pow($int, $small, $int) | int($numeral) | int($numeral, $base)
      len($sized) | sum($ints) | min($ints) | max($ints, default=$int) | ord($str) | hash($int) | hash($finite)
      $ints.index($small) | $ints.count($small) | $ints[$small] | $range[$small] | $range.index($small)
      $str.find($piece) | $str.rfind($piece, $bound) | $str.find($piece, $bound, $bound) | $str.index($piece)
      $str.rindex($piece, $bound, $bound) | $str.count($piece) | $str.count($piece, $bound, $bound)
      math.floor($number) | math.ceil($number) | math.trunc($number) | math.gcd($int, $int) | math.lcm($int, $int)
      math.isqrt($int) | math.factorial($small) | math.comb($natural, $small) | math.perm($natural, $small)
      math.prod($ints)`,
  },
  base: { simple: choices`0 | 1 | 2 | 8 | 10 | 16 | 36` },
  numeral: {
    simple: choices`
      '$natural' | ' $sign$natural\n' | '$natural.$natural' | '$digit_$digit' | '0x$natural' | '0b1$digit' | '0$digit'
      '1e$sign$natural' | '' | '_1' | '1__0' | '+.5' | '5.' | '- 1' | '1,5' | 'fF' | 'Infinity' | '-nan' | '١٢'`,
  },
  finite: {
    simple: choices`
      ($sign$natural.$digit) | ($sign$natural.$natural) | ($sign$digit.$digit$digit5) | ($sign$natural.5) | ($sign$digit.0)
      ($digit.$natural * 1e$sign$digit) | $digit.$digit5e$sign1$digit | $double`,
  },
  float: {
    simple: [...Array<string>(12).fill('$finite'), '($sign1e999)', "float('nan')"],
    compound: choices`
      ($number / $number) | ($float $arithmetic $number) | ($int $arithmetic $float) | ($float ** $small) | (-$float)
      abs($float) | float($int) | float($numeral) | round($float, $small) | round($number / $number, $digit)
      sum($floats) | max($number, $number) | min($floats) | math.sqrt($number) | math.fabs($number) | math.fsum($floats)
      math.fmod($number, $number) | math.copysign($number, $finite) | math.degrees($number) | math.radians($number)
      round(math.$function($number), 6) | round(math.log($number, $number), 6)`,
  },
  /** The last digit of these depends on the platform's C library, so they are rounded. */
  function: { simple: choices`log | log2 | log10 | sin | cos | atan | asin | acos | tanh` },
  number: { simple: choices`$int | $float | $float` },
};
