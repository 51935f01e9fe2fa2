import { fileURLToPath } from 'node:url';

/** The path of a file in `dist/`. This file and every bundle sit one folder below the root, so one rule serves both. */
export function builtFile(name: string): string {
  return fileURLToPath(new URL(`../dist/${name}`, import.meta.url));
}
