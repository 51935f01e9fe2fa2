import { readFileSync } from 'node:fs';
import type {
  BorrowedHeapCharPointer,
  EmscriptenModuleLoader,
  EvalDetectModule,
  EvalFlags,
  HostRefId,
  JSContextPointer,
  JSContextPointerPointer,
  JSRuntimePointer,
  JSValueConstPointer,
  JSValueConstPointerPointer,
  JSValuePointer,
  OwnedHeapCharPointer,
  QuickJSEmscriptenModule,
} from '@jitl/quickjs-ffi-types';
import emscripten from '@jitl/quickjs-wasmfile-release-sync/emscripten-module';
import { QuickJSFFI } from '@jitl/quickjs-wasmfile-release-sync/ffi';
import { builtFile } from '../support/node/index.ts';

/** The addresses of what the host needs inside QuickJS. They hold for every copy of one memory image. */
export interface Roots {
  runtime: JSRuntimePointer;
  context: JSContextPointer;
  /** Four bytes for passing a pointer in or out. */
  slot: number;
}

/** What QuickJS asks of the host. An exception from any of these unwinds QuickJS, and leaves its memory unusable. */
export interface Callbacks {
  askHost(request: string): string;
  /** Called once in 10,000 jumps and calls. */
  tick(): void;
  resolveModule(from: string, specifier: string): string;
  /** A module's source, or an expression that throws why there is none. */
  loadModule(name: string): { source: string } | { failure: string };
}

const PAGE_BYTES = 65_536;
/** Room for 1,000 levels of recursion even through callbacks such as `map`'s, and for several thousand plain ones. */
const STACK_BYTES = 1.5 * 2 ** 20;

/** Where the runtime keeps the size of its heap, and the size above which it collects cycles. */
const HEAP_SIZE_AT = 20;
const THRESHOLD_AT = 108;

/** Emscripten's functions that read and set the C stack's pointer, by the names that this build exports them under. */
interface StackExports {
  Oa(): number;
  Ma(pointer: number): void;
}

// The package types its ES module as if it were CommonJS.
const loadEmscripten = emscripten as unknown as EmscriptenModuleLoader<QuickJSEmscriptenModule>;

let compiled: WebAssembly.Module | undefined;

/**
 * QuickJS through its C interface, with text as the only currency. The library's handles are not used: they keep
 * state on the host, which a memory image cannot restore.
 */
export class QuickJS {
  /** Set once an allocation has failed. */
  exhausted = false;
  /** All of QuickJS's memory. It never grows, so this view stays valid. */
  readonly bytes: Buffer;
  readonly roots: Roots;
  private readonly ffi: QuickJSFFI;
  private readonly emptyStack: number;

  private constructor(
    private readonly wasm: QuickJSEmscriptenModule,
    private readonly stack: StackExports,
    roots?: Roots,
  ) {
    this.emptyStack = stack.Oa();
    this.bytes = Buffer.from(wasm.HEAPU8.buffer);
    this.ffi = new QuickJSFFI(wasm);
    this.roots = roots ?? this.createRuntime();
  }

  /** With `roots`, the caller must copy in the memory that they point to; without, a new runtime is made. */
  static async start(memoryMb: number, roots?: Roots): Promise<QuickJS> {
    // QuickJS's own memory limit does not hold. This one does, and pages cost nothing until they are touched.
    const pages = Math.ceil((memoryMb * 2 ** 20) / PAGE_BYTES);
    const wasmMemory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    compiled ??= new WebAssembly.Module(readFileSync(builtFile('quickjs.wasm')));
    const binary = compiled;
    let exports: unknown;
    const wasm = await loadEmscripten({
      wasmMemory,
      instantiateWasm(imports, onSuccess) {
        const instance = new WebAssembly.Instance(binary, imports);
        exports = instance.exports;
        onSuccess(instance);
        return instance.exports;
      },
    });
    const quickjs = new QuickJS(wasm, exports as StackExports, roots);
    // A failed allocation can surface as an empty error, or be caught, but it always asks to grow first.
    wasmMemory.grow = () => {
      quickjs.exhausted = true;
      throw new RangeError('out of memory');
    };
    return quickjs;
  }

  connect(callbacks: Callbacks): void {
    const { ffi } = this;
    const { context } = this.roots;
    this.wasm.callbacks = {
      freeHostRef() {},
      callFunction: (_, _context, _this, _count, args) =>
        this.newString(callbacks.askHost(this.textOf(ffi.QTS_ArgvGetJSValueConstPointer(args, 0)))),
      shouldInterrupt() {
        callbacks.tick();
        return 0;
      },
      normalizeModule: (_, _runtime, _context, from, specifier) =>
        this.newChars(callbacks.resolveModule(from, specifier)),
      loadModuleSource: (_, _runtime, _context, name) => {
        const loaded = callbacks.loadModule(name);
        if ('source' in loaded) return this.newChars(loaded.source);
        // The exception stays pending, and a null pointer tells QuickJS to raise it.
        ffi.QTS_FreeValuePointer(context, this.evaluateToValue(loaded.failure, 'loader'));
        return 0 as BorrowedHeapCharPointer;
      },
    };
  }

