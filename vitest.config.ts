import { defineConfig } from 'vitest/config';
import docgrade from './harness/authoring/vitest-plugin.ts';

export default defineConfig({
  plugins: [docgrade({ hidden: true })],
  test: {
    include: ['harness/**/*.test.ts'],
    exclude: ['**/*.browser.test.ts'],
    maxWorkers: '100%',
    // A guard against hangs, not a measure of speed: that is the benchmark's job.
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
