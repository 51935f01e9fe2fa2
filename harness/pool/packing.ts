import type { GroupResult, TranscriptGroup, TranscriptRun } from '../runner/index.ts';
import { itemAt } from '../support/index.ts';
import type { Outcome } from '../transcript/index.ts';

/** Nearly every example passes with just the text that was wanted, which the other side has. */
const AS_WANTED = 0;

type Holding<Item> = Omit<GroupResult, 'runs'> & { runs: (Omit<TranscriptRun, 'outcomes'> & { outcomes: Item[] })[] };
type PackedResult = Holding<Outcome | typeof AS_WANTED>;

/** As text, which crosses a thread and then a process without being taken apart. */
export function pack(results: GroupResult[], groups: TranscriptGroup[]): string {
  const packed: PackedResult[] = mapOutcomes(results, groups, (outcome, want) =>
    outcome.verdict === 'pass' && outcome.got === want && Object.keys(outcome).length === 2 ? AS_WANTED : outcome,
  );
  return JSON.stringify(packed);
}

export function unpack(text: string, groups: TranscriptGroup[]): GroupResult[] {
  const packed: PackedResult[] = JSON.parse(text);
  return mapOutcomes<Outcome | typeof AS_WANTED, Outcome>(
    packed,
    groups,
    (outcome, want): Outcome => outcome || { verdict: 'pass', got: want },
  );
}

function mapOutcomes<From, To>(
  results: Holding<From>[],
  groups: TranscriptGroup[],
  convert: (outcome: From, want: string) => To,
): Holding<To>[] {
  return results.map(({ runs, violations }, group) => ({
    violations,
    runs: runs.map((run, transcript) => {
      const { examples } = itemAt(itemAt(groups, group).transcripts, transcript);
      return { ...run, outcomes: run.outcomes.map((outcome, at) => convert(outcome, itemAt(examples, at).want)) };
    }),
  }));
}
