import { availableParallelism } from 'node:os';
import { build } from 'esbuild';
import { defineConfig } from 'vitest/config';

/** The tests that spend their time in the core. They cannot mock its modules. */
const COMPUTING = /\/test\/(shared|unit\/(candidates|export|plan|sat|search|verify))\/[^/]+\.test\.ts$/;

/** Vitest reads each imported name through a getter, which slows hot loops by a fifth. A bundle has no such names. */
const bundleComputingTests = {
  name: 'bundle-computing-tests',
  enforce: 'pre',
  async load(id) {
    if (!COMPUTING.test(id)) return undefined;
    const { outputFiles, metafile } = await build({
      ...{ entryPoints: [id], outfile: id.replace(/ts$/, 'js'), write: false },
      ...{ bundle: true, packages: 'external', platform: 'node', format: 'esm' },
      ...{ sourcemap: 'external', metafile: true },
    });
    for (const input of Object.keys(metafile.inputs)) this.addWatchFile(input);
    const [map, code] = outputFiles.map(({ text }) => text);
    return { code, map };
  },
};

export default defineConfig({
  plugins: [bundleComputingTests],
  // tsconfig.json says the same, but does not cover the tests.
  oxc: { jsx: { runtime: 'automatic', importSource: 'preact' } },
  // By default one core is left idle, which on two doubles the time.
  test: { maxWorkers: availableParallelism() },
});
