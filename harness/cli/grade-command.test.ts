import { existsSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { docgrade, PROJECT_ROOT, tempFolder } from '../dev/docgrade.test-support.ts';
import { zip, zipOf } from '../lms/zips.test-support.ts';
import { COURSE, grade, gradeByCommand, moodle, PARTLY, RIGHT, under } from './grade.test-support.ts';

const SHORT_LOOPS = {
  'doctests/sums/grading.json': '{ "limits": { "steps": 200000 }, "exercises": { "twice": { "weight": 3 } } }',
};
const gradeZip = (files, ...args) => grade(tempFolder({ ...COURSE, 'class.zip': zip(files) }), 'class.zip', ...args);

test('the sample class', () => {
  const sample = join(PROJECT_ROOT, 'fixtures/sample-class');
  const run = gradeByCommand(
    tempFolder(),
    sample,
    '--course',
    PROJECT_ROOT,
    '--only',
    'tanks',
    '--no-types',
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
  expect(run.text('marks.csv')).toContain('\r\n102,Biel Gairebé,1,1,0,6.67,6.67,\r\n');
});

describe('from the download to the upload', () => {
  test.each([
    {
      platform: 'Moodle 4.1 in English',
      path: moodle,
      csv: '\ufeffIdentifier,"Full name",Grade,"Maximum grade","Last modified (grade)"\n"Participant 7",Ada,<10>,10.00,-\n"Participant 12","Núria Font",<2.5>,10.00,-\n"Participant 71",Gala,,10.00,-\n',
    },
    {
      platform: 'an earlier Moodle in Spanish',
      path: (name, id) => `${name}_${id}_assignsubmission_file_/sums.ts`,
      csv: '\ufeffIdentificador,Calificación,"Calificación máxima","Última modificación (calificación)","Comentarios de retroalimentación"\nParticipante12,<25>,"100,00",-,<[docgrade: 1 of 2 exercises passed. Failed: twice. Grade: 25. #]>\nParticipante7,<100>,"100,00",-,<[docgrade: 2 of 2 exercises passed. Grade: 100. #]>\nParticipante71,,"100,00",-,Absent\n',
    },
    {
      platform: "Moodle's flat names in Catalan",
      path: (name, id) => `${name}_${id}_assignsubmission_file_sums.ts`,
      csv: '\ufeffIdentificador,Qualificació,"Qualificació màxima","Darrera modificació (qualificació)"\nParticipant7,<2.5>,"2,50",-\nParticipant12,<0.63>,"2,50",-\n',
    },
    {
      platform: 'Canvas',
      path: (name, id) => `${name.toLowerCase().replace(' ', '')}_LATE_${id}_90${id}_sums-1.ts`,
      csv: 'Student,ID,Section,Exam (2)\n    Points Possible,,,20\nAda,7,A,<20>\n"Font, Núria",12,A,<5>\n',
      page: /^[^_]+_(\d+)_90\1_feedback.html$/,
      args: ['--column', 'Exam'],
    },
    {
      platform: 'a folder for each student',
      path: (_, id) => `${id}/src/sums.ts`,
      csv: 'Identifier,Grade,Maximum Grade,Last modified (grade)\r\nParticipant 7,<10>,10,-\r\nParticipant 12,<2.5>,10,-\r\n',
    },
  ])(
    '$platform, zipped or not',
    async ({ path, csv, args = [], page = /^[^_]+_(\d+)_assignsubmission_file\/feedback.html$/ }) => {
      // What is between `<` and `>` is to be filled in.
      const files = { [path('Núria Font', 12)]: PARTLY, [path('Ada', 7)]: RIGHT };
      const folder = tempFolder({
        ...COURSE,
        ...under('class', files),
        'class.zip': zip(files),
        'w.csv': csv.replace(/<.*?>/g, ''),
      });
      for (const submissions of ['class.zip', 'class']) {
        const run = await grade(folder, submissions, '--worksheet', 'w.csv', ...args);
        expect(run).toMatchObject({ code: 0, marks: { 7: 10, 12: 2.5 } });
        expect(run.text('worksheet.csv').replace(/#\w{4}/g, '#')).toBe(csv.replace(/[<>]/g, ''));
        const pages = Object.keys(run.pages).map((name) => page.exec(name)?.[1]);
        expect(pages).toEqual(['7', '12']);
      }
    },
  );
});

test("one student's trouble is only that student's", async () => {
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
  const run = await grade(tempFolder({ ...COURSE, 'class.zip': zipOf(records) }), 'class.zip', '--max-mb', '1');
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

test('in a folder, no link is followed, and the course and the results are not students', async () => {
  const folder = tempFolder({ ...COURSE, 'ada/sums.ts': RIGHT, 'ada/.git/sums.ts': PARTLY, 'eve/a.md': '' });
  symlinkSync('../ada/sums.ts', join(folder, 'eve/sums.ts'));
  await grade(folder, '.');
  expect((await grade(folder, '.')).marks).toEqual({ ada: 10, eve: null });
});

test('doubt about one module leaves the others marked, and a module that nobody delivered is pointed out', async () => {
  const other = { 'doctests/other/one.test': '>>> from other import one\n>>> one\n1\n' };
  const files = {
    'ada/sums.ts': RIGHT,
    'biel/sums.ts': RIGHT,
    'biel/other.ts': 'export const one = 1',
    'biel/v2/other.ts': 'export const one = 2',
  };
  const folder = tempFolder({ ...COURSE, ...other, ...under('class', files) });
  const run = await grade(folder, 'class');
  expect(run.marks).toEqual({ ada: 5, biel: null });
  expect(run.text('marks.csv')).toContain('\r\nbiel,biel,,1,1,,,"Several files');
  expect(run.stdout.replace(/\s+/g, ' ')).toMatch(
    /No student delivered other: .* --only sums .*no reference solution for other/,
  );
  expect((await grade(folder, 'class', '--only', 'sums')).marks).toEqual({ ada: 10, biel: 10 });
});

test('a submission without a row in the worksheet is flagged', async () => {
  const csv = 'Identifier,Grade,Maximum grade,Last modified (grade)\nParticipant 1,,10,-\n';
  const folder = tempFolder({
    ...COURSE,
    'w.csv': csv,
    ...under('class', { [moodle('A', 1)]: RIGHT, [moodle('B', 2)]: RIGHT }),
  });
  expect((await grade(folder, 'class', '--worksheet', 'w.csv')).students.map(({ flags }) => flags)).toEqual([
    [],
    ['not in worksheet'],
  ]);
});

test('the wall clock puts a student on the list', async () => {
  const limits = '{ "limits": { "seconds": 1, "steps": 100000000000 } }';
  const files = { 'doctests/m/grading.json': limits, 'doctests/m/f.test': '>>> from m import f\n>>> f()\n' };
  const run = await grade(tempFolder({ ...files, 'class/ada/m.ts': 'export function f() { for (;;); }' }), 'class');
  expect(run.students).toMatchObject([{ mark: 0, flags: ['wall clock'] }]);
});

test('what docgrade cannot run is no zero', async () => {
  const files = {
    'doctests/m/f.test': '>>> import numpy\n>>> from m import f\n>>> f()\n1\n',
    'class/ada/m.ts': 'export const f = () => 1',
  };
  const run = await grade(tempFolder(files), 'class');
  expect(run).toMatchObject({ code: 2, students: [{ mark: null, flags: ['not run'] }] });
  expect(run.stdout).toContain('numpy');
  expect(run.pages['ada/feedback.html']).toContain('That is not a 0');
});

test('students who pass in different words each keep their own in results.json', async () => {
  const says = (word) => `export const f = () => 'Hello, ${word}'`;
  const transcript = '>>> from m import f\n>>> print(f())  # doctest: +ELLIPSIS\nHello, ...\n';
  const files = { 'class/1/m.ts': says('...'), 'class/2/m.ts': says('Ada'), 'class/3/m.ts': says('...') };
  const { students } = await grade(tempFolder({ 'doctests/m/f.test': transcript, ...files }), 'class');
  const outputs = students.map(({ exercises }) => exercises[0].examples[1].got);
  expect(outputs).toEqual(['Hello, ...\n', 'Hello, Ada\n', 'Hello, ...\n']);
});

test('the gradebook shows every module that a student failed, and names the many that they passed', async () => {
  const files = [...'abcde'].flatMap((name) => [
    [`doctests/${name}/f.test`, `>>> from ${name} import one\n>>> one\n1\n`],
    [`class/ada/${name}.ts`, `export const one = ${name === 'e' ? 2 : 1}`],
  ]);
  const page = (await grade(tempFolder(Object.fromEntries(files)), 'class')).text('index.html');
  expect(page).toMatch(/<h2>e<.*<h2>a<.*<h2>b<.*Also passed in full<\/h2><p>c, d</s);
});

test("a student's page has doctest's block under the failing example, then the results", async () => {
  const page = (await gradeZip({ [moodle('Ada', 1)]: PARTLY })).pages[moodle('Ada', 1, 'feedback.html')];
  const text = page.replace(/<.*?>/g, '').replaceAll('&gt;', '>');
  expect(text).toMatch(
    /Doubles\.\n\n>>> from sums import twice\n>>> twice\(5\)\n10\n\s*Line 4\nFailed example:\n {4}twice\(5\)\nExpected:\n {4}10\nGot:\n {4}7\n.*>>> twice\(2\)\n4\n/s,
  );
  expect(text).toMatch(/Results.*size\s*PASS.*twice\s*FAIL.*Mark, out of 10\s*2\.50/s);
});

test('nothing of a hidden transcript reaches a student, however their code tries', async () => {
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
  const rows = tricks.map((_, id) => `Participant ${id},,10,-,\n`);
  const folder = tempFolder({
    ...COURSE,
    ...SHORT_LOOPS,
    'fixtures/sums/hidden/CANARY.txt': 'CANARY',
    'class.zip': zip(Object.fromEntries(tricks.map((trick, id) => [moodle('Eve', id), solution(trick)]))),
    'w.csv': `Identifier,Grade,Maximum grade,Last modified (grade),Feedback comments\n${rows.join('')}`,
  });
  const run = await grade(folder, 'class.zip', '--worksheet', 'w.csv');
  expect(Object.values(run.marks)).toEqual(tricks.map(() => 0));
  expect(run.text('index.html')).toContain('CANARY');
  expect(run.text('worksheet.csv')).not.toMatch(/CANARY|hidden/);
  // All failed the hidden example, each in another way, and nothing tells their pages apart.
  const pages = [...new Set(Object.values(run.pages))];
  expect(pages).toHaveLength(1);
  expect(pages[0]).not.toContain('CANARY');
  expect(pages[0]).toContain('<td>2 of 2</td><td>1 of 2</td>');
});

test("a student's name cannot steer the terminal", async () => {
  const { stdout } = await gradeZip({ [moodle('\x1b[2JEve', 1, 'Sums.ts')]: RIGHT });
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
    const folder = tempFolder({ ...COURSE, ...SHORT_LOOPS, 'class.zip': zip(Object.fromEntries(entries)) });
    // It holds the checksums of the other files.
    return gradeByCommand(folder, 'class.zip', '--jobs', jobs, '--no-types').text('results.json');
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
    [['class', '--one-of', 'sums'], 'two modules or more'],
    [['class', '--one-of', 'sums,other'], 'no module "other"'],
    [['class', '--overwrite-grades'], 'Give that file with --worksheet'],
    [['class', '--column', 'Exam'], 'Give that file with --worksheet'],
    [['class', '--worksheet', 'w.csv'], 'w.csv, line 1: this is neither', { 'w.csv': 'a,b\n' }],
    [['class', '--out', 'solutions/sums.ts'], 'it is not a folder'],
  ])('%j', async (args, message, files = {}) => {
    const folder = tempFolder({ ...COURSE, 'class/ada/sums.ts': RIGHT, ...files });
    await expect(grade(folder, ...args)).rejects.toThrow(message);
    expect(existsSync(join(folder, 'marks/results.json'))).toBe(false);
  });

  test('with the reason on standard error, though a student is still running', () => {
    const wrong = { 'doctests/sums/size.test': ">>> from sums import size\n>>> size('a')\n2\n" };
    const folder = tempFolder({ ...COURSE, ...wrong, 'class/ada/sums.ts': RIGHT, 'class/biel/sums.ts': 'for (;;);' });
    const run = docgrade(folder, 'grade', 'class');
    expect(run).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringMatching(/^docgrade: .* do not pass sums\/size/),
    });
    expect(readdirSync(join(folder, 'marks'))).toEqual([]);
  });
});

test('every module that earns 0 because it does not load, or exports nothing, is flagged with the reason', async () => {
  const cases = {
    reexport: ["export { twice, size } from './other.ts';", /does not load: .*(twice|size)/],
    throws: [`throw 'x';\n${RIGHT}`, /sums.ts does not load: .*x/],
    loops: [`for (;;);\n${RIGHT}`, /sums.ts does not load: .*TimeoutError/],
    waits: [`await new Promise(() => {});\n${RIGHT}`, /sums.ts does not load: .*promise/],
    unexported: [RIGHT.replaceAll('export ', ''), /sums.ts does not export what is asked for: .*'size'/],
    misnamed: ['export const doble = (n: number) => 2 * n;', /does not export what is asked for/],
  };
  const files = Object.entries(cases).flatMap(([id, [code]]) => [
    [`class/${id}/sums.ts`, code],
    [`class/${id}/other.ts`, 'export const one = 1;'],
  ]);
  const wrong = { 'class/wrong/sums.ts': 'export const twice = () => nope, size = () => nope;' };
  const half = { 'class/half/sums.ts': RIGHT.split('\n')[0] };
  const run = await grade(
    tempFolder({ ...COURSE, ...SHORT_LOOPS, ...Object.fromEntries(files), ...wrong, ...half }),
    'class',
  );
  for (const [id, [, reason]] of Object.entries(cases)) {
    expect(run.student[id]).toMatchObject({ mark: 0, flags: expect.arrayContaining(['does not load']) });
    expect(run.student[id].notes[0]).toMatch(reason);
  }
  expect([run.marks.wrong, run.flags.wrong, run.marks.half, run.flags.half]).toEqual([0, [], 7.5, []]);
});

test.each([
  ['f.test', '>>> import m\n>>> m.f()\n1\n'],
  ['f.test', '>>> from m import *\n>>> f()\n1\n'],
  ['hidden/f.test', '>>> from m import f as CANARY\n>>> CANARY()\n1\n'],
  ['m.py', 'def f():\n    """\n    >>> f()\n    1\n    """\n    return "CANARY"\n'],
])('and so it is with %s: %j', async (file, transcript) => {
  const files = {
    'class/a/m.ts': 'const f = () => 1;',
    'class/b/m.ts': 'throw 1;',
    'class/c/m.ts': 'export const f = () => 1;',
  };
  const run = await grade(tempFolder({ [`doctests/m/${file}`]: transcript, ...files }), 'class');
  expect(run.marks).toEqual({ a: 0, b: 0, c: 10 });
  expect(run.flags).toEqual({ a: ['does not load'], b: ['does not load'], c: [] });
  expect(Object.values(run.pages).join()).not.toContain('CANARY');
});

test('each docstring of a file has its own card', async () => {
  const docstring = (name, want) =>
    `def ${name}():\n    """\n    >>> ${name}()\n    ${want}\n    """\n    return ${want}\n\n`;
  const files = {
    'doctests/m/m.py': docstring('f', 1) + docstring('g', 2),
    'class/ada/m.ts': 'export const f = () => 1, g = () => 3;',
  };
  const run = await grade(tempFolder(files), 'class');
  expect(run.marks).toEqual({ ada: 5 });
  expect(run.page('ada')).toMatch(/m\.py: f 1 of 1 .* f\(\) 1 .*m\.py: g 0 of 1 .* g\(\) 2 .*Got: 3/);
  expect(run.page('ada')).not.toContain('return');
});

test("a failed exercise has TypeScript's diagnostics, unless --no-types", async () => {
  const folder = tempFolder({ ...COURSE, 'class/ada/sums.ts': RIGHT.replace('length', 'lenght') });
  const said = /sums.ts, line 2 Property 'lenght' does not exist/;
  const run = gradeByCommand(folder, 'class', '--jobs', '1');
  expect(run.page('ada')).toMatch(said);
  expect(run.marks).toEqual({ ada: 7.5 });
  expect((await grade(folder, 'class')).page('ada')).not.toContain('lenght');
});

test('--reveal-hidden shows a hidden failure, and not the rest of its transcript', async () => {
  const files = { 'class/ada/sums.ts': RIGHT.replace('s.length', '3'), 'class/biel/sums.ts': RIGHT };
  const run = await grade(tempFolder({ ...COURSE, ...files }), 'class', '--reveal-hidden');
  expect(run.page('ada')).toMatch(/hidden\/size.test .* Expected: \( ?6 ?, 'CANARY want'\) Got: \( ?3/);
  expect(run.page('ada')).not.toContain('CANARY prose');
  expect(run.page('biel')).not.toContain('CANARY');
});

test('--similarity lists a disguised copy first, and changes nothing that a student gets', async () => {
  const original = `export function twice(n: number) { let sum = 0; for (let i = 0; i < 2; i++) { if (n !== 0) sum += n; } return sum; }
    export function size(s: string) { let count = 0; for (const letter of s) { if (letter) count = count + 1; } return count; }`;
  const copy = `// Mine.\n${original.replaceAll('sum', 'acc').replaceAll('count', 'k')}`;
  const others = Object.fromEntries([...'cdef'].map((id) => [`class/${id}/sums.ts`, RIGHT]));
  const folder = tempFolder({ ...COURSE, ...others, 'class/a/sums.ts': original, 'class/b/sums.ts': copy });
  const [plain, compared] = [await grade(folder, 'class'), await grade(folder, 'class', '--similarity')];
  expect(compared.results.similar[0]).toEqual({ ids: ['a', 'b'], module: 'sums', similarity: 1 });
  expect(compared.text('index.html')).toContain('id="similar"');
  expect([plain.results.similar, compared.pages, compared.marks]).toEqual([undefined, plain.pages, plain.marks]);
});

describe('--one-of', () => {
  const OTHER = 'export const twice = (s: string) => s + s;';
  const STUB = "export function twice() { throw new Error('not written yet'); }";
  const FILES = {
    ...COURSE,
    'solutions/words.ts': OTHER,
    'doctests/words/twice.test': ">>> from words import twice\n>>> twice('a')\n'aa'\n",
    'doctests/lab/one.test': '>>> from lab import one\n>>> one\n1\n',
    ...under('class', {
      'first/sums.ts': PARTLY,
      'second/words.ts': OTHER,
      'second/lab.ts': 'export const one = 2;',
      'handout/sums.ts': STUB,
      'handout/words.ts': OTHER,
      'both/sums.ts': PARTLY,
      'both/words.ts': OTHER,
      'neither/notes.pdf': '',
    }),
  };

  test('marks each student on the module that they handed in', async () => {
    const run = await grade(tempFolder(FILES), 'class', '--one-of', 'sums,words');
    expect(run).toMatchObject({ code: 2, marks: { first: 2.5, second: 10, handout: 10, both: null, neither: 0 } });
    expect(run.flags).toEqual({
      first: [],
      second: [],
      handout: [],
      both: ['several modules'],
      neither: ['missing file'],
    });
    expect(run.student.neither.notes[0]).toContain('sums.ts, words.ts');
    expect(run.text('marks.csv')).toContain('\r\nsecond,second,,,1,10,10,\r\n');
    expect(run.stdout).toMatch(/sums\/size .* 1 of 1\n.*words\/twice .* 2 of 2\n/s);
    expect(run.stdout).not.toContain('Warning');
    expect(run.page('second')).not.toContain('sums');
  });

  test('goes with --only, and with overrides', async () => {
    const folder = tempFolder({ ...FILES, 'o.csv': 'id,exercise,mark,file\nboth,,,words.ts\nfirst,twice,10,\n' });
    const run = await grade(folder, 'class', '--one-of', 'sums,words', '--only', 'lab', '--overrides', 'o.csv');
    expect(run.marks).toEqual({ first: 5, second: 5, handout: 5, both: 5, neither: 0 });
  });
});
