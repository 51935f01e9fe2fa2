import { posix } from 'node:path';
import { groupBy, itemAt } from '../../support/index.ts';
import type { MarkedStudent, SourceText } from '../class/student.ts';
import { type Fingerprint, type Fingerprinter, isPython, loadFingerprinter } from './fingerprints.ts';
import { type Match, mostAlikeFirst, Ranking } from './ranking.ts';

export type ComparedStudent = Pick<MarkedStudent, 'id' | 'name' | 'sources'>;

export interface SimilarPair {
  ids: [string, string];
  module: string;
  /** From 0 to 1, with two decimals. */
  similarity: number;
  /** `place` is the student's index in the list that was compared. */
  sides: { place: number; name: string; files: ComparedFile[] }[];
}

export interface ComparedFile extends SourceText {
  /** The lines, from 1, with code that the other student has too and that counted. */
  sharedLines: Set<number>;
}

/** What one student wrote for one module. */
interface Answer {
  place: number;
  student: ComparedStudent;
  module: string;
  python: boolean;
  files: SourceText[];
}

const PAIRS_IN_A_MODULE = 50;
/** Of each file. What goes beyond is data or a library, and would slow the whole class. */
const CHARACTERS_COMPARED = 100_000;
const IMPORTED = /['"]\.\.?\/([^'"\n]+)['"]|^[ \t]*(?:from|import)[ \t]+([\w.]+)/gm;

/** The most alike pairs of each module, most alike first. Python is compared with Python only. */
export async function findSimilarPairs(students: ComparedStudent[]): Promise<SimilarPair[]> {
  const fingerprinter = await loadFingerprinter();
  const byModule = groupBy(students.flatMap(answersOf), ({ module }) => module);
  return [...byModule.values()]
    .flatMap((answers) =>
      [...groupBy(answers, ({ python }) => python).values()]
        .flatMap((comparable) => pairsAmong(comparable, fingerprinter))
        .sort(mostAlikeFirst)
        .slice(0, PAIRS_IN_A_MODULE),
    )
    .sort(mostAlikeFirst);
}

function answersOf(student: ComparedStudent, place: number): Answer[] {
  const sources = student.sources.map((file) => ({ ...file, text: file.text.slice(0, CHARACTERS_COMPARED) }));
  const helpers = sources.filter(({ module }) => module === undefined);
  return [...groupBy(sources, ({ module }) => module)].flatMap(([module, own]) =>
    module === undefined
      ? []
      : { place, student, module, python: isPython(own[0].path), files: withHelpers(own, helpers) },
  );
}

/** Code that is moved to a file of its own still belongs to the module that imports it. */
function withHelpers(own: SourceText[], helpers: SourceText[]): SourceText[] {
  const stem = (path: string) => posix.parse(path).name;
  const files = new Set(own);
  for (const { text } of files) {
    const names = Array.from(text.matchAll(IMPORTED), ([, path, name]) =>
      path ? stem(path) : name?.split('.').at(-1),
    );
    for (const helper of helpers) if (names.includes(stem(helper.path))) files.add(helper);
  }
  return [...files];
}

function pairsAmong(answers: Answer[], fingerprinter: Fingerprinter): (SimilarPair & Pick<Match, 'evidence'>)[] {
  // Only the hashes are kept for the whole class. The few files that are shown are read again for their lines.
  const hashes = answers.map(({ files }) =>
    Uint32Array.from(new Set(files.flatMap(fingerprinter).map(({ hash }) => hash))),
  );
  const ranking = new Ranking(hashes);
  const side = (index: number, otherIndex: number) => {
    const { place, student, files } = itemAt(answers, index);
    const others = new Set(hashes[otherIndex]);
    const counted = ({ hash }: Fingerprint) => others.has(hash) && ranking.weightOf(hash) > 0;
    const compared = files.map((file) => withSharedLines(file, fingerprinter(file).filter(counted)));
    return { place, name: student.name, files: compared };
  };
  return ranking
    .matches()
    .slice(0, PAIRS_IN_A_MODULE)
    .map(({ places: [left, right], similarity, evidence }) => ({
      ids: [itemAt(answers, left).student.id, itemAt(answers, right).student.id],
      module: itemAt(answers, left).module,
      similarity,
      evidence,
      sides: [side(left, right), side(right, left)],
    }));
}

function withSharedLines({ path, text }: SourceText, shared: Fingerprint[]): ComparedFile {
  const lineAt = new Uint32Array(text.length + 1);
  for (let offset = 0, line = 1; offset <= text.length; offset++)
    lineAt[offset] = text[offset] === '\n' ? line++ : line;
  const sharedLines = new Set<number>();
  for (const { first, last } of shared) {
    for (let line = lineAt[first] as number; line <= (lineAt[last] as number); line++) sharedLines.add(line);
  }
  return { path, text, sharedLines };
}
