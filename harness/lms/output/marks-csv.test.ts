import { expect, test } from 'vitest';
import { studentWith } from '../students.test-support.ts';
import { marksHeader, marksRow } from './marks-csv.ts';

test('the header tells Excel that the file is UTF-8', () => {
  expect(marksHeader([{ name: 'm', exercises: [{ name: 'f' }] }])).toBe('\ufeffid,name,m/f,mark,notes\r\n');
});

test('an empty mark is not a zero', () => {
  expect(marksRow(studentWith(0))).toBe('12,Ada,0,0,\r\n');
  expect(marksRow(studentWith(null, { notes: [{ text: 'One, "two".' }] }))).toBe('12,Ada,,,"One, ""two""."\r\n');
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
  expect(marksRow(studentWith(10, { name }))).toBe(`12,${cell},1,10,\r\n`);
});
