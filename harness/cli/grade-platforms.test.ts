// Round trips on the files that Moodle 4.5 made, and on Canvas's formats.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { tempFolder, writeFiles } from '../dev/docgrade.test-support.ts';
import { grade, PLATFORMS, unescaped, wordsOf } from './grade.test-support.ts';

const made = (name) => join(PLATFORMS, 'moodle-4.5', name);
const byHand = (name) => join(PLATFORMS, 'by-hand', name);
const read = (file) => readFileSync(file, 'utf8');

/** Without the hidden example, those who wrote `Math.abs(2 * n)` go from 5 to 10. */
const CORRECTED = { 'doctests/sums/hidden/twice.test': '>>> from sums import twice\n>>> twice(3.5)\n7.0\n' };
const WEIGHTED = { 'doctests/sums/grading.json': '{ "exercises": { "twice": { "weight": 3 } } }' };

function course(files = {}) {
  const folder = tempFolder();
  cpSync(join(PLATFORMS, 'course'), folder, { recursive: true });
  writeFiles(folder, files);
  return folder;
}

/** Grades with this text as the worksheet, and reads the one that comes back. */
async function gradeWith(folder, download, csv, ...args) {
  writeFiles(folder, { 'w.csv': csv });
  const run = await grade(folder, download, '--worksheet', 'w.csv', ...args);
  const upload = run.text('worksheet.csv');
  return { ...run, upload, grades: columnOf(upload, GRADE), comments: columnOf(upload, COMMENT) };
}

const GRADE = /^(Grade|Qualificació|Exam 1 \(4821\))$/;
const COMMENT = /^(Feedback comments|Comentaris)/;
const rowsOf = (csv) => Papa.parse(csv, { skipEmptyLines: true }).data;
const idOf = (row, header) => (header[1] === 'ID' ? row[1] : row[0].replace(/\D/g, ''));

function columnOf(csv, title) {
  const [header, ...rows] = rowsOf(csv);
  const column = header.findIndex((cell) => title.test(cell));
  return Object.fromEntries(rows.map((row) => [idOf(row, header), row[column]]));
}

/** `changes` has a new text, or a function of the old one, by id or under `all`. */
function edited(csv, title, changes) {
  const [header, ...rows] = rowsOf(csv);
  const column = header.findIndex((cell) => title.test(cell));
  if (column < 0) return csv;
  const edit = (row, change = row[column]) =>
    row.with(column, typeof change === 'function' ? change(row[column]) : change);
  return Papa.unparse([header, ...rows.map((row) => edit(row, changes[idOf(row, header)] ?? changes.all))]);
}

/** An upload as Moodle gives it back: grades with two decimals, and comments as plain text. */
function downloaded(upload) {
  const grades = edited(upload, GRADE, { all: (cell) => cell && Number(cell).toFixed(2) });
  const dated = edited(grades, /^Last modified \(grade\)/, { all: 'Today' });
  return edited(dated, COMMENT, { all: (cell) => unescaped(cell).replace(/\. /g, '.   ') });
}

function withoutComments(csv) {
  return Papa.unparse(rowsOf(csv).map((row) => row.slice(0, -1)));
}

const keptIn = ({ students }) =>
  students
    .filter(({ flags }) => flags.includes('kept grade'))
    .map(({ id }) => Number(id))
    .sort((a, b) => a - b);
const PLAIN = read(made('plain.csv'));
const HAND_MARKED = read(made('plain-handmarked.csv'));

