import { type Image, readImage } from './image.ts';
import { type Answer, type Callbacks, QuickJS } from './quickjs.ts';

/** Room for QuickJS's stack and our own guest code, on top of what the solution may use. */
const OWN_MEMORY_MB = 8;

let image: Image | undefined;

/** One WebAssembly instance. It serves one transcript after another, each from the same clean image. */
export class Machine {
  /** How many calls into QuickJS have not returned. Above zero at rest, one was cut short and the instance is lost. */
  private depth = 0;

  private constructor(
    readonly quickjs: QuickJS,
    private readonly image: Image,
    private readonly memoryMb: number,
  ) {}

  static async start(memoryMb: number): Promise<Machine> {
    image ??= readImage();
    return new Machine(await QuickJS.start(memoryMb + OWN_MEMORY_MB, image.roots), image, memoryMb);
  }

  /** To be asked at rest. */
  get lost(): boolean {
    return this.depth > 0 || this.quickjs.exhausted;
  }

  canServe(memoryMb: number): boolean {
    return !this.lost && this.memoryMb === memoryMb;
  }

  reset(callbacks: Callbacks): void {
    for (const { at, bytes } of this.image.spans) this.quickjs.bytes.set(bytes, at);
    this.quickjs.connect(callbacks);
  }

  serve(request: string): Answer {
    return this.enter(() => this.quickjs.call(this.image.serve, request));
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
