/** The proleptic Gregorian calendar, which Python and JavaScript share. A day is its ordinal: 1 January 1 is day 1. */

export const DAY_MS = 86_400_000;
export const EPOCH_ORDINAL = 719_163;
export const LAST_YEAR = 9999;
export const LAST_ORDINAL = 3_652_059;

export const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
export const WEEKDAYS = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');

export type DateFields = readonly [year: number, month: number, day: number];
export type TimeFields = readonly [hour: number, minute: number, second: number, microsecond: number];

/** A month or a day past its range carries over. */
export function ordinalOf(...[year, month, day]: DateFields): number {
  // `Date.UTC` would take a year below 100 to be in the 1900s.
  return new Date(0).setUTCFullYear(year, month - 1, day) / DAY_MS + EPOCH_ORDINAL;
}

export function dateFieldsOf(ordinal: number): DateFields {
  // The calendar repeats every 400 years, which reaches the days that are too far off for a `Date`.
  const cycles = Math.floor(ordinal / 146_097);
  const date = new Date((ordinal - cycles * 146_097 - EPOCH_ORDINAL) * DAY_MS);
  return [date.getUTCFullYear() + cycles * 400, date.getUTCMonth() + 1, date.getUTCDate()];
}

export function daysInMonth(year: number, month: number): number {
  return ordinalOf(year, month + 1, 1) - ordinalOf(year, month, 1);
}

/** Monday is 0. */
export function weekdayOf(ordinal: number): number {
  return (ordinal + 6) % 7;
}

/** The Monday that starts an ISO year, whose first week has 4 January. */
export function isoYearStart(year: number): number {
  const fourth = ordinalOf(year, 1, 4);
  return fourth - weekdayOf(fourth);
}

export function isoWeeksIn(year: number): number {
  return (isoYearStart(year + 1) - isoYearStart(year)) / 7;
}

export function isoCalendarOf(ordinal: number): [year: number, week: number, weekday: number] {
  const [year] = dateFieldsOf(ordinal - weekdayOf(ordinal) + 3);
  return [year, Math.floor((ordinal - isoYearStart(year)) / 7) + 1, weekdayOf(ordinal) + 1];
}
