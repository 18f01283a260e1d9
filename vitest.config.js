import { defineConfig } from 'vitest/config';

// tsconfig.json says the same, but does not cover the tests.
export default defineConfig({ oxc: { jsx: { runtime: 'automatic', importSource: 'preact' } } });
