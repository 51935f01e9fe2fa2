import { defineConfig } from 'vitest/config';
import docgrade from './harness/api/vitest-plugin.ts';

export default defineConfig({
  plugins: [docgrade({ hidden: true })],
  test: {
    include: ['harness/**/*.test.ts'],
    exclude: ['**/*.{browser,python}.test.ts'],
    globalSetup: 'harness/dev/build/fresh-build.ts',
    // A test that runs the built command imports none of the source that it tests.
    forceRerunTriggers: ['**/harness/**/!(*.test).{ts,js,css,py}', '**/package.json', '**/vitest.config.ts'],
    maxWorkers: '100%',
    // Loading the harness again for each file would be a third of the run. So no test may mock a module.
    isolate: false,
    // Node reads these certificates at every start, and the tests start it hundreds of times.
    env: { NODE_EXTRA_CA_CERTS: '' },
    // A guard against hangs, not a measure of speed: that is the benchmark's job.
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