describe("Moodle's first run", () => {
  test('uses what the worksheet knows, and says how to upload', async () => {
    const run = await gradeWith(course(), made('plain.zip'), PLAIN);
    expect(run.grades).toEqual({
      1: '',
      2: '5',
      3: '0',
      4: '10',
      5: '10',
      6: '',
      7: '10',
      8: '10',
      9: '10',
      10: '10',
      11: '5',
      12: '',
    });
    expect(run.flags).toMatchObject({
      1: ['several files'],
      3: ['does not load'],
      4: ['late'],
      5: ['draft'],
      8: [],
      12: ['online text'],
    });
    expect([run.code, run.marks[12], run.student[10].name, run.student[11].name]).toEqual([
      2,
      null,
      'Ana_Maria de_la_2_Cruz',
      "Seán O'Neill",
    ]);
    expect(Object.keys(run.pages)).toContain('Ana Maria de la 2 Cruz_10_assignsubmission_file/feedback.html');
    expect(run.upload).toContain(PLAIN.split('\n').find((line) => line.includes('Gala')));
    expect(run.stdout.replace(/\s+/g, ' ')).toMatch(
      /fresh worksheet.*worksheet\.csv.*Allow updating records.*feedback\.zip/,
    );
  });

  test('a page shows the mark out of the maximum too', async () => {
    const run = await gradeWith(course(), made('max100.zip'), read(made('max100.csv')));
    expect(run.grades).toMatchObject({ 16: '100', 22: '50', 18: '0' });
    expect(run.page(22)).toContain('5.00 / 10 50 / 100 on the platform');
  });

  test('draft and late are known in Catalan, and an overdue notice is neither', async () => {
    const status = {
      57: "Esborrany (no s'ha tramès) -  - ",
      60: "S'ha tramès per qualificar - 2 dies tard -  - ",
      50: 'Reoberta - Fa: 2 dies',
    };
    const run = await gradeWith(
      course(),
      made('workflow.zip'),
      edited(read(made('workflow-ca.csv')), /^Estat$/, status),
    );
    expect(run.flags).toMatchObject({ 57: ['draft'], 60: ['late'], 50: [] });
  });

  test('a row that Moodle has locked is flagged, and its page says so', async () => {
    const run = await gradeWith(course(), made('plain.zip'), edited(PLAIN, /can be changed/, { 8: 'No' }));
    expect(run.flags[8]).toEqual(['locked grade']);
    expect(run.page(8)).toContain('may show another');
  });

  test.each([
    ['a title row', read(byHand('moodle-title-row.csv'))],
    ['headers in lower case', read(byHand('moodle-lowercase-header.csv'))],
    ['a sep= row', `sep=,\n${read(made('fresh.csv')).slice(1)}`],
    ['a short blank row', `${read(made('fresh.csv'))},,\n`],
  ])('repairs %s', async (_, csv) => {
    const run = await gradeWith(course(), made('fresh.zip'), csv);
    const rows = rowsOf(run.upload);
    expect(rows[0]).toEqual(rowsOf(read(made('fresh.csv')))[0]);
    expect(rows.map(({ length }) => length)).toEqual(Array(13).fill(10));
    expect(run.grades).toMatchObject({ 113: '10', 111: '5', 115: '0' });
  });

  test.each([
    ['fresh.zip', byHand('moodle-no-modified-column.csv'), 'line 1: there is no column "Last modified (grade)"'],
    ['workflow.zip', made('workflow-gl.csv'), 'line 1: this worksheet is in another language'],
    ['fresh.zip', made('scale.csv'), 'line 1: the assignment is graded on a scale'],
    ['teams.zip', made('plain.csv'), 'the submissions are from teams'],
    ['plain.zip', made('teams.csv'), 'Is it from the same assignment?'],
  ])('stops on %s with a worksheet that cannot be used: %#', async (download, file, message) => {
    await expect(gradeWith(course(), made(download), read(file))).rejects.toThrow(message);
  });
});

describe('teams', () => {
  const TEAMS = read(made('teams.csv'));

  test("each member gets the team's grade, though their number be another team's", async () => {
    const run = await gradeWith(
      course(),
      made('teams.zip'),
      TEAMS.replace('Participant 67', 'Participant 1').replace('Participant 65', 'Participant 2'),
    );
    expect(run.grades).toEqual({
      64: '10',
      68: '10',
      70: '5',
      66: '5',
      1: '0',
      63: '0',
      2: '',
      62: '5',
      72: '5',
      61: '5',
      71: '5',
      69: '5',
    });
    expect(run.students.map(({ name }) => name)).toEqual(['Default group', 'Equip_1 (R&D)', "L'àliga: B/2", 'Team C']);
    expect(run.stdout.replace(/\s+/g, ' ')).toContain('Send them Default group/feedback.html');
    expect(run.comments[62]).toContain('Failed: twice.');
  });

  test("one member's grade is kept, and the others do not learn it", async () => {
    const folder = course();
    const first = await gradeWith(folder, made('teams.zip'), TEAMS);
    writeFiles(folder, CORRECTED);
    const run = await gradeWith(folder, made('teams.zip'), edited(downloaded(first.upload), GRADE, { 66: '3.25' }));
    expect(run.grades).toMatchObject({ 66: '3.25', 70: '10' });
    expect(run.student[2]).toMatchObject({ mark: 10, keptGrades: [{ name: '明 李', grade: '3.25' }] });
    expect(run.page(2)).toContain('The grade on the platform is the one that counts');
    expect(run.page(2) + run.comments[70]).not.toContain('3.25');
  });

  test("an override names the team, and a member's number is answered with it", async () => {
    const folder = course({ 'o.csv': 'id,mark\n64,7\n' });
    await expect(gradeWith(folder, made('teams.zip'), TEAMS, '--overrides', 'o.csv')).rejects.toThrow(
      '"Equip_1 (R&D)", whose id is 1',
    );
  });
});

