import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { parseSync } from 'oxc-parser';
import { expect, test } from 'vitest';
import { PROJECT_ROOT } from '../docgrade.test-support.ts';
import { typeErrors, userProject } from '../vitest.test-support.ts';

const read = (...path) => readFileSync(join(PROJECT_ROOT, ...path), 'utf8');
const manifest = JSON.parse(read('package.json'));

function importsOf(bundle) {
  const code = read('dist', bundle);
  if (bundle.endsWith('.cjs')) return code.match(/(?<=(?:\brequire|\bresolvePackage|\(bundleUrl\))\(")[^"]+/g);
  const { staticImports, dynamicImports } = parseSync(bundle, code).module;
  return [
    ...staticImports.map(({ moduleRequest }) => moduleRequest.value),
    ...dynamicImports.map(({ moduleRequest: { start, end } }) => code.slice(start + 1, end - 1)),
  ];
}

test('every file that package.json points at is built', () => {
  const paths = JSON.stringify([manifest.bin, manifest.exports]).match(/dist\/[^"]+/g);
  expect(paths.filter((path) => !existsSync(join(PROJECT_ROOT, path)))).toEqual([]);
});

test('the dependencies are just the packages that the built code imports', () => {
  const bundles = readdirSync(join(PROJECT_ROOT, 'dist')).filter((name) => /\.c?js$/.test(name));
  const packages = bundles
    .flatMap(importsOf)
    .filter((specifier) => !specifier.startsWith('.') && !isBuiltin(specifier))
    .map((specifier) => /^(@[^/]+\/)?[^/]+/.exec(specifier)[0]);
  expect(new Set(packages)).toEqual(new Set(Object.keys(manifest.dependencies)));
});

test('the lock file works with any registry', () => {
  const entries = Object.values(JSON.parse(read('package-lock.json')).packages);
  expect(entries.flatMap(({ resolved }) => resolved ?? [])).toEqual([]);
});

test('the declarations accept right use and refuse wrong use', () => {
  const use = `
    import { check } from 'docgrade';
    import { round } from 'docgrade/python';
    import docgrade from 'docgrade/vitest';
    const mark: number | null = (await check(['tanks'], { hidden: true })).mark;
    docgrade({ targets: [String(round(mark ?? 0, 1))] });
    // @ts-expect-error
    await check([], { doctest: { ELIPSIS: true } });
    // @ts-expect-error
    round('1');
    // @ts-expect-error
    docgrade({ hidden: 'yes' });
  `;
  expect(typeErrors(userProject({ 'tests/use.ts': use }))).toBe('');
});
