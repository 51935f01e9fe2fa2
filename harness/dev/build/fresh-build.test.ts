import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tempFolder, writeFiles } from '../docgrade.test-support.ts';
import { buildIfStale } from './fresh-build.ts';

const BUILD = "fs.mkdirSync('dist', { recursive: true }); fs.appendFileSync('builds', '*')";

test('builds after a change to the source, and not after a change to a test', () => {
  const root = tempFolder({
    'package.json': JSON.stringify({ scripts: { build: `node -e "${BUILD}"` } }),
    'harness/a.ts': '1',
  });
  const buildsAfter = (files) => {
    writeFiles(root, files);
    buildIfStale(root);
    return readFileSync(join(root, 'builds'), 'utf8').length;
  };
  expect(buildsAfter({})).toBe(1);
  expect(buildsAfter({ 'harness/a.test.ts': '' })).toBe(1);
  expect(buildsAfter({ 'harness/a.ts': '2' })).toBe(2);
  rmSync(join(root, 'dist'), { recursive: true });
  expect(buildsAfter({})).toBe(3);
});
