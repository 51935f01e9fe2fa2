import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { docgrade, PROJECT_ROOT, tempFolder } from '../dev/docgrade.test-support.ts';
import { zip, zipOf } from '../lms/zips.test-support.ts';
import { COURSE, filesIn, grade, PARTLY, RIGHT } from './grade.test-support.ts';

const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, content]) => [`${folder}/${path}`, content]));
const moodle = (name, id, file = 'sums.ts') => `${name}_${id}_assignsubmission_file/${file}`;
const gradeZip = (files, ...args) => grade(tempFolder({ ...COURSE, 'class.zip': zip(files) }), 'class.zip', ...args);

test('the sample class', () => {
  const sample = join(PROJECT_ROOT, 'fixtures/sample-class');
  const run = grade(
    tempFolder(),
    sample,
    '--course',
    PROJECT_ROOT,
    '--only',
    'tanks',
    '--worksheet',
    join(sample, 'worksheet.csv'),
  );
  expect(run.students.map(({ name, mark, flags }) => [name, mark, ...flags])).toEqual([
    ['Ada Encert', 10],
    ['Biel Gairebé', 6.67],
    ['Carla Bucle', 6.67, expect.stringMatching(/limit hit|wall clock/)],
    ['Dídac Parèntesi', 0, 'does not load'],
    ['Elna Còpia', 10, 'renamed file'],
    ['Ferran Llindar', 3.33],
  ]);
  expect(run.code).toBe(0);
  expect(run.stdout).toMatch(/tanks\/fill_up .* 67% {2}4 of 6\n/);
  expect(run.stdout).toContain('Need a look (3)\n  Carla Bucle (103): 6.67\n');
  expect(run.stdout).toContain('Marked 6 students: 4 with 5 or more, mean 6.11.');
  expect(run.stdout).toContain('tanks.ts does not load: line 7, SyntaxError');
  expect(run.stdout).not.toContain('Warning');
  expect(run.text('marks.csv')).toContain('\r\n102,Biel Gairebé,1,1,0,6.67,\r\n');
});

describe('from the download to the upload', () => {
  test.each([
    {
      platform: 'Moodle 4.1 in English',
      path: moodle,
      csv: '\ufeffIdentifier,"Full name",Grade,"Maximum grade"\n"Participant 7",Ada,<10>,10.00\n"Participant 12","Núria Font",<2.5>,10.00\n"Participant 71",Gala,,10.00\n',
    },
    {
      platform: 'an earlier Moodle in Spanish',
      path: (name, id) => `${name}_${id}_assignsubmission_file_/sums.ts`,
      csv: '\ufeffIdentificador,Calificación,"Calificación máxima","Comentarios de retroalimentación"\nParticipante12,<25>,"100,00",<[docgrade: 1 of 2 exercises passed. Failed: twice.]>\nParticipante7,<100>,"100,00",<[docgrade: 2 of 2 exercises passed.]>\nParticipante71,,"100,00",Absent\n',
    },
    {
      platform: "Moodle's flat names in Catalan",
      path: (name, id) => `${name}_${id}_assignsubmission_file_sums.ts`,
      csv: '\ufeffIdentificador,Qualificació,"Qualificació màxima"\nParticipant7,<2.5>,"2,50"\nParticipant12,<0.63>,"2,50"\n',
    },
    {
      platform: 'Canvas',
      path: (name, id) => `${name.toLowerCase().replace(' ', '')}_LATE_${id}_90${id}_sums-1.ts`,
      csv: 'Student,ID,Section,Quiz (1),Exam (2)\n    Points Possible,,,5,20\nAda,7,A,4,<20>\n"Font, Núria",12,A,,<5>\n',
      args: ['--column', 'Exam'],
    },
    {
      platform: 'a folder for each student',
      path: (_, id) => `${id}/src/sums.ts`,
      csv: 'Identifier,Grade,Maximum Grade\r\nParticipant 7,<10>,10\r\nParticipant 12,<2.5>,10\r\n',
    },
  ])('$platform, zipped or not', ({ path, csv, args = [] }) => {
    // What is between `<` and `>` is to be filled in.
    const files = { [path('Núria Font', 12)]: PARTLY, [path('Ada', 7)]: RIGHT };
    const folder = tempFolder({
      ...COURSE,
      ...under('class', files),
      'class.zip': zip(files),
      'w.csv': csv.replace(/<.*?>/g, ''),
    });
    for (const submissions of ['class.zip', 'class']) {
      const run = grade(folder, submissions, '--worksheet', 'w.csv', ...args);
      expect(run).toMatchObject({ code: 0, marks: { 7: 10, 12: 2.5 } });
      expect(run.text('worksheet.csv')).toBe(csv.replace(/[<>]/g, ''));
      const pages = Object.keys(run.pages).map(
        (name) => /^[^_]+_(\d+)_assignsubmission_file\/feedback.html$/.exec(name)?.[1],
      );
      expect(pages).toEqual(['7', '12']);
    }
  });
});

