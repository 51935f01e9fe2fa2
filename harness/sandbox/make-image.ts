import type { Image } from './image.ts';
import { facadeScript, GUEST_FILE } from './module-loader.ts';
import { type Answer, QuickJS } from './quickjs.ts';

/** Emscripten's default. The stack lies between the static data and the heap, and is empty between calls. */
const EMSCRIPTEN_STACK_BYTES = 5 * 2 ** 20;
const MARGIN_BYTES = 4096;
const BUILD_MEMORY_MB = 16;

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
  const serve = quickjs.evaluateFunction('docgrade.serve');

  const { bytes, roots } = quickjs;
  const heapStart = roots.slot - MARGIN_BYTES;
  const heapEnd = bytes.findLastIndex((byte) => byte !== 0) + MARGIN_BYTES;
  const spans = [
    { at: 0, bytes: bytes.subarray(0, roots.slot - EMSCRIPTEN_STACK_BYTES) },
    { at: heapStart, bytes: bytes.subarray(heapStart, heapEnd) },
  ];
  return { roots, serve, spans };
}

function succeeded({ text, thrown }: Answer): string {
  if (thrown) throw new Error(`the guest code failed: ${text}`);
  return text;
}