describe('a regrade after an upload by version 0.1.0', () => {
  const DOWNLOAD = made('plain-handmarked.zip');
  /** What that version wrote for plain.zip and plain.csv, without the examples. */
  function oldResults(
    marks = { 1: null, 2: 5, 3: 0, 4: 10, 5: 10, 7: 10, 8: 10, 9: 10, 10: 10, 11: 5, 12: 0 },
    files = ['worksheet.csv'],
  ) {
    const students = Object.entries(marks).map(([id, mark]) => {
      const exercise = (name, passed) => ({
        module: 'sums',
        name,
        verdict: mark === null ? 'error' : passed ? 'pass' : 'fail',
        score: Number(passed),
      });
      return JSON.stringify({
        id,
        mark,
        flags: [],
        exercises: [exercise('total', mark > 0), exercise('twice', mark === 10)],
      });
    });
    const sha256 = JSON.stringify(Object.fromEntries(files.map((name) => [name, '0'.repeat(64)])));
    return { 'marks/results.json': `{"version":1,"students":[\n${students.join(',\n')}\n],"sha256":${sha256}}\n` };
  }
  const laidOut = { 'marks/results.json': JSON.stringify(JSON.parse(oldResults()['marks/results.json']), null, 2) };

  test.each([
    ['by the comments', HAND_MARKED, {}],
    ['by both', HAND_MARKED, oldResults()],
    ['by results.json', withoutComments(HAND_MARKED), oldResults()],
    ['by a results.json that an editor laid out', withoutComments(HAND_MARKED), laidOut],
  ])("keeps the instructor's grades and updates ours, known %s", async (_, csv, earlier) => {
    const run = await gradeWith(course({ ...CORRECTED, ...earlier }), DOWNLOAD, csv);
    expect(run.grades).toMatchObject({ 3: '8.00', 12: '10.00', 1: '9.00', 11: '10', 2: '10', 6: '0' });
    expect(keptIn(run)).toEqual([1, 3, 12]);
    expect(run.student[3]).toMatchObject({ mark: 8, computedMark: 0 });
    expect(run.code).toBe(0);
    expect(run.stdout).toContain('明 李 (3): 8.00\n    Kept the grade 8.00. docgrade would give 0 out of 10.');
    expect(run.stdout).toContain(
      "Changed marks (2)\n  Seán O'Neill (11): 5.00 -> 10.00\n    sums/twice: failed -> passed\n",
    );
    expect(wordsOf(run.text('index.html'))).toContain('5.00 → 10.00 sums/twice: failed → passed');
    expect(run.page(3)).toMatch(/8.00 \/ 10 .* is the one that counts. The automatic results alone give 0.00/);
  });

  test("keeps the instructor's comments, and a `]` in ours leaves no debris", async () => {
    const { comments, grades, flags } = await gradeWith(
      course(),
      DOWNLOAD,
      read(made('plain-after-second-upload.csv')),
    );
    expect(comments[3]).toMatch(
      /^Only a brace was missing: 8\. See the notes\. {3}if \(a < b\) \{ x\[0\] = 1; \} \[docgrade: [^\]]*\]$/,
    );
    expect(comments[6]).toMatch(/^\[docgrade: [^\]]*\]$/);
    expect([grades[12], flags[12]]).toEqual(['0.00', ['online text', 'old grade']]);
  });

  test.each([
    ['nothing tells', withoutComments(HAND_MARKED), {}],
    ['that run filled in no worksheet', withoutComments(HAND_MARKED), oldResults(undefined, [])],
    ['the weights have changed', HAND_MARKED, WEIGHTED],
  ])('keeps a grade where %s', async (_, csv, files) => {
    const run = await gradeWith(course({ ...CORRECTED, ...files }), DOWNLOAD, csv);
    expect([run.grades[11], run.flags[11]]).toEqual(['5.00', ['kept grade']]);
  });

  test('updates a grade whose second upload Moodle skipped', async () => {
    const run = await gradeWith(course({ ...CORRECTED, ...oldResults({ 11: 10 }) }), DOWNLOAD, HAND_MARKED);
    expect(run.grades[11]).toBe('10');
  });

  test('keeps a grade that was raised along with our comment, and words put inside ours', async () => {
    const comments = {
      11: '[docgrade: 2 of 2 exercises passed.]',
      3: (cell) => cell.replace(/\]$/, ' Come and see me.]'),
    };
    const csv = edited(edited(HAND_MARKED, COMMENT, comments), GRADE, { 11: '10.00' });
    const run = await gradeWith(course(oldResults()), DOWNLOAD, csv);
    expect([run.grades[11], keptIn(run)]).toEqual(['10.00', [1, 3, 11, 12]]);
    expect(run.comments[3]).toContain('Come and see me.');
  });

  test('in Catalan', async () => {
    const csv = edited(read(made('workflow-ca.csv')), GRADE, { 55: '7,50' });
    const run = await gradeWith(course(CORRECTED), made('workflow.zip'), csv);
    expect(run).toMatchObject({ grades: { 55: '7,50', 60: '10' }, marks: { 55: 7.5, 60: 10 } });
    expect(keptIn(run)).toEqual([55]);
  });

  test('--overwrite-grades replaces them, says so, and erases none for an empty mark', async () => {
    const run = await gradeWith(course(), DOWNLOAD, HAND_MARKED, '--overwrite-grades');
    expect(run.grades).toMatchObject({ 3: '0', 12: '10.00', 1: '9.00' });
    expect(run.stdout).toContain('明 李 (3): 8.00 by hand -> 0.00');
  });
});