test("one student's trouble is only that student's", () => {
  const records = [
    { name: moodle('Right', 1), content: RIGHT },
    {
      name: moodle('Nested', 2, 'work.zip'),
      content: zip({ 'exam/Sums.ts.txt': RIGHT, 'exam/twice.test': '>>> 1\n2\n' }),
    },
    { name: moodle('Nothing', 3, 'sums.pdf'), content: '%PDF' },
    { name: moodle('Two', 4), content: RIGHT },
    { name: moodle('Two', 4, 'sums (1).ts'), content: PARTLY },
    { name: moodle('Outside', 5, `../${moodle('Right', 1)}`), content: PARTLY },
    { name: moodle('Link', 6), content: '../../solutions/sums.ts', mode: 0o120777 },
    { name: moodle('Bomb', 7, 'work.zip'), content: zip({ 'a.bin': Buffer.alloc(2 ** 21) }) },
    { name: moodle('Broken', 8, 'work.zip'), content: 'not a zip' },
    { name: moodle('Copier', 9), content: `export * from '../${moodle('Right', 1)}';` },
    { name: moodle('Blank', 10), content: "export function twice() { throw new Error('not written'); }" },
    { name: 'readme.txt' },
  ];
  const run = grade(tempFolder({ ...COURSE, 'class.zip': zipOf(records) }), 'class.zip', '--max-mb', '1');
  expect(Object.fromEntries(run.students.map(({ name, mark, flags }) => [name, [mark, ...flags]]))).toEqual({
    Right: [10],
    Nested: [10, 'renamed file'],
    Nothing: [0, 'missing file'],
    Two: [null, 'several files'],
    Outside: [null, 'refused'],
    Link: [null, 'refused'],
    Bomb: [null, 'refused'],
    Broken: [null, 'unopened archive'],
    Blank: [0, 'blank file'],
    Copier: [0, 'does not load'],
  });
  expect(run.code).toBe(2);
  expect(run.stdout).toContain('belong to no student: readme.txt');
  expect(run.stdout).toContain('Marked 5 of 10 students');
});

test('in a folder, no link is followed, and the course and the results are not students', () => {
  const folder = tempFolder({ ...COURSE, 'ada/sums.ts': RIGHT, 'ada/.git/sums.ts': PARTLY, 'eve/a.md': '' });
  symlinkSync('../ada/sums.ts', join(folder, 'eve/sums.ts'));
  grade(folder, '.');
  expect(grade(folder, '.').marks).toEqual({ ada: 10, eve: null });
});

test('doubt about one module leaves the others marked, and a module that nobody delivered is pointed out', () => {
  const other = { 'doctests/other/one.test': '>>> from other import one\n>>> one\n1\n' };
  const files = {
    'ada/sums.ts': RIGHT,
    'biel/sums.ts': RIGHT,
    'biel/other.ts': 'export const one = 1',
    'biel/v2/other.ts': 'export const one = 2',
  };
  const folder = tempFolder({ ...COURSE, ...other, ...under('class', files) });
  const run = grade(folder, 'class');
  expect(run.marks).toEqual({ ada: 5, biel: null });
  expect(run.text('marks.csv')).toContain('\r\nbiel,biel,,1,1,,"Several files');
  expect(run.stdout.replace(/\s+/g, ' ')).toMatch(
    /No student delivered other: .* --only sums .*no reference solution for other/,
  );
  expect(grade(folder, 'class', '--only', 'sums').marks).toEqual({ ada: 10, biel: 10 });
});

