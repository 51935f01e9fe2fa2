import { test } from 'vitest';
import { expectEachToFail, expectPass } from '../dev/solution.test-support.ts';

const IMPORT = '>>> from datetime import date, datetime, time, timedelta';
const DATES = `
  export const same = (x) => x;
  export const parts = (d: Date) => [d instanceof Date, d.getFullYear(), d.getMonth(), d.getDate(), d.getHours()];
  export const made = (text: string) => new Date(text);
  export function tomorrow(d: Date) { d.setDate(d.getDate() + 1); return d; }
  export function daysIn(from: Date, to: Date) { let n = 0; for (; from <= to; tomorrow(from)) n++; return n; }
  export const postpone = (days: Date[]) => { tomorrow(days[0]); };
  export const inOrder = (rows: [Date, number][]) => rows.toSorted((a, b) => +a[0] - +b[0]).map(([d]) => d);`;

test('a date or a datetime is a Date, and comes back as itself if untouched', () =>
  expectPass(
    DATES,
    `
    ${IMPORT}
    >>> d, t = date(33, 2, 28), datetime(2024, 2, 29, 13, 5, 1, 999_999)
    >>> parts(d), parts(t), same(d) is d, same(t) is t
    ([True, 33, 1, 28, 0], [True, 2024, 1, 29, 13], True, True)
    >>> inOrder([(t, 1), (d, 2)])
    [datetime.date(33, 2, 28), datetime.datetime(2024, 2, 29, 13, 5, 1, 999999)]`,
  ));

test('a Date that the solution makes is, at midnight, a date or a datetime', () =>
  expectPass(
    DATES,
    `
    ${IMPORT}
    >>> d = made('2025-04-23')
    >>> d, d, str(d), str(d), made('2025-04-23T08:30:00.250')
    (datetime.date(2025, 4, 23), datetime.datetime(2025, 4, 23, 0, 0), '2025-04-23', '2025-04-23 00:00:00', datetime.datetime(2025, 4, 23, 8, 30, 0, 250000))
    >>> d == date(2025, 4, 23), d == datetime(2025, 4, 23), d > date(2025, 1, 1), (d - date(2025, 4, 1)).days, d.hour
    (True, True, True, 22, 0)
    >>> {date(2025, 4, 23): 1}[d], datetime(2025, 4, 23) in {d}, parts(d + timedelta(days=8))
    (1, True, [True, 2025, 4, 1, 0])`,
  ));

test("changing a Date leaves the transcript's date alone, and shows in the list that holds it", () =>
  expectPass(
    DATES,
    `
    ${IMPORT}
    >>> d = date(2024, 12, 31)
    >>> tomorrow(d), tomorrow(d), d, daysIn(d, d)
    (datetime.date(2025, 1, 1), datetime.date(2025, 1, 1), datetime.date(2024, 12, 31), 1)
    >>> days = [d, d]; postpone(days); days
    [datetime.date(2025, 1, 1), datetime.date(2024, 12, 31)]`,
  ));

test('a wrong, invalid or impossible Date fails, and so does an untouched one of the other type', () =>
  expectEachToFail(
    DATES,
    `
    ${IMPORT}
    >>> same(date(2025, 4, 23))
    datetime.datetime(2025, 4, 23, 0, 0)
    >>> same(datetime(2025, 4, 23))
    datetime.date(2025, 4, 23)
    >>> made('2025-04-23T00:00:01') == date(2025, 4, 23)
    True
    >>> made('2025-04-23')
    '2025-04-23'
    >>> made('23/04/2025')
    datetime.date(2025, 4, 23)
    >>> made('no').year
    2025
    >>> tomorrow(date(9999, 12, 31))
    datetime.date(9999, 12, 31)`,
  ));

test('dates serve as keys and members, by value', () =>
  expectPass(
    `export function book(rooms: Map<Date, number>, closed: Set<Date>, day: Date) {
       const found = [rooms.get(new Date(day)), closed.has(day), closed.add(new Date(day)).size];
       for (let i = 0; i < 2; i++) { day.setDate(day.getDate() + 1); rooms.set(day, i); }
       return found;
     }
     export const bySlot = (slots: Map<[Date, unknown], string>, day: Date, at) => slots.get([day, at]);
     export function byText(rooms: Record<string, number>) { rooms['2025-01-01']++; return Object.keys(rooms); }
     export const own = () => [new Map([[new Date(0), 1]]), new Set([new Date(0), new Date(0)])];`,
    `
    ${IMPORT}
    >>> d = date(2025, 1, 1)
    >>> rooms = {d: 7, datetime(2000, 1, 1, 0, 0, 0, 1): 8}
    >>> book(rooms, {d}, d), rooms
    ([7, True, 1], {datetime.date(2025, 1, 1): 7, datetime.datetime(2000, 1, 1, 0, 0, 0, 1): 8, datetime.date(2025, 1, 2): 0, datetime.date(2025, 1, 3): 1})
    >>> bySlot({(d, time(9)): 'a', (d, time(10)): 'b'}, d, time(10))
    'b'
    >>> rooms = {d: 1}
    >>> byText(rooms), rooms
    (['2025-01-01'], {datetime.date(2025, 1, 1): 2})
    >>> own() == [{date(1970, 1, 1): 1}, {date(1970, 1, 1)}]
    True`,
  ));

test("a time or a duration is an object with Python's fields, which docgrade/python makes", () =>
  expectPass(
    `import { time, timedelta } from 'docgrade/python';
     export const fields = (x) => ({ ...x }), same = (x) => structuredClone(x);
     export const later = (t, gap) => time({ ...t, minute: t.minute + gap.total_seconds() / 60 });
     export const gaps = (seconds: number) => [timedelta({ seconds }), String(timedelta({ seconds }))];`,
    `
    ${IMPORT}
    >>> fields(time(8, 50)), fields(gap := timedelta(hours=-1)), same(gap) is gap
    ({'hour': 8, 'minute': 50, 'second': 0, 'microsecond': 0}, {'days': -1, 'seconds': 82800, 'microseconds': 0}, True)
    >>> later(time(8, 5), timedelta(minutes=10)), gaps(90), gaps(-0.5)[0] == timedelta(seconds=-0.5)
    (datetime.time(8, 15), [datetime.timedelta(seconds=90), '0:01:30'], True)
    >>> later(time(8, 55), timedelta(minutes=10))
    Traceback (most recent call last):
    ValueError: minute must be in 0..59`,
  ));
