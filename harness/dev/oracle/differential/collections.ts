import fc from 'fast-check';
import { choices, type Grammar } from './grammar.ts';

const listed = (item: fc.Arbitrary<number>, maxLength: number) =>
  fc.array(item, { maxLength, size: 'max' }).map((items) => items.join(', '));

/** Sets hold integers only, since the order of any other depends on the process. */
export const COLLECTIONS: Grammar = {
  smalls: { simple: listed(fc.integer({ min: -3, max: 9 }), 7) },
  members: { simple: listed(fc.integer({ min: -5, max: 70 }), 12) },
  bound: { simple: choices`$small | $small | $small | None | $big` },
  limit: { simple: ['', '', '$small', '$small', '$bound'] },
  slice: { simple: choices`$limit:$limit | $limit:$limit:$limit` },
  ints: {
    simple: choices`[$smalls]`,
    compound: choices`
      ($ints + $ints) | ($ints * $small) | $ints[$slice] | list($iterable) | sorted($iterable) | list(reversed($ints))
      sorted($iterable, key=$key, reverse=$bool) | [*$iterable, $int] | list(map(abs, $iterable))
      [n $arithmetic $small for n in $iterable if n $comparison $small] | list(filter(None, $iterable))
      [a * b for a in $ints for b in $range if a != b] | [len(w) for w in $strs]`,
  },
  key: { simple: choices`abs | str | None | lambda n: n % 3 | lambda n: (n % 2, -n) | lambda n: n > 2` },
  floats: { simple: choices`[$finite, $finite, $finite] | [$finite, $int, $finite, $finite] | [$finite] * $digit` },
  strs: {
    simple: choices`[$piece, $piece, $piece] | [$literal, $piece]`,
    compound: choices`
      $str.$split() | $str.$split($piece) | $str.$split($piece, $small) | $str.$split(maxsplit=$small) | list($str)
      $str.splitlines() | $str.splitlines(True) | sorted($strs) | sorted($strs, key=len, reverse=$bool)
      sorted($str, key=str.lower) | $strs[$slice]`,
  },
  tuple: {
    simple: choices`() | ($small,) | ($small, $small) | ($small, $piece) | ($piece, $finite, $small)`,
    compound: choices`
      ($any, $any) | tuple($iterable) | ($tuple + $tuple) | ($tuple * $small) | $tuple[$slice] | divmod($number, $number)
      $str.partition($piece) | $str.rpartition($piece) | ($float).as_integer_ratio() | math.modf($finite)`,
  },
  list: {
    simple: choices`$ints | $ints | $strs | $floats`,
    compound: choices`
      [$any, $any] | [$tuple, $tuple, $tuple] | list(zip($iterable, $str)) | list(zip($ints, $ints, strict=True))
      list(enumerate($str, $small)) | sorted([$tuple, $tuple, $tuple]) | sorted([$number, $number, $finite], reverse=$bool)
      sorted([$any, $any]) | list($view) | list(reversed($view)) | sorted($dict.items(), key=lambda item: item[1])
      collections.Counter($str).most_common($bound)`,
  },
  range: {
    simple: choices`range($small) | range($small, $small) | range($small, $small * 3, $small)`,
    compound: choices`$range[$slice]`,
  },
  setOperator: { simple: ['|', '&', '-', '^'] },
  counterOperator: { simple: ['|', '&', '-', '+'] },
  setMethod: { simple: choices`union | intersection | difference | symmetric_difference` },
  set: {
    simple: choices`set([$members]) | set([$smalls]) | {$natural, $members} | frozenset([$members])`,
    compound: choices`
      ($set $setOperator $set) | $set.$setMethod($iterable) | $set.copy() | set($iterable) | {n * $small for n in $iterable}
      (dict.fromkeys($ints).keys() $setOperator $set)`,
  },
  hashable: { simple: choices`$digit | $digit | $piece | $digit.0 | True | None | ($digit, $digit)` },
  dict: {
    simple: choices`{} | {$hashable: $small} | {$hashable: $small, $hashable: $piece, $hashable: $finite} | dict(a=$small, b=$small)`,
    compound: [
      '($dict | $dict)',
      ...choices`
        {$any: $any} | {**$dict, **$dict} | dict(zip($str, $iterable)) | dict($list) | dict.fromkeys($iterable, $any)
        {n % 3: n for n in $iterable} | {v: k for k, v in $dict.items()} | dict(collections.Counter($str))`,
    ],
  },
  view: { simple: choices`$dict.keys() | $dict.values() | $dict.items()` },
  iterable: { simple: choices`$ints | $ints | $range | $set` },
  sized: { simple: choices`$str | $list | $tuple | $range | $set | $dict | $view` },
  comparison: { simple: choices`== | != | < | <= | > | >=` },
  bool: {
    simple: choices`True | False`,
    compound: choices`
      ($number $comparison $number) | ($small $comparison $small $comparison $small) | ($str $comparison $str)
      ($ints $comparison $ints) | ($tuple $comparison $tuple) | ($set $comparison $set) | ($dict == $dict)
      ($range == $range) | ($dict.keys() $comparison $dict.keys()) | ($any $comparison $any) | ($piece in $str)
      ($hashable in $sized) | ($any not in $any) | (not $any) | bool($any) | any($iterable) | all($iterable)
      $str.$predicate() | $piece.$predicate() | $str.startswith($piece, $bound) | $str.endswith(($piece, $piece), $bound, $bound)
      $set.issubset($iterable) | $set.issuperset($iterable) | $set.isdisjoint($iterable) | ($float).is_integer()
      isinstance($any, ($type, $type)) | math.isclose($number, $number, abs_tol=$digit) | math.isnan($number)`,
  },
  type: { simple: choices`int | float | bool | str | list | tuple | dict` },
  any: {
    simple: choices`$int | $float | $str | $bool | None | $list | $tuple | $range | $set | $dict`,
    compound: choices`
      ($any and $any) | ($any or $any) | ($any if $bool else $any) | $dict[$hashable] | $dict.get($hashable, $any)
      $tuple[$small] | $view`,
  },
};
