import { expect, test } from 'vitest';
import { studentWith } from '../students.test-support.ts';
import { marksHeader, marksRow } from './marks-csv.ts';

const rowOf = (student) => marksRow(student, ['m/f']);

test('the header tells Excel that the file is UTF-8', () => {
  expect(marksHeader(['m/f'])).toBe('\ufeffid,name,m/f,mark,computed,notes\r\n');
});

test('an empty mark is not a zero', () => {
  expect(rowOf(studentWith(0))).toBe('12,Ada,0,0,0,\r\n');
  expect(rowOf(studentWith(null, { notes: [{ text: 'One, "two".' }] }))).toBe('12,Ada,,,,"One, ""two""."\r\n');
});

test.each([
  ['=1+1', "'=1+1"],
  ['+1', "'+1"],
  ['-1', "'-1"],
  ['@SUM(A1)', "'@SUM(A1)"],
  ['\t=1', "' =1"],
  ['a;=1', "a;'=1"],
  ['a\r\n=1', 'a  =1'],
  ['Puig-Soler', 'Puig-Soler'],
])('the name %j is no formula', (name, cell) => {
  expect(rowOf(studentWith(10, { name }))).toBe(`12,${cell},1,10,10,\r\n`);
});
