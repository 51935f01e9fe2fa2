/** `strftime`, as the C locale has it. */
import type { OpenText } from '../../../support/index.ts';
import type { Context } from '../../context.ts';
import { Unsupported } from '../../syntax/errors.ts';
import { eitherText, joinWithin } from '../../text/spellings.ts';
import { lookUp } from '../../values/definition.ts';
import { type DateFields, isoCalendarOf, MONTHS, ordinalOf, type TimeFields, WEEKDAYS, weekdayOf } from './calendar.ts';
import { padded } from './temporal.ts';

/** The codes that stand for several others. */
export const SHORTHANDS: Readonly<Record<string, string>> = {
  c: '%a %b %e %H:%M:%S %Y',
  D: '%m/%d/%y',
  F: '%Y-%m-%d',
  r: '%I:%M:%S %p',
  R: '%H:%M',
  T: '%H:%M:%S',
  x: '%m/%d/%y',
  X: '%H:%M:%S',
};

export function strftime(cx: Context, template: string, date: DateFields, time: TimeFields): OpenText {
  const codes = codesFor(date, time);
  const expanded = template.replace(/%(.)/gs, (whole, code: string) => lookUp(SHORTHANDS, code) ?? whole);
  const parts = expanded.split(/(%-?.?)/su).map((part, index) => {
    if (index % 2 === 0) return part;
    const text = lookUp(codes, part.replace(/^%-?/, ''));
    if (text === undefined || part === '%-f') throw new Unsupported(`the code ${part} of strftime()`);
    if (part.startsWith('%-')) return text.replace(/^[0 ]+(?=\d)/, '');
    // Whether a year before 1000 is padded depends on the system.
    return part === '%Y' || part === '%G' ? eitherText([text, text.padStart(4, '0')]) : text;
  });
  return joinWithin(cx, parts);
}

function codesFor(
  [year, month, day]: DateFields,
  [hour, minute, second, microsecond]: TimeFields,
): Record<string, string> {
  const ordinal = ordinalOf(year, month, day);
  const weekday = weekdayOf(ordinal);
  const daysBefore = ordinal - ordinalOf(year, 1, 1);
  const [isoYear, isoWeek] = isoCalendarOf(ordinal);
  const [dayName = '', monthName = ''] = [WEEKDAYS[weekday], MONTHS[month - 1]];
  return {
    '%': '%',
    A: dayName,
    a: dayName.slice(0, 3),
    B: monthName,
    b: monthName.slice(0, 3),
    d: padded(day),
    e: String(day).padStart(2),
    f: padded(microsecond, 6),
    G: String(isoYear),
    H: padded(hour),
    I: padded(hour % 12 || 12),
    j: padded(daysBefore + 1, 3),
    M: padded(minute),
    m: padded(month),
    p: hour < 12 ? 'AM' : 'PM',
    S: padded(second),
    U: padded(Math.floor((daysBefore + 7 - ((weekday + 1) % 7)) / 7)),
    u: String(weekday + 1),
    V: padded(isoWeek),
    W: padded(Math.floor((daysBefore + 7 - weekday) / 7)),
    w: String((weekday + 1) % 7),
    Y: String(year),
    y: padded(year % 100),
    Z: '',
    z: '',
  };
}
