import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { entriesOf, zip, zipOf } from '../zips.test-support.ts';
import { DEFAULT_ARCHIVE_LIMITS, Refusal, unpack } from './unpack.ts';

const CODE = 'export const a = () => 1;\n';
const MB = 2 ** 20;
const open = (files, limits = {}) => unpack(entriesOf(files), { ...DEFAULT_ARCHIVE_LIMITS, ...limits });
const openZip = (records, limits) => open({ 'w.zip': zipOf(records) }, limits);

describe('reads', () => {
  test('code through inner zips, without clutter', async () => {
    const inner = zip({ 'src/m.ts': CODE, '__MACOSX/src/._m.ts': 'x', 'node_modules/m/m.js': 'x', '.git/m.ts': 'x' });
    expect(await open({ 'w.zip': zip({ 'v2.zip': inner, 'report.pdf': 'x' }) })).toEqual({
      sources: [{ path: 'w.zip/v2.zip/src/m.ts', text: CODE }],
      others: ['w.zip/report.pdf'],
      unopened: [],
    });
  });

  test.each([
    ['UTF-8 that is not marked as such', Buffer.from('pràctica/m.ts')],
    ["macOS's separate accents", Buffer.from('pràctica/m.ts'.normalize('NFD'))],
    ["Windows's old code page", Buffer.from('pr\x85ctica/m.ts', 'latin1')],
    ['backslashes', Buffer.from('pràctica\\m.ts')],
    ['a leading dot', Buffer.from('./pràctica//m.ts')],
  ])('a name with %s', async (_, name) => {
    expect((await openZip([{ name, content: CODE }])).sources).toEqual([{ path: 'w.zip/pràctica/m.ts', text: CODE }]);
  });

  test.each([
    ['a line end', '\r\n'],
    ['much padding', Buffer.alloc(200_000)],
    ['the start of an end record', 'PK\x05\x06'.padEnd(40, 'x')],
  ])('a zip with %s after its end', async (_, extra) => {
    const stored = zipOf([
      { name: 'm.ts', content: CODE },
      { name: 'old.zip', content: zip({}), method: 0 },
    ]);
    const delivery = await open({ 'w.zip': Buffer.concat([stored, Buffer.from(extra)]) });
    expect(delivery).toMatchObject({ sources: [{ path: 'w.zip/m.ts', text: CODE }], unopened: [] });
  });

  test('a zip and code by their content, when the name misleads', async () => {
    const { sources, others } = await open({ 'm.ts': zip({ m: CODE }), 'n.txt': CODE, 'data.txt': '1 2 3' });
    expect(sources.map(({ path }) => path)).toEqual(['m.ts/m', 'n.txt']);
    expect(others).toEqual(['data.txt']);
  });

  test('code saved by Notepad as UTF-16', async () => {
    const saved = Buffer.from(`\ufeff${CODE.replace('\n', '\r\n')}`, 'utf16le');
    expect((await open({ 'm.ts.txt': saved })).sources).toEqual([{ path: 'm.ts.txt', text: CODE }]);
  });

  test('past a node_modules with links and more files than the limit', async () => {
    const packages = Array.from({ length: 20 }, (_, i) => ({ name: `node_modules/.bin/${i}`, mode: 0o120777 }));
    expect((await openZip([...packages, { name: 'm.ts', content: CODE }], { maxFiles: 2 })).sources).toHaveLength(1);
  });
});

test.each([
  ['w.rar', 'Rar!', 'w.rar is not a zip, the only kind of archive that docgrade opens'],
  ['w.zip', '', 'w.zip is damaged, or is not a zip'],
  ['w.zip', zip({ 'm.ts': CODE }).subarray(0, 60), 'w.zip is damaged, or is not a zip'],
])('says why it did not open %s (%#)', async (path, content, why) => {
  expect((await open({ [path]: content })).unopened).toEqual([why]);
});