  /** Runs a script, and gives its value or its exception as text. */
  evaluate(script: string, file: string): Answer {
    return this.consume(this.evaluateToValue(script, file));
  }

  /** Runs a script whose value is a function from text to text, and gives its address for `call`. */
  evaluateFunction(script: string): JSValuePointer {
    return this.evaluateToValue(script, 'loader');
  }

  call(target: JSValuePointer, argument: string): Answer {
    const { ffi } = this;
    const { context, slot } = this.roots;
    const text = this.newString(argument);
    this.bytes.writeUInt32LE(text, slot);
    const result = ffi.QTS_Call(context, target, ffi.QTS_GetUndefined(), 1, slot as JSValueConstPointerPointer);
    ffi.QTS_FreeValuePointer(context, text);
    return this.consume(result);
  }

  /** Forgets the calls that an exception cut short. The stack's pointer is the only state outside the memory. */
  resetStack(): void {
    this.stack.Ma(this.emptyStack);
  }

  /** Garbage with cycles included. */
  get heapBytes(): number {
    return this.bytes.readUInt32LE(this.roots.runtime + HEAP_SIZE_AT);
  }

  /** Has cycles collected when the next object is made. */
  collectSoon(): void {
    this.bytes.writeUInt32LE(0, this.roots.runtime + THRESHOLD_AT);
  }

  scaleStack(factor: number): void {
    this.ffi.QTS_RuntimeSetMaxStackSize(this.roots.runtime, STACK_BYTES * factor);
  }

  /** Runs promise jobs until none is left, and says whether there were any. */
  runJobs(): boolean {
    const { runtime, context, slot } = this.roots;
    const pending = this.ffi.QTS_IsJobPending(runtime) !== 0;
    while (this.ffi.QTS_IsJobPending(runtime)) {
      this.ffi.QTS_FreeValuePointer(
        context,
        this.ffi.QTS_ExecutePendingJob(runtime, -1, slot as JSContextPointerPointer),
      );
    }
    return pending;
  }

  private createRuntime(): Roots {
    const { ffi } = this;
    const slot = this.wasm._malloc(4);
    const runtime = ffi.QTS_NewRuntime();
    const context = ffi.QTS_NewContext(runtime, 0 as Parameters<QuickJSFFI['QTS_NewContext']>[1]);
    ffi.QTS_RuntimeSetMaxStackSize(runtime, STACK_BYTES);
    ffi.QTS_RuntimeEnableInterruptHandler(runtime);
    ffi.QTS_RuntimeEnableModuleLoader(runtime, 1);
    const name = ffi.QTS_NewString(context, this.newChars('askHost'));
    const askHost = ffi.QTS_NewFunction(context, 'askHost', 1, false, 1 as HostRefId);
    ffi.QTS_SetProp(context, ffi.QTS_GetGlobalObject(context), name, askHost);
    return { runtime, context, slot };
  }

  private evaluateToValue(script: string, file: string): JSValuePointer {
    const chars = this.newChars(script);
    const length = Buffer.byteLength(script);
    const value = this.ffi.QTS_Eval(this.roots.context, chars, length, file, 0 as EvalDetectModule, 0 as EvalFlags);
    this.wasm._free(chars);
    return value;
  }

  private consume(value: JSValuePointer): Answer {
    const { context } = this.roots;
    const exception = this.ffi.QTS_ResolveException(context, value);
    const text = this.textOf(exception || value);
    this.ffi.QTS_FreeValuePointer(context, value);
    if (exception) this.ffi.QTS_FreeValuePointer(context, exception);
    return { text, thrown: exception !== 0 };
  }

  private newChars(text: string): OwnedHeapCharPointer {
    const length = Buffer.byteLength(text);
    const chars = this.wasm._malloc(length + 1);
    if (chars === 0) throw new RangeError('out of memory');
    this.bytes.write(text, chars);
    this.bytes[chars + length] = 0;
    return chars as OwnedHeapCharPointer;
  }

  private newString(text: string): JSValuePointer {
    const chars = this.newChars(text);
    const value = this.ffi.QTS_NewString(this.roots.context, chars);
    this.wasm._free(chars);
    return value;
  }

  private textOf(value: JSValuePointer | JSValueConstPointer): string {
    const chars = this.ffi.QTS_GetString(this.roots.context, value);
    const text = this.bytes.toString('utf8', chars, this.bytes.indexOf(0, chars));
    this.ffi.QTS_FreeCString(this.roots.context, chars);
    return text;
  }
}

export interface Answer {
  text: string;
  thrown: boolean;
}
