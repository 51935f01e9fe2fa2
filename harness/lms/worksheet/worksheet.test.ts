import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { tempFolder } from '../../dev/docgrade.test-support.ts';
import { studentWith } from '../students.test-support.ts';
import { Worksheet } from './worksheet.ts';

const HEADER = 'Identifier,Grade,"Maximum grade"\n';
const WITH_COMMENTS = 'Identifier,Grade,"Maximum grade","Feedback comments"\n';
const ADDED = /(?<=^|\r|\n|\ufeff)("?(Identif\w+|Participant\w* ?\d+|Ada)"?)([,;\t])/g;

/** Moodle wants a column that would only clutter these tests, so it is put in after the first, and taken out again. */
function withModifiedColumn(csv) {
  if (!/^\W*Identif/.test(csv)) return csv;
  return csv.replace(ADDED, (_, cell, text, gap) =>
    [cell, text.startsWith('I') ? 'Last modified (grade)' : '-', ''].join(gap),
  );
}

function filled(csv, students = [studentWith(7.5)], column = undefined, encoding = 'utf8') {
  const file = join(tempFolder({ 'w.csv': Buffer.from(withModifiedColumn(csv), encoding) }), 'w.csv');
  const worksheet = Worksheet.read(file, { modules: [], column });
  worksheet.match(students);
  for (const student of students) worksheet.fill(student);
  return worksheet.toString().replace(/[,;\t](Last modified \(grade\)|-)(?=[,;\t])/g, '');
}