test('a submission without a row in the worksheet is flagged', () => {
  const csv = 'Identifier,Grade,Maximum grade\nParticipant 1,,10\n';
  const folder = tempFolder({
    ...COURSE,
    'w.csv': csv,
    ...under('class', { [moodle('A', 1)]: RIGHT, [moodle('B', 2)]: RIGHT }),
  });
  expect(grade(folder, 'class', '--worksheet', 'w.csv').students.map(({ flags }) => flags)).toEqual([
    [],
    ['not in worksheet'],
  ]);
});

test('the wall clock puts a student on the list', () => {
  const limits = '{ "limits": { "seconds": 1, "steps": 100000000000 } }';
  const files = { 'doctests/m/grading.json': limits, 'doctests/m/f.test': '>>> from m import f\n>>> f()\n' };
  const run = grade(tempFolder({ ...files, 'class/ada/m.ts': 'export function f() { for (;;); }' }), 'class');
  expect(run.students).toMatchObject([{ mark: 0, flags: ['wall clock'] }]);
});

test('what docgrade cannot run is no zero', () => {
  const files = {
    'doctests/m/f.test': '>>> import numpy\n>>> from m import f\n>>> f()\n1\n',
    'class/ada/m.ts': 'export const f = () => 1',
  };
  const run = grade(tempFolder(files), 'class');
  expect(run).toMatchObject({ code: 2, students: [{ mark: null, flags: ['not run'] }] });
  expect(run.stdout).toContain('numpy');
  expect(run.pages['ada/feedback.html']).toContain('That is not a 0');
});

test('students who pass in different words each keep their own in results.json', () => {
  const says = (word) => `export const f = () => 'Hello, ${word}'`;
  const transcript = '>>> from m import f\n>>> print(f())  # doctest: +ELLIPSIS\nHello, ...\n';
  const files = { 'class/1/m.ts': says('...'), 'class/2/m.ts': says('Ada'), 'class/3/m.ts': says('...') };
  const { students } = grade(tempFolder({ 'doctests/m/f.test': transcript, ...files }), 'class');
  const outputs = students.map(({ exercises }) => exercises[0].examples[1].got);
  expect(outputs).toEqual(['Hello, ...\n', 'Hello, Ada\n', 'Hello, ...\n']);
});

test('the gradebook shows every module that a student failed, and names the many that they passed', () => {
  const files = [...'abcde'].flatMap((name) => [
    [`doctests/${name}/f.test`, `>>> from ${name} import one\n>>> one\n1\n`],
    [`class/ada/${name}.ts`, `export const one = ${name === 'e' ? 2 : 1}`],
  ]);
  const page = grade(tempFolder(Object.fromEntries(files)), 'class').text('index.html');
  expect(page).toMatch(/<h2>e<.*<h2>a<.*<h2>b<.*Also passed in full<\/h2><p>c, d</s);
});

test("a student's page has doctest's block under the failing example, then the results", () => {
  const page = gradeZip({ [moodle('Ada', 1)]: PARTLY }).pages[moodle('Ada', 1, 'feedback.html')];
  const text = page.replace(/<.*?>/g, '').replaceAll('&gt;', '>');
  expect(text).toMatch(
    /Doubles\.\n\n>>> from sums import twice\n>>> twice\(5\)\n10\n\s*Line 4\nFailed example:\n {4}twice\(5\)\nExpected:\n {4}10\nGot:\n {4}7\n.*>>> twice\(2\)\n4\n/s,
  );
  expect(text).toMatch(/Results.*size\s*PASS.*twice\s*FAIL.*Mark, out of 10\s*2\.50/s);
});

