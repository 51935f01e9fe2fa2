import { describe, expect, test } from 'vitest';
import { entriesOf } from '../zips.test-support.ts';
import { findSubmissions } from './layouts.ts';

function roll(paths, source = 'zip') {
  const { submissions, strays } = findSubmissions(
    entriesOf(Object.fromEntries(paths.map((path) => [path, '']))),
    source,
  );
  const students = submissions.map(({ id, name, late, entries }) =>
    [id, name, ...(late ? ['late'] : []), ...entries.map(({ path }) => path)].join(' | '),
  );
  return { students, strays };
}

describe('Moodle', () => {
  test.each([
    'Núria de la Font_12_assignsubmission_file/my_tanks.ts',
    'Núria de la Font_12_assignsubmission_file_/my_tanks.ts',
    'Núria de la Font_12_assignsubmission_file_my_tanks.ts',
    'Exam 1/Núria de la Font_12_assignsubmission_file/my_tanks.ts',
  ])('%s', (path) => {
    expect(roll([path]).students).toEqual(['12 | Núria de la Font | my_tanks.ts']);
  });

  test('namesakes and blind marking are told apart by number', () => {
    const paths = ['Participant_10_assignsubmission_file/b.ts', 'Participant_9_assignsubmission_file/a.ts'];
    expect(roll(paths).students).toEqual(['9 | Participant | a.ts', '10 | Participant | b.ts']);
  });

  test('online text shows that the student is there, but is not a file', () => {
    expect(roll(['Ada_1_assignsubmission_onlinetext/onlinetext.html']).students).toEqual(['1 | Ada']);
  });

  test("a student cannot pose as another through a file's name", () => {
    const paths = [
      'Eve_2_assignsubmission_file_Ada_1_assignsubmission_file_a.ts',
      'Eve_2_assignsubmission_file/Ada_1_assignsubmission_file/a.ts',
    ];
    expect(roll(paths).students).toEqual([expect.stringMatching(/^2 \| Eve \|/)]);
  });

  test('what belongs to nobody is reported, and clutter is not', () => {
    const paths = [
      'Ada_1_assignsubmission_file/a.ts',
      'notes/a.txt',
      '../evil.ts',
      '__MACOSX/Ada_1_assignsubmission_file/._a.ts',
      '.DS_Store',
    ];
    expect(roll(paths)).toEqual({ students: ['1 | Ada | a.ts'], strays: ['../evil.ts', 'notes'] });
  });
});

test('Canvas', () => {
  const paths = ['fontnuria_LATE_12_900_my_tanks-1.ts', 'encertada_7_901_2024_1_tanks.ts', 'buclecarla_8_text.html'];
  expect(roll(paths).students).toEqual([
    '8 | buclecarla',
    '7 | encertada | 2024_1_tanks.ts',
    '12 | fontnuria | late | my_tanks-1.ts',
  ]);
});

describe('a folder or a zip for each student', () => {
  test('its name is the id', () => {
    const paths = ['ada/src/a.ts', 'biel.zip', 'carla/', 'notes_2025_01_final.txt'];
    expect(roll(paths, 'folder')).toEqual({
      students: ['ada | ada | src/a.ts', 'biel | biel | biel.zip', 'carla | carla'],
      strays: ['notes_2025_01_final.txt'],
    });
  });

  test('a zipped folder of students is a class', () => {
    expect(roll(['class/ada/a.ts', 'class/biel/a.ts']).students).toEqual(['ada | ada | a.ts', 'biel | biel | a.ts']);
  });

  test.each([
    [['lib/a.ts', 'package.json', 'test/a.ts']],
    [['src/a.ts', 'test/a.ts']],
    [['doctests/a/a.test', 'work/a.ts']],
  ])("a lone student's project is not: %j", (paths) => {
    expect(roll(paths.map((path) => `ada/${path}`)).students).toEqual([['ada', 'ada', ...paths].join(' | ')]);
  });
});
