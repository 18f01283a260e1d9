import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  // tsconfig.json says the same, but does not cover the tests.
  oxc: { jsx: { runtime: 'automatic', importSource: 'preact' } },
  // By default one core is left idle, which on two doubles the time.
  test: { maxWorkers: availableParallelism() },
});
