import fc from 'fast-check';
import { choices, type Grammar } from './grammar.ts';
import { integers } from './numbers.ts';

/** A few fields are out of range on purpose. No year is below 1000, whose `%Y` depends on the system. */
export const DATES: Grammar = {
  year: { simple: fc.oneof(integers(1895, 2105), integers(2019, 2025), fc.constant('9999')) },
  month: { simple: integers(1, 12) },
  day: { simple: fc.oneof(integers(1, 28), integers(27, 32), integers(1, 4)) },
  hour: { simple: integers(0, 24) },
  sixty: { simple: fc.oneof(integers(0, 60), fc.constant('0')) },
  micro: { simple: integers(0, 999_999) },
  clock: { simple: choices`0 | $hour | $hour, $sixty | $hour, $sixty, $sixty | $hour, $sixty, $sixty, $micro` },
  unit: { simple: choices`weeks | days | hours | minutes | seconds | milliseconds | microseconds` },
  amount: { simple: choices`$small | $natural | $sign$micro | $sign$natural.$natural | $sign$digit.5` },
  delta: {
    simple: choices`timedelta($small) | timedelta($unit=$amount) | timedelta($amount, $amount, $amount, $amount, hours=$amount)`,
    compound: choices`
      ($delta + $delta) | ($delta - $delta) | ($delta % $delta) | ($delta * $amount) | ($number * $delta) | (-$delta)
      ($delta / $amount) | ($delta // $small) | abs($delta) | ($date - $date) | ($moment - $moment) | timedelta($unit=$number)
      sum([$delta, $delta], timedelta())`,
  },
  date: {
    simple: choices`date($year, $month, $day)`,
    compound: choices`
      ($date + timedelta($small, $amount)) | (timedelta(hours=$natural) + $date) | ($date - timedelta(minutes=$amount))
      $date.replace(day=$day) | $date.replace($year, month=$small) | $moment.date() | date.fromordinal(7$micro)
      date.fromisoformat(str($date)) | date.fromisoformat('$isoDate') | date.fromisocalendar($year, $sixty, $digit)`,
  },
  time: {
    simple: choices`time($clock)`,
    compound: choices`$moment.time() | $time.replace(minute=$sixty) | time.fromisoformat('$isoTime') | time.fromisoformat(str($time))`,
  },
  moment: {
    simple: choices`datetime($year, $month, $day, $clock)`,
    compound: choices`
      ($moment + timedelta($small, $amount, $amount)) | ($moment - timedelta(minutes=$amount)) | datetime.combine($date, $time)
      $moment.replace(month=$month, hour=$hour) | datetime.fromisoformat($moment.isoformat())
      datetime.fromisoformat('$isoDate $isoTime') | datetime.strptime(format($moment, '$layout'), '$layout')`,
  },
  two: { simple: integers(0, 32).map((n) => n.padStart(2, '0')) },
  isoDate: {
    simple: choices`$year-0$digit-$two | $year0$digit$two | $year-W$two-$digit | $year-$month-$day | $day/$month/$year`,
  },
  isoTime: { simple: choices`$two | $two:$two | $two:$two:$two | $two$two | $two:$two:$two.$micro | $hour:$sixty` },
  code: { simple: [...'aAbBcdDeFfGHIjmMprRSTuUVwWxXyYzZ%', '-d', '-m', '-H'] },
  layout: {
    simple: choices`%Y-%m-%d | %d/%m/%Y %H:%M | %d %b %y, %I.%M %p | %A %B %d %Y | %Y%m%d%H%M%S.%f | %j %Y | %c | %x %X`,
  },
  timespec: { simple: choices`auto | hours | minutes | seconds | milliseconds | microseconds | days` },
  temporalType: { simple: choices`date | datetime | time | timedelta` },
  temporal: { simple: choices`$date | $moment | $time | $delta` },
};

export const DATE_CASES = choices`
  $date | $moment | $time | $delta | $delta | print($temporal) | x = $date ;; x.weekday(), x.isoweekday(), x.toordinal(), x.isocalendar()
  $date + $delta | $moment - $delta | x = $delta ;; x.days, x.seconds, x.microseconds, x.total_seconds(), bool(x)
  $delta / $delta | $delta // $delta | divmod($delta, $delta) | $temporal $comparison $temporal | $temporal $operator $temporal
  $date $comparison $date | $delta $comparison $delta | sorted([$moment, $moment, $moment]) | len({$temporal, $date, $date})
  x = $date ;; {x: 1}.get(x + timedelta(hours=$natural)) | $temporal $operator $odd | $odd $comparison $temporal
  $moment.strftime('%$code %$code.') | format($date, '%$code/%$code') | $time.strftime('%$code') | $moment.ctime()
  $moment.isoformat($piece, '$timespec') | $time.isoformat('$timespec') | $temporalType($oddArguments)
  $date.replace($odd) | $time.replace(hours=$odd) | datetime.strptime('$day/$month/$year' + $piece, '%d/%m/%Y')
  x = $moment ;; datetime.strptime(x.strftime(f := '$layout'), f)`;