describe('refuses', () => {
  const nested = (depth) => (depth === 0 ? zip({ 'm.ts': CODE }) : zip({ 'z.zip': nested(depth - 1) }));
  const many = (count, prefix = '') => Array.from({ length: count }, (_, i) => ({ name: `${prefix}${i}.md` }));

  test.each([
    ['a way up', [{ name: 'a/../../m.ts' }], 'points outside'],
    ['a way up on Windows', [{ name: '..\\m.ts' }], 'points outside'],
    ['an absolute path', [{ name: '/m.ts' }], 'points outside'],
    ['a drive', [{ name: 'C:\\m.ts' }], 'points outside'],
    ['a link', [{ name: 'm.ts', content: '../ada/m.ts', mode: 0o120777 }], 'w.zip/m.ts is a link'],
    ['an endless name', [{ name: `${' '.repeat(60_000)}.ts` }], 'is too long'],
    ['a password', [{ name: 'm.ts', content: CODE, flags: 1 }], 'password-protected'],
    ['an unknown compression', [{ name: 'm.ts', content: CODE, method: 14 }], 'compressed in a way'],
    ['a large file, unread', [{ name: 'a.bin', declaredSize: 2 ** 32 - 2 }], '100 MB unpacked (--max-mb)'],
    ['a file that hides its size', [{ name: 'm.ts', content: Buffer.alloc(MB), declaredSize: 900 }], 'is damaged'],
    ['too much code', [{ name: 'm.ts', declaredSize: 8 * MB + 1 }], '8 MB (--max-code-mb)'],
    ['too many files', many(5000), '5000 files (--max-files)'],
    ['too deep a nest', [{ name: 'z.zip', content: nested(2) }], '3 zips within zips (--max-nesting)'],
  ])('%s', async (_, records, message) => {
    const refusal = await openZip(records).catch((error) => error);
    expect(refusal).toBeInstanceOf(Refusal);
    expect(refusal.message).toContain(message);
  });

  test('endless clutter', async () => {
    await expect(openZip(many(100, 'node_modules/'), { maxFiles: 2 })).rejects.toThrow('--max-files');
  });

  test('inner zips that are too large only together', async () => {
    const half = zip({ 'a.bin': Buffer.alloc(0.6 * MB) });
    await expect(open({ 'a.zip': half, 'b.zip': half }, { maxMb: 1 })).rejects.toThrow('--max-mb');
  });

  test('nothing that is just within the limits', async () => {
    expect((await open({ 'w.zip': nested(2) })).sources).toHaveLength(1);
    expect((await openZip(many(4999))).others).toHaveLength(4999);
  });
});

describe('a damaged zip gives its true code or a reason, and never a crash', () => {
  const OTHER = 'export const b = () => 2;\n';
  const sound = zipOf([
    { name: 'src/', mode: 0o40755, method: 0 },
    { name: 'src/m.ts', content: CODE },
    { name: 'old.zip', content: zipOf([{ name: 'n.ts', content: OTHER, method: 0 }]), method: 0 },
  ]);

  async function expectTruthOrReason(bytes) {
    const outcome = await open({ 'w.zip': bytes }).catch((error) => error);
    if (outcome instanceof Error) expect(outcome).toBeInstanceOf(Refusal);
    else for (const { text } of outcome.sources) expect([CODE, OTHER]).toContain(text);
  }

  test('cut short anywhere', async () => {
    for (let length = 0; length < sound.length; length++) await expectTruthOrReason(sound.subarray(0, length));
  });

  test('with bytes overwritten, added or lost', async () => {
    const patch = fc.oneof(
      fc.uint8Array({ maxLength: 4 }),
      fc
        .constantFrom('\0\0\0\0', '\xff\xff', '\xff\xff\xff\xff', 'PK\x05\x06', 'PK\x06\x07')
        .map((text) => Buffer.from(text, 'latin1')),
    );
    const edits = fc.array(fc.tuple(fc.nat(sound.length), patch, fc.option(fc.nat(8))), { minLength: 1, maxLength: 4 });
    const edit = (bytes, [at, added, lost]) =>
      Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + (lost ?? added.length))]);
    const property = fc.asyncProperty(edits, (list) => expectTruthOrReason(list.reduce(edit, sound)));
    await fc.assert(property, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 2000) });
  });
});
