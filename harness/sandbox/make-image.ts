import type { Image } from './image.ts';
import { facadeScript, GUEST_FILE } from './module-loader.ts';
import { type Answer, QuickJS } from './quickjs.ts';

/** Emscripten's default. The stack lies between the static data and the heap, and is empty between calls. */
const EMSCRIPTEN_STACK_BYTES = 5 * 2 ** 20;
const MARGIN_BYTES = 4096;
const BUILD_MEMORY_MB = 16;
const PROBE_BYTES = 4 * 2 ** 20;

/** Loads the bundled guest code, which must define `docgrade.serve`, and saves the memory that results. */
export async function makeImage(guestScript: string): Promise<Image> {
  const quickjs = await QuickJS.start(BUILD_MEMORY_MB);
  quickjs.connect({
    askHost(request) {
      throw new Error(`the guest must not need the host while it loads, but asked for ${request}`);
    },
    tick() {},
    resolveModule: (_from, specifier) => specifier,
    loadModule: (name) => ({ source: succeeded(quickjs.evaluate(facadeScript(name), GUEST_FILE)) }),
  });
  succeeded(quickjs.evaluate(guestScript, GUEST_FILE));
  succeeded(quickjs.evaluate('docgrade.preloadBuiltIns()', GUEST_FILE));
  quickjs.runJobs();
  const serve = quickjs.evaluateFunction('docgrade.recorded(docgrade.serve)');

  const { bytes, roots } = quickjs;
  const heapStart = roots.slot - MARGIN_BYTES;
  const heapEnd = bytes.findLastIndex((byte) => byte !== 0) + MARGIN_BYTES;
  const staticData = Buffer.from(bytes.subarray(0, roots.slot - EMSCRIPTEN_STACK_BYTES));
  const spans = [
    { at: 0, bytes: staticData },
    { at: heapStart, bytes: Buffer.from(bytes.subarray(heapStart, heapEnd)) },
  ];
  return { roots, serve, spans, heapEndAt: findHeapEnd(quickjs, staticData) };
}

/** `sbrk` is not exported. Its variable is the highest address in the static data that moves up when the heap grows. */
function findHeapEnd(quickjs: QuickJS, before: Buffer): number {
  succeeded(quickjs.evaluate(`globalThis.probe = new ArrayBuffer(${PROBE_BYTES})`, GUEST_FILE));
  const now = (at: number) => quickjs.bytes.readUInt32LE(at);
  const [highest] = Array.from({ length: Math.floor(before.length / 4) }, (_, word) => 4 * word)
    .filter((at) => now(at) - before.readUInt32LE(at) > PROBE_BYTES / 2 && now(at) < quickjs.bytes.length)
    .sort((a, b) => now(b) - now(a));
  if (highest === undefined || quickjs.bytes.subarray(now(highest)).some((byte) => byte !== 0)) {
    throw new Error("the end of QuickJS's heap was not found");
  }
  return highest;
}

function succeeded({ text, thrown }: Answer): string {
  if (thrown) throw new Error(`the guest code failed: ${text}`);
  return text;
}
