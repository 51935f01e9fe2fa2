import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { readTranscripts } from '../../course/read-transcripts.ts';
import { transcriptsUnder } from '../../course/transcript-files.ts';
import { PROJECT_ROOT } from '../../dev/docgrade.test-support.ts';
import { parseTranscript } from '../../transcript/parse.ts';
import { templateOf } from './literals.ts';
import { pieceLines } from './pieces.ts';

const files = ['doctests', 'harness/python', 'harness/report/golden/doctest'].flatMap((folder) =>
  transcriptsUnder(join(PROJECT_ROOT, folder)),
);

test("every example of the project's transcripts comes out of its template literal as it went in", () => {
  expect(files).not.toEqual([]);
  for (const file of files) {
    const [{ path, text, examples }] = readTranscripts(file);
    const literal = templateOf(pieceLines({ examples }, text.split('\n')));
    const essence = (list) => list.map(({ source, want, line }) => [path, source, want, line - list[0].line]);
    expect(essence(parseTranscript(runInNewContext(literal), path))).toEqual(essence(examples));
  }
});
