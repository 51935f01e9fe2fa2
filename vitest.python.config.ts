import { defineConfig } from 'vitest/config';

// Apart from `npm test`, which needs no Python.
export default defineConfig({
  test: {
    globalSetup: 'harness/dev/build/fresh-build.ts',
    include: ['harness/**/*.python.test.ts'],
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
