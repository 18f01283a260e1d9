// Builds dist/. With --debug: readable code and source maps. With --no-types: without the slow type declarations.
import { chmodSync, rmSync } from 'node:fs';
import { installWhatIsMissing, orExit, runTool } from './tools.mjs';

installWhatIsMissing();
const { BROWSER, bundle, COMMON_JS, ES_MODULES } = await import('./bundles.mjs');
const { writeJsonSchema } = await import('./json-schema.mjs');
const { writeManual } = await import('./manual.mjs');
const { writeNotices } = await import('./notices.mjs');

const debug = process.argv.includes('--debug');
const output = { minify: !debug, sourcemap: debug, metafile: true, legalComments: 'none' };
// Names are kept, so that a stack trace in a bug report can be read.
const readable = { ...output, minify: false, minifyWhitespace: !debug, minifySyntax: !debug };

rmSync('dist', { recursive: true, force: true });
const results = await Promise.all([
  bundle(
    { index: 'src/index.ts', cli: 'src/cli/main.ts', 'library/sweep-worker': 'src/cli/sweep/worker.ts' },
    { ...ES_MODULES, ...readable, chunkNames: 'library/[name]-[hash]' },
  ),
  bundle(
    { worker: 'src/extension/worker/main.ts', 'import-worker': 'src/extension/import/worker.ts' },
    { ...ES_MODULES, ...readable, chunkNames: 'workers/[name]-[hash]' },
  ),
  bundle({ extension: 'src/extension/main.ts' }, { ...COMMON_JS, ...readable }),
  bundle(
    { main: 'webview/main.tsx', import: 'webview/import/main.tsx' },
    { ...BROWSER, ...output, outdir: 'dist/webview' },
  ),
]);
chmodSync('dist/cli.js', 0o755);
await writeJsonSchema('dist/heightmap.schema.json');
writeManual('dist/manual');
writeNotices('dist/THIRD-PARTY-NOTICES.txt', results);

if (!process.argv.includes('--no-types')) {
  orExit(runTool('typescript', 'tsc', ['-p', '.ci/tsconfig.types.json']));
}
