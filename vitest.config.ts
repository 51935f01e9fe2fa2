import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['harness/**/*.test.ts'],
    exclude: ['**/*.browser.test.ts'],
    // A guard against hangs, not a measure of speed: that is the benchmark's job.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