describe('run after run', () => {
  const DOWNLOAD = made('plain-handmarked.zip');

  test.each([
    ['the same --out', (csv) => csv, () => 'marks'],
    ['a fresh --out', (csv) => csv, (turn) => `marks${turn}`],
    ['no comments', withoutComments, () => 'marks'],
  ])('with %s, no grade given by hand is lost, even one that docgrade comes to agree with', async (_, shape, out) => {
    const folder = course();
    const regrade = (turn, csv) => gradeWith(folder, DOWNLOAD, csv, '--out', out(turn));
    let run = await regrade(0, shape(PLAIN));
    let csv = edited(downloaded(run.upload), GRADE, { 3: '8.00', 11: '10.00', 8: '0.00' });
    const original = {
      'doctests/sums/hidden/twice.test': read(join(PLATFORMS, 'course/doctests/sums/hidden/twice.test')),
    };
    for (const [turn, [change, ours]] of [
      [CORRECTED, '10'],
      [original, '5'],
      [WEIGHTED, '2.5'],
    ].entries()) {
      writeFiles(folder, change);
      // The same command twice, with no upload between.
      const { upload } = await regrade(turn + 1, csv);
      run = await regrade(turn + 1, csv);
      expect(run.upload).toBe(upload);
      expect(run.grades).toMatchObject({ 3: '8.00', 11: '10.00', 8: '0.00', 2: ours });
      expect(keptIn(run)).toEqual([3, 8, 11]);
      expect(run.upload).not.toMatch(/\[docgrade.*\[docgrade/);
      csv = downloaded(run.upload);
    }
  });

  test('a comment that was edited or copied is the instructor’s, and words around ours stay', async () => {
    const folder = course();
    const first = downloaded((await gradeWith(folder, DOWNLOAD, PLAIN)).upload);
    const comments = {
      11: (cell) => cell.replace('Grade: 5', 'Grade: 7'),
      3: columnOf(first, COMMENT)[8],
      2: (cell) => `Before [1]. ${cell} After.`,
    };
    writeFiles(folder, CORRECTED);
    const run = await gradeWith(
      folder,
      DOWNLOAD,
      edited(edited(first, COMMENT, comments), GRADE, { 11: '7', 3: '10' }),
      '--out',
      'new',
    );
    expect(run.grades).toMatchObject({ 11: '7', 3: '10', 2: '10' });
    expect(run.comments[11]).toContain('Grade: 7');
    expect(run.comments[2]).toMatch(/^Before \[1\]\. After\. \[docgrade: 2 of 2[^[]*$/);
  });

  test('an old worksheet does not undo a kept grade, and a run without one forgets nothing', async () => {
    const folder = course();
    await gradeWith(folder, DOWNLOAD, HAND_MARKED);
    expect((await grade(folder, DOWNLOAD)).stdout).toContain('An earlier run kept grades');
    const run = await gradeWith(folder, DOWNLOAD, PLAIN);
    expect(run.grades).toMatchObject({ 3: '8.00', 12: '10.00', 1: '9.00' });
    expect(run.stdout).toContain('This worksheet is older');
    const emptied = await gradeWith(folder, DOWNLOAD, edited(HAND_MARKED, GRADE, { 3: '' }));
    expect([emptied.grades[3], emptied.flags[3]]).toEqual(['0', ['does not load', 'grade no longer kept']]);
  });

  test('an override is updated, outlasts a forgotten flag, and yields to a grade by hand', async () => {
    const folder = course({ 'o.csv': 'id,mark,comment\n3,7,One brace.\n11,6,\n2,6,\n' });
    const first = await gradeWith(folder, DOWNLOAD, PLAIN, '--overrides', 'o.csv');
    const forgotten = await gradeWith(folder, DOWNLOAD, downloaded(first.upload));
    expect([forgotten.grades[3], keptIn(forgotten)]).toEqual(['7.00', [2, 3, 11]]);
    expect(forgotten.comments[3]).toContain('One brace.');
    writeFiles(folder, { 'o.csv': 'id,mark\n3,7.5\n11,6\n' });
    const run = await gradeWith(
      folder,
      DOWNLOAD,
      edited(downloaded(forgotten.upload), GRADE, { 11: '9' }),
      '--overrides',
      'o.csv',
    );
    expect(run.grades).toMatchObject({ 3: '7.5', 11: '9', 2: '5' });
    expect(run.stdout).toContain('Kept the grade 9. With the overrides, docgrade would give 6 out of 10.');
  });
});

describe('--overrides', () => {
  const withOverrides = (csv) => gradeWith(course({ 'o.csv': csv }), made('plain.zip'), PLAIN, '--overrides', 'o.csv');

  test('gives marks, picks files, settles empty marks and reaches the student', async () => {
    const lines = [
      '3,,8,,"Only a <brace>, [really]."',
      '11,twice,5,,',
      '1,,,sums.ts,',
      '12,sums/total,10',
      '12,twice,0',
      'Participant 6,,4,,Oral exam',
    ];
    const run = await withOverrides(`id,exercise,mark,file,comment\n${lines.join('\n')}\n`);
    expect(run).toMatchObject({
      code: 0,
      marks: { 3: 8, 11: 7.5, 1: 10, 12: 5, 6: 4 },
      grades: { 3: '8', 11: '7.5', 1: '10', 12: '5', 6: '4' },
    });
    expect(run.student[11]).toMatchObject({
      computedMark: 5,
      modules: [{ mark: 7.5 }],
      exercises: [{ score: 1 }, { score: 0.5, computedScore: 0 }],
    });
    expect(run.text('marks.csv')).toContain("\r\n11,Seán O'Neill,1,0.5,7.5,5,");
    expect(run.page(3)).toMatch(/8.00 \/ 10 Your instructor has adjusted this mark.*Only a <brace>, \[really\]\./);
    expect(run.page(12)).not.toContain('That is not a 0');
    expect(run.comments[3]).toContain('Only a &lt;brace&gt;, [really&#93;.');
    expect(wordsOf(run.text('index.html'))).toContain('computed: 0.00 8.00');
  });

  test.each([
    ['semicolons', Buffer.from('sep=;\r\nID;Mark;Comment\r\n3;7,5;Molt bé\r\n;;\r\n', 'latin1')],
    ['commas', '\ufeffid,name,mark,comment\r\n3,Li,"7,5",Molt bé\r\n'],
    ['tabs', Buffer.from('\ufeffid\tmark\tcomment\r\n3\t7.50\tMolt bé\r\n', 'utf16le')],
  ])('is read as Excel saves it, with %s', async (_, csv) => {
    const run = await withOverrides(csv);
    expect([run.marks[3], run.student[3].notes.at(-1)]).toEqual([7.5, 'From your instructor: Molt bé']);
  });

  test.each([
    ['id,mark\n3,5\n99,5', 'o.csv, line 3: no submission has the id "99"'],
    ['id,mark\nTeo Tard,5', 'That name has the id 4'],
    ['id,exercise,mark\n3,twise,5', 'line 2: no exercise "twise" is being marked. Did you mean "twice"?'],
    ['id,mark\n3,75', 'line 2: the mark must be a number from 0 to 10, not "75"'],
    ['id,mark\n3,-1', 'not "-1"'],
    ['id,mark,comment\n3,7,5', 'line 2: the comma in 7,5 separates two cells'],
    ['id,comment\n3,Good, but late', 'line 2: the row has 3 fields'],
    ['id,mark\n3,5\n3,6', 'line 3: line 2 already gives 3 a mark'],
    ['id,grade\n3,5', 'line 1: "grade" is not a column. Did you mean "mark"?'],
    ['id,mark\n,5', 'line 2: the id is empty'],
    ['3,5', 'line 1: there is no header'],
    [
      'id,file\n1,sums (2).ts',
      'line 2: this student has no file "sums (2).ts". Their code is in "sums (1).ts", "sums.ts"',
    ],
    ['id,comment\n6,Where were you?', 'line 2: Gala Absent (6) handed in nothing'],
  ])('stops at %j', async (csv, message) => {
    await expect(withOverrides(csv)).rejects.toThrow(message);
  });
});

describe('Canvas', () => {
  const GRADEBOOK = read(byHand('canvas/gradebook.csv'));
  const gradeExam = (folder, csv, column = 'Exam 1') =>
    gradeWith(folder, byHand('canvas/class'), csv, '--column', column);

  test("keeps EX and a grade by hand, sends back one assignment, and names the pages as Canvas's files", async () => {
    const run = await gradeExam(course(), GRADEBOOK);
    expect(rowsOf(run.upload)[0]).toEqual(['Student', 'ID', 'SIS User ID', 'SIS Login ID', 'Section', 'Exam 1 (4821)']);
    expect(run).toMatchObject({
      code: 0,
      grades: { 101: '20', 102: 'EX', 103: '18.00', 104: '' },
      marks: { 102: null, 103: 9 },
    });
    expect(run.flags[102]).toEqual(['late', 'renamed file', 'kept grade']);
    expect(run.page(102)).toContain('The grade on the platform, EX, was kept');
    expect(Object.keys(run.pages)).toEqual([
      'buclecarla_103_5503_feedback.html',
      'encertada_101_5501_feedback.html',
      'gairebébiel_102_5502_feedback.html',
    ]);
  });

  test("knows its own grades by results.json, and another assignment's are not those", async () => {
    const folder = course();
    await gradeExam(folder, edited(GRADEBOOK, GRADE, { 103: '' }));
    writeFiles(folder, CORRECTED);
    const uploaded = edited(edited(GRADEBOOK, GRADE, { 101: '20.00', 103: '10.00' }), /^Lab 1/, { 103: '20' });
    expect((await gradeExam(folder, uploaded)).grades).toMatchObject({ 101: '20', 102: 'EX', 103: '20' });
    expect(keptIn(await gradeExam(folder, uploaded, 'Lab 1'))).toEqual([101, 103]);
  });

  test('an anonymous download is graded, with or without the gradebook', async () => {
    const run = await grade(course(), byHand('canvas/anon'), '--worksheet', byHand('canvas/gradebook.csv'));
    expect(run).toMatchObject({ code: 0, marks: { Xk3Zq: 10, b7QpA: 5 }, flags: { b7QpA: ['late'] } });
    expect(Object.keys(run.pages)).toEqual(['anon_b7QpA_5502_feedback.html', 'anon_Xk3Zq_5501_feedback.html']);
    expect(run.stdout).toContain('The download is anonymous');
  });

  test("a group's grade goes to the one member that its file names", async () => {
    const run = await gradeWith(course(), byHand('canvas/group'), GRADEBOOK, '--column', '4821');
    expect(run.grades).toMatchObject({ 101: '20', 104: '' });
  });
});
