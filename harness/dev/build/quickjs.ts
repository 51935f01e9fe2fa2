import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import loadWabt from 'wabt';

/**
 * The published binary has no names, so these are the numbers of its functions, as `wasm2wat` shows them. For another
 * version, start from the exports `malloc`, `free` and `QTS_NewRuntime`, whose first call is to `js_def_malloc`.
 */
const FUNCTIONS = {
  JS_DEF_MALLOC: 499,
  JS_DEF_FREE: 1060,
  JS_DEF_REALLOC: 1059,
  MALLOC: 150,
  FREE: 142,
  REALLOC: 775,
  JS_CALL_INTERNAL: 221,
  JS_POLL_INTERRUPTS: 127,
};
/** Those of `JS_CallInternal`. */
const LOCALS = { CONTEXT: 18, PC: 21, FRAME: 25 };
const BINARY_SHA256 = '105c3bed22d457e43e3d1c3c1c6959fda62a8fe06f0fc8a985303c3a2be72232';
const SIZE_OF_BLOCK = '(i32.and (i32.load (i32.sub (local.get $block) (i32.const 4))) (i32.const -8))';
const HEADER_BYTES = 8;
const CODE_SECTION = 10;
const [CALL, LOCAL_GET, LOCAL_SET] = [0x10, 0x20, 0x21];

/** The published QuickJS, with the code of `quickjs.wat` put in. */
export async function quickjsBinary(): Promise<Buffer> {
  const binary = readFileSync(createRequire(import.meta.url).resolve('@jitl/quickjs-wasmfile-release-sync/wasm'));
  if (createHash('sha256').update(binary).digest('hex') !== BINARY_SHA256) {
    throw new Error('QuickJS has changed: check the numbers here, in quickjs.wat and in sandbox/quickjs.ts');
  }
  const fillings: Record<string, unknown> = { ...FUNCTIONS, ...LOCALS, SIZE_OF_BLOCK };
  const text = readFileSync(new URL('quickjs.wat', import.meta.url), 'utf8');
  const filled = text.replace(/\b[A-Z_]+\b/g, (name) => String(fillings[name] ?? name));
  const ours = (await loadWabt()).parseWat('quickjs.wat', filled).toBinary({}).buffer;

  const { before, bodies, after } = splitAtCode(binary);
  const imported = WebAssembly.Module.imports(new WebAssembly.Module(binary)).filter(({ kind }) => kind === 'function');
  const [malloc, free, realloc, afterJump = Buffer.of()] = splitAtCode(Buffer.from(ours)).bodies;
  const patched = bodies.map((body, index) => {
    const number = imported.length + index;
    if (number === FUNCTIONS.JS_CALL_INTERNAL) return withPollsReplaced(body, afterJump);
    const { JS_DEF_MALLOC, JS_DEF_FREE, JS_DEF_REALLOC } = FUNCTIONS;
    return { [JS_DEF_MALLOC]: malloc, [JS_DEF_FREE]: free, [JS_DEF_REALLOC]: realloc }[number] ?? body;
  });
  const code = Buffer.concat([writeNumber(patched.length), ...patched.map(sized)]);
  return Buffer.concat([before, sized(code), after]);
}

function withPollsReplaced(body: Buffer, afterJump: Buffer): Buffer {
  const jump = String.fromCharCode(LOCAL_SET, LOCALS.PC);
  const poll = String.fromCharCode(LOCAL_GET, LOCALS.CONTEXT, CALL, FUNCTIONS.JS_POLL_INTERRUPTS);
  // Without the body's count of locals and its `end`.
  const instructions = afterJump.subarray(1, -1).toString('latin1');
  return Buffer.from(
    body
      .toString('latin1')
      .split(jump + poll)
      .join(jump + instructions),
    'latin1',
  );
}

const sized = (bytes: Buffer): Buffer => Buffer.concat([writeNumber(bytes.length), bytes]);

/** A module's function bodies, and what comes before and after them. */
function splitAtCode(module: Buffer): { before: Buffer; bodies: Buffer[]; after: Buffer } {
  let at = HEADER_BYTES;
  const readNumber = () => {
    let value = 0;
    for (let shift = 0, byte = 0x80; byte & 0x80; shift += 7) {
      byte = module.readUInt8(at++);
      value |= (byte & 0x7f) << shift;
    }
    return value;
  };
  const readSized = () => {
    const size = readNumber();
    at += size;
    return module.subarray(at - size, at);
  };
  while (module.readUInt8(at++) !== CODE_SECTION) readSized();
  const before = module.subarray(0, at);
  readNumber();
  const bodies = Array.from({ length: readNumber() }, readSized);
  return { before, bodies, after: module.subarray(at) };
}

/** In LEB128, seven bits to a byte. */
function writeNumber(value: number): Buffer {
  return value < 0x80 ? Buffer.of(value) : Buffer.concat([Buffer.of((value & 0x7f) | 0x80), writeNumber(value >>> 7)]);
}
