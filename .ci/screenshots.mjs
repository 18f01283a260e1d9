// Takes the pictures in media/screenshots again, from the packaged extension.
import { orExit, runNode } from './tools.mjs';

orExit(runNode(['.ci/package.mjs']));
const { bundle, ES_MODULES } = await import('./bundles.mjs');
await bundle({ screenshots: 'test/ui/screenshots.ts' }, { ...ES_MODULES, packages: 'external', outdir: 'dist/test' });
orExit(runNode(['dist/test/screenshots.js', ...process.argv.slice(2)]));
