import { defineConfig } from 'vitest/config';

// Apart from `npm test`, which needs no browser.
export default defineConfig({
  test: {
    globalSetup: 'harness/dev/build/fresh-build.ts',
    include: ['harness/**/*.browser.test.ts'],
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
