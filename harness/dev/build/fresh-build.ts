// Vitest's global setup. Many tests run the command or a worker from `dist/`, which must hold the source as it stands.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import glob from 'fast-glob';
import type { TestProject } from 'vitest/node';

const SOURCES = ['harness/**', 'package.json', 'package-lock.json', 'tsconfig.json'];
const TESTS = ['**/*.test', '**/*.test.ts', '**/*.test-support.ts', '**/golden/**', '**/__pycache__/**'];

/** Builds, unless `dist/` was made from these very files. */
export function buildIfStale(root: string): void {
  const hash = createHash('sha256').update(process.version);
  for (const path of glob.sync(SOURCES, { cwd: root, ignore: TESTS }).sort()) {
    hash.update(path).update(readFileSync(join(root, path)));
  }
  const digest = hash.digest('hex');
  const stamp = join(root, 'dist/.sources');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  execSync('npm run --silent build', { cwd: root, stdio: ['ignore', 'inherit', 'inherit'] });
  writeFileSync(stamp, digest);
}

export default function setup(project: TestProject): void {
  const { root } = project.config;
  buildIfStale(root);
  project.onTestsRerun(() => buildIfStale(root));
}
