// Builds, then runs the benchmarks that are named, or all of them.
import { orExit, runNode } from './tools.mjs';

orExit(runNode(['.ci/build.mjs', '--no-types']));
const { bundle, ES_MODULES } = await import('./bundles.mjs');

// These packages find files of their own at run time, so they stay in node_modules.
const external = ['highs', 'playwright-core', 'esbuild', '@vscode/test-electron'];
await bundle({ main: 'test/bench/main.ts' }, { ...ES_MODULES, external, outdir: 'dist/bench' });
orExit(runNode(['--expose-gc', 'dist/bench/main.js', ...process.argv.slice(2)]));
