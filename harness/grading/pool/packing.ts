import { itemAt } from '../item-at.ts';
import type { Part, PartResult } from '../parts.ts';
import type { Outcome } from '../results.ts';
import type { TranscriptRun } from '../run.ts';

/** Nearly every example passes with just the text that was wanted, which the other side has. */
const AS_WANTED = 0;

type Holding<Item> = Omit<PartResult, 'runs'> & { runs: (Omit<TranscriptRun, 'outcomes'> & { outcomes: Item[] })[] };
type PackedResult = Holding<Outcome | typeof AS_WANTED>;

/** As text, which crosses a thread and then a process without being taken apart. */
export function pack(results: PartResult[], parts: Part[]): string {
  const packed: PackedResult[] = mapOutcomes(results, parts, (outcome, want) =>
    outcome.verdict === 'pass' && outcome.got === want && Object.keys(outcome).length === 2 ? AS_WANTED : outcome,
  );
  return JSON.stringify(packed);
}

export function unpack(text: string, parts: Part[]): PartResult[] {
  const packed: PackedResult[] = JSON.parse(text);
  return mapOutcomes<Outcome | typeof AS_WANTED, Outcome>(
    packed,
    parts,
    (outcome, want): Outcome => outcome || { verdict: 'pass', got: want },
  );
}

function mapOutcomes<From, To>(
  results: Holding<From>[],
  parts: Part[],
  convert: (outcome: From, want: string) => To,
): Holding<To>[] {
  return results.map(({ runs, breaches }, part) => ({
    breaches,
    runs: runs.map((run, transcript) => {
      const { examples } = itemAt(itemAt(parts, part).transcripts, transcript);
      return { ...run, outcomes: run.outcomes.map((outcome, at) => convert(outcome, itemAt(examples, at).want)) };
    }),
  }));
}
