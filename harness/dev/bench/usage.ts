// What other processes use, from Linux's /proc. Elsewhere it is not known.
import type { ChildProcess } from 'node:child_process';
import { readFileSync } from 'node:fs';

const TICKS_PER_SECOND = 100;
const SAMPLE_MS = 100;

/** Of all the processes that this one started and that have ended, with their own children. */
export function childrenCpuSeconds(): number | undefined {
  const stat = read('/proc/self/stat');
  if (stat === '') return undefined;
  const [user, system] = stat.slice(stat.lastIndexOf(')')).split(' ').slice(14, 16);
  return (Number(user) + Number(system)) / TICKS_PER_SECOND;
}

/** Gives a function that tells the highest sum so far of the peak resident sizes of a process and its descendants. */
export function watchMemory(child: ChildProcess): () => number | undefined {
  let peakKb = 0;
  const timer = setInterval(() => {
    peakKb = Math.max(peakKb, peakKbUnder(String(child.pid)));
  }, SAMPLE_MS);
  child.once('close', () => clearInterval(timer));
  return () => (peakKb > 0 ? peakKb / 1024 : undefined);
}

function peakKbUnder(pid: string): number {
  const own = Number(/^VmHWM:\s*(\d+)/m.exec(read(`/proc/${pid}/status`))?.[1] ?? 0);
  const children = read(`/proc/${pid}/task/${pid}/children`).match(/\d+/g) ?? [];
  return children.reduce((sum, child) => sum + peakKbUnder(child), own);
}

/** Empty if the process has ended, or this is not Linux. */
function read(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}
