import fc from 'fast-check';
import { COLLECTIONS } from './collections.ts';
import { DATE_CASES, DATES } from './dates.ts';
import { choices, type Grammar, phrases } from './grammar.ts';
import { NUMBERS } from './numbers.ts';
import { TEXT } from './text.ts';

/** Every case starts with this. */
const IMPORTS = 'import collections, copy, math, operator, os; from datetime import date, datetime, time, timedelta';
const DEPTH = 2;

/** Operands of any type, most often a wrong one. They are all small, so that `*` and `**` stay cheap. */
const MISUSE: Grammar = {
  odd: {
    simple: choices`
      $small | $digit.5 | 'ab' | '' | None | True | [$smalls] | ['a', 'b'] | ($digit, $digit) | {'a': $digit} | {$digit}
      range($digit) | [(1, 2)]`,
  },
  oddArguments: {
    simple: ['', '$odd', '$odd', '$odd', '$odd, $odd', '$odd, $odd', '$odd, $odd, $odd', '$odd, x=$odd'],
  },
  operator: { simple: ['$arithmetic', '$bitwise', '/', '<<', '>>'] },
  builtIn: {
    simple: choices`
      abs | all | any | bin | bool | chr | dict | divmod | float | format | hex | int | len | list | max | min | ord
      range | repr | round | sorted | sum | tuple | print | isinstance | next | math.sqrt | math.floor | math.gcd`,
  },
  lazyBuiltIn: { simple: choices`enumerate | zip | reversed | map | filter | iter` },
  strMethod: {
    simple: choices`
      $recasing | $strip | $padding | $split | $predicate | join | replace | find | index | count | startswith | zfill
      partition | splitlines | removeprefix | push`,
  },
  listMethod: {
    simple: choices`append | extend | insert | pop | remove | index | count | sort | reverse | clear | copy`,
  },
  dictMethod: { simple: choices`get | pop | popitem | setdefault | update | keys | items | clear | copy` },
};

const MISUSES = choices`
  $odd $operator $odd | $odd $comparison $odd | $odd in $odd | -$odd | ~$odd | $odd[$odd] | $odd[$odd:$odd] | ($odd)()
  $builtIn($oddArguments) | $builtIn($oddArguments) | list($lazyBuiltIn($oddArguments)) | ($odd).$listMethod()
  $literal.$strMethod($oddArguments) | $literal.$strMethod($oddArguments)
  x = $odd ;; x $operator= $odd ;; x | x = $odd ;; x[$odd] = $odd ;; x | x = $odd ;; del x[$odd] ;; x
  x = $ints ;; x.$listMethod($oddArguments) ;; x | x = $dict ;; x.$dictMethod($oddArguments) ;; x`;

/** The parts of statements. A change is one to the variable `x`. */
const STATEMENT_PARTS: Grammar = {
  listChange: {
    simple: choices`
      x[$slice] = $iterable | del x[$slice] | x[$small] = $int | del x[$small] | x[$small] += $number | x += $iterable
      x *= $small | x.insert($small, $int) | x.pop($small) | x.pop() | x.remove($small) | x.extend(x) | x.reverse()
      x.sort(key=$key, reverse=$bool) | x[0], x[-1] = x[-1], x[0] | x.index($small, $small, $small)`,
  },
  dictChange: {
    simple: choices`
      x[$hashable] = $any | del x[$hashable] | x.pop($hashable) | x.pop($hashable, None) | x.popitem()
      x.setdefault($hashable, $any) | x.update($dict, c=$small) | x[$hashable] = x.get($hashable, 0) + 1 | x |= $dict`,
  },
  setChange: {
    simple: choices`
      x.add($natural) | x.discard($small) | x.remove($small) | x.pop() | x.update($iterable) | x $setOperator= $set
      x.intersection_update($iterable) | x.difference_update($iterable) | x.symmetric_difference_update($iterable)`,
  },
  targets: { simple: choices`a, b | a, *b | *a, b | [a, b, c] | a, *b, c | (a, b), c | a, (b, *c) | a = b` },
  parameters: { simple: choices`a, b | a, b=2 | a, *b | a, /, b | a, *, b | a=1, **b | a, b, c, d=4 | *a, b=1` },
  arguments: {
    simple: ['', ...choices`1 | 1, 2 | 1, 2, 3 | 1, b=2 | b=1, a=2 | 1, a=2 | 1, z=2 | *$ints | 1, **$dict`],
  },
  exception: {
    simple: choices`ValueError | TypeError | LookupError | ArithmeticError | (KeyError, IndexError) | Exception`,
  },
};

