import { expect, test } from 'vitest';
import { studentWith } from '../../lms/students.test-support.ts';
import { ClassTally, passRate } from './class-tally.ts';

function tallyOf(students) {
  const tally = new ClassTally([{ name: 'm', exercises: [{ name: 'f' }] }]);
  for (const student of students) tally.add(student);
  return tally;
}

test('an empty mark counts in no figure', () => {
  const tally = tallyOf([10, null, 5, 4.99, 0.01].map((mark) => studentWith(mark)));
  expect([tally.passed, tally.mean, tally.median, passRate(tally.exercises[0])]).toEqual([2, 5, 4.995, '25%']);
});

test('empty marks come first among those who need a look', () => {
  const flagged = studentWith(10, { name: 'flagged', notes: [{ text: '', flag: 'renamed file' }] });
  const tally = tallyOf([
    studentWith(0, { notes: [{ text: 'Late.' }] }),
    flagged,
    studentWith(null, { name: 'empty' }),
  ]);
  expect(tally.needingALook.map(({ name }) => name)).toEqual(['empty', 'flagged']);
});

test('a rate is 0% or 100% only when it is so', () => {
  expect([0, 1, 999, 1000].map((passed) => passRate({ passed, marked: 1000 }))).toEqual(['0%', '1%', '99%', '100%']);
});

test('wrong answers are grouped, exceptions without their frames, and consequences left out', () => {
  const raised = (line) => ({
    traceback: `Traceback (most recent call last):\n  File "m.ts", line ${line}\nTypeError: no\n`,
  });
  const outcomes = [
    { got: '1\n' },
    raised(3),
    { got: '2\n' },
    raised(8),
    raised(9),
    { got: '2\n' },
    { got: '2\n', causedBy: 1 },
  ];
  const example = { verdict: 'fail', file: 'f.test', line: 2, hidden: false, got: '' };
  const tally = tallyOf(outcomes.map((outcome) => studentWith(0, {}, [{ ...example, ...outcome }])));
  expect(tally.exercises[0].wrongAnswers.mostCommonFirst()).toMatchObject([
    { got: 'TypeError: no\n', count: 3, students: [1, 3, 4] },
    { got: '2\n', count: 2, students: [2, 5] },
    { got: '1\n', count: 1, students: [0] },
  ]);
});
