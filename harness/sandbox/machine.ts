import { type Image, readImage, type Span } from './image.ts';
import { type Answer, QuickJS } from './quickjs.ts';

/** Room for QuickJS's stack and our own guest code, on top of what the solution may use. */
const OWN_MEMORY_MB = 8;
const SNAPSHOT_MB = 16;
/** Of all memory. */
const LARGE_SHARE = 1 / 16;

let image: Image | undefined;

/** One WebAssembly instance. It serves one transcript after another, each from the clean image or a snapshot. */
export class Machine {
  /** How many calls into QuickJS have not returned. Above zero between calls, one was cut short. */
  private depth = 0;
  /** Holds the snapshot. Its pages cost nothing until they are touched. */
  private readonly spare = Buffer.allocUnsafeSlow(SNAPSHOT_MB * 2 ** 20);

  private constructor(
    readonly quickjs: QuickJS,
    private readonly image: Image,
    private readonly memoryMb: number,
  ) {}

  static async start(memoryMb: number): Promise<Machine> {
    image ??= readImage();
    return new Machine(await QuickJS.start(memoryMb + OWN_MEMORY_MB, image.roots), image, memoryMb);
  }

  /** Whether a call is under way or was cut short. After the latter, the memory is unusable until it is restored. */
  get lost(): boolean {
    return this.depth > 0 || this.quickjs.exhausted;
  }

  /** An instance that ran out of memory could serve again, but only dropping it gives its pages back. */
  canServe(memoryMb: number): boolean {
    return !this.quickjs.exhausted && this.memoryMb === memoryMb;
  }

  /** Puts the memory back as it was at a snapshot, or else as in the clean image. */
  restore(spans = this.image.spans): void {
    for (const { at, bytes } of spans) this.quickjs.bytes.set(bytes, at);
    this.quickjs.resetStack();
    this.depth = 0;
  }

  /** A copy of all the memory in use, good until the next is made. Undefined if it is too large. Call it between requests. */
  snapshot(): Span[] | undefined {
    const { bytes } = this.quickjs;
    const heapEnd = bytes.readUInt32LE(this.image.heapEndAt);
    if (heapEnd > this.spare.length) return undefined;
    return this.image.spans.map(({ at, bytes: { length } }) => {
      const end = at === 0 ? length : heapEnd;
      bytes.copy(this.spare, at, at, end);
      return { at, bytes: this.spare.subarray(at, end) };
    });
  }

  serve(request: string): Answer {
    const { quickjs } = this;
    const before = quickjs.heapBytes;
    const answer = this.enter(() => quickjs.call(this.image.serve, request));
    // What a call left behind may be garbage by now, and may not fit beside the next call's copy of it.
    if (quickjs.heapBytes - before > quickjs.bytes.length * LARGE_SHARE) quickjs.collectSoon();
    return answer;
  }

  runJobs(): boolean {
    return this.enter(() => this.quickjs.runJobs());
  }

  private enter<Result>(action: () => Result): Result {
    // No `finally`: the count must stay up when an exception or the wall clock cuts the call short.
    this.depth++;
    const result = action();
    this.depth--;
    return result;
  }
}