const STATEMENTS = [
  ...choices`
    x = y = $ints ;; $listChange ;; $listChange ;; x, y is x | x = $ints ;; $listChange ;; x
    x = $dict ;; v = x.items() ;; $dictChange ;; $dictChange ;; v | x = set($set) ;; $setChange ;; $setChange ;; x
    $targets = $sized ;; a, b | x = $number ;; x $arithmetic= $number ;; x | print($any, $any, sep=$piece, end=$piece)
    x = $number ;; f'{x:$floatSpec} {x!r:$strSpec} {x = }' | x = $any ;; f'{x} {x!a} {x!s:^{$digit}}'
    x = $int ;; f'{x:$intSpec}' | $any ;; _ | assert $any, $any | raise KeyError($odd) | raise ValueError($odd, $odd)
    g = (n * n for n in $iterable) ;; next(g), sum(g), list(g) | [y for n in $iterable if (y := n % 4)] ;; y
    f = lambda $parameters: (a, b) ;; f($arguments)`,
  'def f($parameters):\n  return a, b ;; f($arguments)',
  'for a, *b in [$tuple, $sized]:\n  a, b',
  'for n in $iterable:\n  if n $comparison $small: continue\n  if n > $digit: break\n  n\nelse:\n  print("end")',
  'x = $ints ;; for n in x:\n  if n $comparison $small: x.remove(n) ;; x',
  'x = $dict ;; for k in x:\n  $dictChange ;; x',
  'n = $natural ;; while n > 1:\n  n //= $digit + 2\n  print(n, end=" ")',
  'try:\n  $any\nexcept $exception as e:\n  e, str(e), e.args\nelse:\n  "fine"\nfinally:\n  "done"',
];

const LIBRARY = choices`
  os.path.join($path, $path, $path) | x = $path ;; os.path.split(x), os.path.splitext(x), os.path.normpath(x), os.path.isabs(x)
  x = collections.Counter($str) ;; x $counterOperator collections.Counter($str) ;; x.subtract($str) ;; x, +x, x.total()
  x = collections.Counter($ints) ;; x.update($iterable) ;; x[$small], x.most_common($digit), list(x.elements())
  x = collections.defaultdict($type) ;; x[$hashable] ;; $dictChange ;; x
  P = collections.namedtuple('P', 'a b') ;; x = P($arguments) ;; x, x[$slice], x._replace(b=$any), x._asdict()
  x = [$ints, $dict] ;; y, z = copy.copy(x), copy.deepcopy(x) ;; x[0].append($small) ;; y, z
  sorted([$tuple, $tuple, $tuple], key=operator.itemgetter($digit % 2), reverse=$bool)`;

const GRAMMAR = { ...NUMBERS, ...TEXT, ...COLLECTIONS, ...DATES, ...MISUSE, ...STATEMENT_PARTS };
const compoundOf = (...kinds: string[]) => kinds.flatMap((kind) => GRAMMAR[kind]?.compound ?? []);

const TOPICS = [
  compoundOf('int'),
  compoundOf('float'),
  compoundOf('str', 'strs'),
  ['$formatted'],
  compoundOf('ints', 'list', 'tuple', 'range', 'set', 'dict'),
  compoundOf('bool', 'any'),
  MISUSES,
  DATE_CASES,
  [...STATEMENTS, ...LIBRARY],
];

/** Each case is the sources of a few examples that share their variables. In a template, ` ;; ` parts them. */
export function generateCases(seed: number, count: number): string[][] {
  const anyCase = fc.oneof(...TOPICS.map((templates) => phrases(GRAMMAR, templates, DEPTH)));
  // Some come up twice, so more are drawn than are needed.
  const distinct = new Set(fc.sample(fc.noBias(anyCase), { seed, numRuns: 2 * count }));
  return [...distinct].slice(0, count).map((text) => [IMPORTS, ...text.split(' ;; ')].map((source) => `${source}\n`));
}