test('nothing of a hidden transcript reaches a student, however their code tries', () => {
  const tricks = [
    'return s',
    'throw new Error(s)',
    'console.log(s); console.error(s); return 0',
    'throw Object.assign(new Error(), { name: s, stack: `at ${s} (${s}.ts:1:1)` })',
    'return import(`./${s}.ts`)',
    "fs.writeFileSync(s, s); return fs.readFileSync(s + '.missing')",
    'for (;;) console.log(s)',
  ];
  const solution = (trick) =>
    `import fs from 'fs';\nexport const twice = () => fs.readdirSync('.');\nexport function size(s) { if (s === 'abc') return 3; ${trick}; }`;
  const rows = tricks.map((_, id) => `Participant ${id},,10,\n`);
  const folder = tempFolder({
    ...COURSE,
    'fixtures/sums/hidden/CANARY.txt': 'CANARY',
    'class.zip': zip(Object.fromEntries(tricks.map((trick, id) => [moodle('Eve', id), solution(trick)]))),
    'w.csv': `Identifier,Grade,Maximum grade,Feedback comments\n${rows.join('')}`,
  });
  const run = grade(folder, 'class.zip', '--worksheet', 'w.csv');
  expect(Object.values(run.marks)).toEqual(tricks.map(() => 0));
  expect(run.text('index.html')).toContain('CANARY');
  expect(run.text('worksheet.csv')).not.toMatch(/CANARY|hidden/);
  // All failed the hidden example, each in another way, and nothing tells their pages apart.
  const pages = [...new Set(Object.values(run.pages))];
  expect(pages).toHaveLength(1);
  expect(pages[0]).not.toContain('CANARY');
  expect(pages[0]).toContain('<td>2 of 2</td><td>1 of 2</td>');
});

test("a student's name cannot steer the terminal", () => {
  const { stdout } = gradeZip({ [moodle('\x1b[2JEve', 1, 'Sums.ts')]: RIGHT });
  expect(stdout).toContain('\\x1b[2JEve (1): 10.00');
});

test('the files are the same for any --jobs and any order', () => {
  const solutions = [
    RIGHT,
    PARTLY,
    'export function twice() { for (;;); }',
    'export {',
    'export const twice = Math.random',
  ];
  const files = [...solutions, ...solutions].map((solution, id) => [moodle('Same Name', id), solution]);
  const [one, other] = [
    ['1', files],
    ['3', files.toReversed()],
  ].map(([jobs, entries]) => {
    const folder = tempFolder({ ...COURSE, 'class.zip': zip(Object.fromEntries(entries)) });
    grade(folder, 'class.zip', '--jobs', jobs);
    // It holds the checksums of the other files.
    return filesIn(join(folder, 'marks'))['results.json'].toString();
  });
  expect(one).toBe(other);
});

describe('stops before any student is marked', () => {
  test.each([
    [
      ['class'],
      /do not pass sums\/size.*hidden\/size\.test", line 2.*Got:\s+1/s,
      { 'doctests/sums/hidden/size.test': ">>> from sums import size\n>>> size('a')\n2\n" },
    ],
    [['absent.zip'], 'absent.zip: cannot be read: there is no such file'],
    [['class.zip'], 'class.zip: is damaged, or is not a zip', { 'class.zip': '<html>Log in first</html>' }],
    [['class/ada'], 'class/ada: no submissions found'],
    [['class', '--only', 'sum'], 'Did you mean "sums"?'],
    [['class', '--course', 'class'], 'class: not a course'],
    [['class', '--jobs', '0'], 'Give a whole number'],
    [['class', '--column', 'Exam'], 'Give that file with --worksheet'],
    [['class', '--worksheet', 'w.csv'], 'w.csv, line 1: this is neither', { 'w.csv': 'a,b\n' }],
    [['class', '--out', 'solutions/sums.ts'], 'it is not a folder'],
  ])('%j', (args, message, files = {}) => {
    const folder = tempFolder({ ...COURSE, 'class/ada/sums.ts': RIGHT, ...files });
    const run = docgrade(folder, 'grade', ...args);
    expect(run).toMatchObject({ code: 2, stdout: '' });
    expect(run.stderr).toMatch(message);
    expect(existsSync(join(folder, 'marks/results.json'))).toBe(false);
  });
});
