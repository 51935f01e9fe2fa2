// docgrade's part of a Moodle comment: `[docgrade: 1 of 2 exercises passed. Failed: twice. Grade: 5. #3f9a]`.
// It goes to Moodle and comes back in the next worksheet, so it is how a later run knows the grades that are ours.
import { createHash } from 'node:crypto';
import { exerciseKey, type MarkedStudent, notesForStudent } from '../../grading/index.ts';
import { escapeHtml } from '../../support/index.ts';

/** The grade that docgrade wrote in a row. */
export interface Claim {
  grade: number;
  /** It holds a mark from the overrides file. */
  overridden?: boolean;
}

/** What an earlier run said, in a comment that nobody has edited since. */
export interface OurComment {
  /** Absent where it gave no mark. */
  outcome?: { passed: number; total: number; failed: string[] };
  /** Version 0.1.0 wrote neither the grade nor a checksum. */
  statesGrade: boolean;
  claim?: Claim;
}

const OPENING = '[docgrade:';
const CHECKSUM = /\s#([\da-f]{4})\]/g;
const OUTCOME = /^(\d+) of (\d+) exercises passed\.(?: Failed: (.+?)\.(?= |$))?/;
const NOT_MARKED = 'Not marked automatically.';
const CLAIM = / Grade(, adjusted by your instructor)?: (\d+(?:\.\d+)?)\.$/;

/** One sentence of all those that version 0.1.0 wrote. Any other between the brackets is the instructor's. */
const OLD_SENTENCE =
  /^(\d+ of \d+ exercises passed|Not marked automatically|Failed: \S+(, \S+)*$|Handed in late|Graded .+ as the module |Refused: |Not opened: |Several files that differ could be |Nothing was delivered as |The submission has |.+ does not load: line \d+, |.+ is empty, or is the untouched starter)/;
/** A `<` that Moodle would take for a tag, other than one that an instructor might type on purpose. */
const ACCIDENTAL_TAG = /<(?!\/?(p|br|b|i|u|em|strong|ul|ol|li|pre|code|div|span) ?\/?>|a href=|\/a>)(?=[a-z/!?])/gi;

/** Cuts a row's comment into the instructor's text and ours. One of ours that was edited is now the instructor's. */
export function splitComment(cell: string, rowId: string): { theirs: string; ours?: OurComment } {
  let [theirs, rest] = ['', cell];
  let ours: OurComment | undefined;
  for (let start = rest.indexOf(OPENING); start >= 0; start = rest.indexOf(OPENING)) {
    const after = rest.slice(start + OPENING.length);
    const found = readComment(after, rowId) ?? readOldComment(after);
    theirs += found ? rest.slice(0, start).trimEnd() : rest.slice(0, start + OPENING.length);
    rest = after.slice(found?.length ?? 0);
    ours = found?.comment ?? ours;
  }
  return { theirs: (theirs + rest).trim(), ours };
}

type Found = { comment: OurComment; length: number } | undefined;

function readComment(text: string, rowId: string): Found {
  const end = [...text.matchAll(CHECKSUM)].find(({ 1: sum, index }) => sum === checksumOf(text.slice(0, index), rowId));
  if (!end) return undefined;
  const body = text.slice(0, end.index).replace(/\s+/g, ' ').trim();
  const [, adjusted, grade] = CLAIM.exec(body) ?? [];
  const claim = grade === undefined ? undefined : { grade: Number(grade), overridden: adjusted !== undefined };
  return { comment: { outcome: outcomeIn(body), statesGrade: true, claim }, length: end.index + end[0].length };
}

/** Moodle's export turns `&#93;` back into `]`, so the end is the first `.]` that is not inside quotes. */
function readOldComment(text: string): Found {
  const end = text.search(/(?<!\.\.)\.\](?![`'"])/);
  const body = text
    .slice(0, end + 1)
    .replace(/\s+/g, ' ')
    .trim();
  const sentences = body.split(/(?<=\.) /);
  const outcome = outcomeIn(body);
  const isOurs = (outcome || body.startsWith(NOT_MARKED)) && sentences.every((sentence) => OLD_SENTENCE.test(sentence));
  return isOurs && !body.includes(OPENING) ? { comment: { outcome, statesGrade: false }, length: end + 2 } : undefined;
}

function outcomeIn(body: string): OurComment['outcome'] {
  const [, passed, total, failed] = OUTCOME.exec(body) ?? [];
  if (passed === undefined) return undefined;
  const outcome = { passed: Number(passed), total: Number(total), failed: failed?.split(', ') ?? [] };
  return outcome.passed + outcome.failed.length === outcome.total ? outcome : undefined;
}

/** Over what survives Moodle's export, which changes entities and spaces. A comment copied to another row fails it. */
function checksumOf(body: string, rowId: string): string {
  const words = body.normalize('NFC').replace(/&(amp;)*(#?\w+;)?|[^\p{L}\p{N}.]/gu, '');
  return createHash('sha256').update(`${rowId} ${words}`).digest('hex').slice(0, 4);
}

/** The instructor's text, then ours. Without a claim, the row's grade is not docgrade's. */
export function joinComment(
  theirs: string,
  student: MarkedStudent,
  rowId: string,
  claim: Claim | 'kept' | undefined,
): string {
  const body = asHtml([...outcomeOf(student), ...notesForStudent(student), closingFor(claim)].join(' '));
  const ours = `${OPENING} ${body} #${checksumOf(body, rowId)}]`;
  return theirs ? `${theirs.replace(ACCIDENTAL_TAG, '&lt;')} ${ours}` : ours;
}

function outcomeOf({ assessment: { mark, exercises, modules } }: MarkedStudent): string[] {
  const passed = exercises.filter(({ verdict }) => verdict === 'pass');
  const failed = exercises
    .filter(({ verdict }) => verdict === 'fail')
    .map((exercise) => (modules.length > 1 ? exerciseKey(exercise) : exercise.name));
  return [
    mark === null ? NOT_MARKED : `${passed.length} of ${exercises.length} exercises passed.`,
    ...(failed.length > 0 ? [`Failed: ${failed.join(', ')}.`] : []),
  ];
}

/** There always is one, so that a student's own text is never last, where it would read as a claim. */
function closingFor(claim: Claim | 'kept' | undefined): string {
  if (claim === undefined) return 'No grade yet.';
  if (claim === 'kept') return 'The grade was left as it was.';
  return `Grade${claim.overridden ? ', adjusted by your instructor' : ''}: ${claim.grade}.`;
}

/** Moodle stores a comment as HTML. A Spanish Excel starts a new cell at each `;`, where no formula may start. */
function asHtml(text: string): string {
  return escapeHtml(text.replace(/\p{Cc}/gu, ' ')).replace(
    /[\]=+@]|(?<=[;\]=+@-] *)-/g,
    (sign) => `&#${sign.charCodeAt(0)};`,
  );
}