const withoutChecksum = (csv) => csv.replace(/ #\w{4}\]/g, ']');

describe('Moodle', () => {
  test.each([
    [
      'English',
      '\ufeffIdentifier,"Full name",Grade,"Maximum Grade"\n"Participant 12","Ada ""A."", Jr",@,10.00\n"Participant 121",B,,10.00\n',
    ],
    ['Spanish', '\ufeffIdentificador,Calificación,"Calificación máxima"\r\nParticipante12,@,"10,00"\r\n'],
    ['Catalan', '\ufeffIdentificador,Qualificació,"Qualificació màxima"\nParticipant12,@,"10,00"'],
    ["Excel's semicolons", 'Identificador;Calificación;Calificación máxima\r\nParticipante12;@;10\r\n;;;\r\n'],
    [
      'mixed line ends',
      'Identifier,Maximum grade,Grade\r\nParticipant 1,10,\nParticipant 12,10,@\r\nParticipant 2,10,\n',
    ],
    ['a quoted last cell', 'Identifier,Maximum grade,Grade\r\nParticipant 12,10,"@"\r\nParticipant 2,10,\r\n'],
    ["an old Mac's line ends", 'Identifier,Note,Maximum grade,Grade\rParticipant 12,"a\nb",10,@\r'],
    ['quotes everywhere', '"Identifier","Note","Grade","Maximum grade"\n"Participant 12","two\nlines","@","10"\n\n'],
  ])('in %s, only the grade changes', (_, csv) => {
    expect(filled(csv.replace('@', ''))).toBe(csv.replace('@', '7.5'));
  });

  test.each(['latin1', 'utf16le'])('saved as %s, it comes back as UTF-8', (encoding) => {
    const csv = 'Identificador\tQualificació\tQualificació màxima\nParticipant12\t@\t10\n';
    expect(filled(csv.replace('@', ''), undefined, undefined, encoding)).toBe(`\ufeff${csv.replace('@', '7.5')}`);
  });

  test.each([
    [6.67, '100.00', '66.7'],
    [6.67, '"2,50"', '1.67'],
    [2.01, '5', '1.01'],
    [10, '"1.000,00"', '1000'],
    [0, '10', '0'],
  ])('%d out of 10, with a maximum of %s, is %s', (mark, maximum, grade) => {
    expect(filled(`${HEADER}Participant 12,,${maximum}`, [studentWith(mark)])).toBe(
      `${HEADER}Participant 12,${grade},${maximum}`,
    );
  });

  test('an empty mark keeps one given by hand', () => {
    const csv = `${HEADER}Participant 12,6,10\n`;
    expect(filled(csv, [studentWith(null)])).toBe(csv);
  });

  test("a second run replaces its own comment and keeps the instructor's", () => {
    const first = filled(`${WITH_COMMENTS}Participant 12,,10,<p>Well done</p>\n`, [
      studentWith(0, { notes: [{ text: 'a]b' }] }),
    ]);
    expect(withoutChecksum(filled(first, [studentWith(10)]))).toBe(
      `${WITH_COMMENTS}Participant 12,10,10,<p>Well done</p> [docgrade: 1 of 1 exercises passed. Grade: 10.]\n`,
    );
  });

  test("a comment is text, and has none of the instructor's notes", () => {
    const notes = [{ text: '<b>;=1+1;-2\n.ts' }, { text: 'SECRET', instructorOnly: true }];
    expect(withoutChecksum(filled(`${WITH_COMMENTS}Participant 12,,10,`, [studentWith(10, { notes })]))).toBe(
      `${WITH_COMMENTS}Participant 12,10,10,[docgrade: 1 of 1 exercises passed. &lt;b&gt;;&#61;1&#43;1;&#45;2 .ts Grade: 10.]`,
    );
  });

  test("the instructor's own `<` is not taken for a tag", () => {
    expect(filled(`${WITH_COMMENTS}Participant 12,,10,Use Array<number> if a < b`)).toContain(
      'Use Array&lt;number> if a < b [',
    );
  });

  test("a team that is not in the worksheet gets no participant's row", () => {
    const csv = 'Identifier,Group,Grade,Maximum grade\nParticipant 12,Team B,,10\n';
    expect(() => filled(csv, [studentWith(10, { name: 'Team A', platform: 'Moodle' })])).toThrow('same assignment');
  });

  test("a team's mark goes to its members, not to the participant who has its number", () => {
    const csv =
      'Identifier,Group,Grade,Maximum grade\nParticipant 1,Team_A,@,10\nParticipant 2,Team_A,@,10\nParticipant 12,Team B,,10\n';
    expect(filled(csv.replaceAll('@', ''), [studentWith(7.5, { name: 'Team A' })])).toBe(csv.replaceAll('@', '7.5'));
  });
});

describe('Canvas', () => {
  const CSV =
    'Student,ID,Section,Exam 1 (48),Exam 2 (49),Current Score\n,,,Manual Posting,,\n    Points Possible,,,10.00,20.00,(read only)\n"Encert, Ada",12,A,3.00,@,30.00\n';

  test.each(['Exam 2', 'exam 2 (49)', '49'])('--column %s', (column) => {
    expect(filled(CSV.replace('@', ''), undefined, column)).toBe(
      'Student,ID,Section,Exam 2 (49)\n,,,\n    Points Possible,,,20.00\n"Encert, Ada",12,A,15\n',
    );
  });

  test('a lone assignment needs no name', () => {
    const csv = 'Student;ID;Section;Exam (48)\n    Points Possible;;;10,00\nEncert, Ada;12;A;@\n';
    expect(filled(csv.replace('@', ''))).toBe(csv.replace('@', '7.5'));
  });

  test('the name may come in two columns', () => {
    const csv = 'LastName,FirstName,ID,Exam (48)\n    Points Possible,,,10\nEncert,Ada,12,@\n';
    expect(filled(csv.replace('@', ''))).toBe(csv.replace('@', '7.5'));
  });

  test.each([undefined, 'Exam 3'])('with --column %s, the choices are listed', (column) => {
    expect(() => filled(CSV, undefined, column)).toThrow('--column: "Exam 1 (48)", "Exam 2 (49)"');
  });
});

test.each([
  ['', 'line 1: this is neither'],
  ['name,mark\nAda,\n', 'line 1: this is neither'],
  ['Identifier,Grade,Scale\nParticipant 12,,Good\n', 'line 1: the assignment is graded on a scale'],
  ['Identifier,Grade\nParticipant 12,\n', 'line 1: there is no column "Maximum grade"'],
  ['Identifiant,Note,Note maximale\nParticipant12,,10\n', 'in another language'],
  ['PK\x03\x04', 'Save the sheet as "CSV UTF-8"'],
  [
    'Identifier,Group,Grade,Maximum grade\nParticipant 1,A:da,,10\nParticipant 2,Ada,,10\n',
    'two teams have the same name',
  ],
  [`${HEADER}Participant 12,,10,extra\n`, 'line 2: the row has 5 fields and the header has 4'],
  [`${HEADER}Participant 1,,10\n"Participant 12,,10\n`, 'line 3: a quotation mark'],
  [`${HEADER}Ada,,10\n`, 'line 2: "Ada" is not an identifier'],
  [`${HEADER}Participant 12,,\n`, 'line 2: the maximum under "Maximum grade" must be a number above 0'],
  [`${HEADER}Participant 12,,1.000\n`, 'line 2: "1.000" under "Maximum grade" can be read in two ways'],
  [`${HEADER}Participant 13,,10\n`, 'Is it from the same assignment?'],
  ['Student,ID,Exam (48)\nAda,12,\n', 'no "Points Possible" row'],
])('refuses %j', (csv, message) => {
  expect(() => filled(csv)).toThrow(message);
});
