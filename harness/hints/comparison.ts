import { isContainer, type Trace } from '../bridge/index.ts';
import { type Context, OpenValue, PySequence, type Value } from '../python/index.ts';
import type { Operands, Session } from '../session/index.ts';
import { brief, type Difference, differenceOf, differingLine } from './difference.ts';
import type { FailedExample, Mismatch } from './evidence.ts';

export interface Compared {
  sentence: string;
  mismatches: Mismatch[];
}

const WHOLE_VALUE_ROOM = 2000;
const EXPECTED_ON_THE_LEFT = /\b(want|expect|exp\b|ref|correct)\w*\s*[!=]=/i;
/** What a check shows when all is well. */
const ALL_WELL = /^('?(True|ok|correct\w*|pass\w*|right|yes)[!.]?'?\n)?$/i;

/** The comparison that decided an example. One made by `filecmp` has no operands. */
interface Check {
  source: string;
  operands?: Operands;
}

/** Where the two sides differ, for an example that failed because a comparison in it did. */
export function comparedDifference(failure: FailedExample, trace: Trace, session: Session): Compared | undefined {
  if (!failedOnComparison(failure)) return undefined;
  const check = checkOf(failure);
  const { cx } = session.interpreter;
  return inFiles(check, session) ?? inValues(check, trace, cx);
}

/** `got == want` showing False, `if got != want: print(got)`, or an `assert`. */
function failedOnComparison({
  example: { source, want },
  execution: { interruption, output },
  outcome: { got },
}: FailedExample): boolean {
  if (interruption) return interruption.kind === 'exception' && interruption.exception.is('AssertionError');
  if (got.includes('False') && !want.includes('False')) return true;
  if (want === 'False\n' && got === 'True\n') return source.includes('!=');
  return ALL_WELL.test(want) && output.has('transcript');
}

function checkOf({ example: { source }, execution, history }: FailedExample): Check {
  // `ok = got == want`, and then `ok`.
  const earlier = /^(assert |print\()?\w+\)?\s*(#.*)?$/.test(source.trim()) ? history.originOf(source) : undefined;
  const hasCompared = earlier?.unequal || earlier?.source.includes('cmp(');
  const check = earlier && hasCompared ? earlier : { source, unequal: execution.unequal };
  // A loop finds its first difference first. Elsewhere, a filter or a key may compare before the check itself does.
  const isLoop = /^\s*(for|while)\b.*:/m.test(check.source);
  return { source: check.source, operands: isLoop ? check.unequal?.first : check.unequal?.last };
}

function inFiles({ source, operands }: Check, { filesRead, folder, interpreter }: Session): Compared | undefined {
  const written = filesRead.find((path) => folder.pathsWrittenBySolution().includes(path));
  const reference = filesRead.find((path) => path !== written);
  if (written === undefined || reference === undefined) return undefined;
  const [want = '', got = ''] = [folder.read(reference), folder.read(written)];
  const isAboutThem = operands ? operands.some((side) => holdsText(side, want)) : source.includes('cmp(');
  const difference = isAboutThem ? differingLine(interpreter.cx, want, got) : undefined;
  return difference && described({ ...difference, place: `${written}, ${difference.place}` });
}

/** Whole or as lines, with or without their ends. */
function holdsText(value: Value, text: string): boolean {
  const held = value instanceof PySequence ? value.read().join('') : value;
  return typeof held === 'string' && held.replaceAll('\n', '') === text.replaceAll('\n', '');
}

function inValues({ source, operands }: Check, trace: Trace, cx: Context): Compared | undefined {
  if (!operands) return undefined;
  const [left, right] = operands;
  const [isLeft, isRight] = [left, right].map((side) => side === trace.call?.result || hasCrossed(side));
  const gotIsLeft = isLeft === isRight ? !EXPECTED_ON_THE_LEFT.test(source) : isLeft;
  const [want, got] = gotIsLeft ? [right, left] : [left, right];
  const difference = differenceOf(cx, want, got);
  return difference && described(difference, whole(cx, want, got));
}

function hasCrossed(value: Value): boolean {
  if (value instanceof OpenValue || (value instanceof PySequence && value.kind === 'open')) return true;
  return isContainer(value) && value.link !== undefined;
}

function whole(cx: Context, want: Value, got: Value): Mismatch {
  return { want: brief(cx, want, WHOLE_VALUE_ROOM), got: brief(cx, got, WHOLE_VALUE_ROOM) };
}

function described({ place, want, got }: Difference, ...wholes: Mismatch[]): Compared {
  return { sentence: `${place && `${place}: `}expected ${want}, got ${got}`, mismatches: [{ want, got }, ...wholes] };
}
