import { generateCases } from './cases.ts';
import { differencesIn } from './compare.ts';

const CASES = 20_000;
const DIFFERENCES_SHOWN = 10;

/** Runs generated Python in the interpreter and in CPython, prints the outcome, and says whether they agree. */
export function agreesOnGeneratedCases(seed: number): boolean {
  const cases = generateCases(seed, CASES);
  const differences = differencesIn(cases);
  for (const { sources, cpython, docgrade } of differences.slice(0, DIFFERENCES_SHOWN)) {
    console.log(`DIFFERENT\n${sources.join('')}CPython:  ${JSON.stringify(cpython)}`);
    console.log(`docgrade: ${JSON.stringify(docgrade)}`);
  }
  console.log(`${cases.length} generated cases from seed ${seed}, ${differences.length} different`);
  return differences.length === 0;
}
