// V8's optimising compilers can cost more processor time than a run lasts. These make them wait for hotter code.
// Flags hold for a whole process, and saved bytecode loads only before any is set.
import { setFlagsFromString } from 'node:v8';

/** A process cannot end while V8 optimises QuickJS, which takes longer than a short check. */
export function tuneForOneStudent(): void {
  setFlagsFromString('--wasm-tiering-budget=2000000000');
}

/** Each worker process optimises the same code again, on the cores that the others need. */
export function tuneForClass(): void {
  setFlagsFromString('--wasm-tiering-budget=200000000');
  setFlagsFromString('--no-turbo-inlining');
  const isNode20 = process.versions.node.startsWith('20.');
  setFlagsFromString(isNode20 ? '--interrupt-budget=400000' : '--invocation-count-for-turbofan=8000');
}
