// With no arguments: lint, types, the unit tests and the tests in VS Code. Otherwise one suite, and its filters.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installWhatIsMissing, orExit, readJson, runNode, runTool } from './tools.mjs';

const [chosen, ...filters] = process.argv.slice(2);
const scratch = mkdtempSync(join(tmpdir(), 'rampwright-counts-'));
process.once('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** A check counts only when it fails. So does a suite that ends badly without saying which test is to blame. */
function tally(succeeded, { passed = 0, failed = 0, skipped = 0 } = {}) {
  return { passed, failed: succeeded ? failed : Math.max(1, failed), skipped };
}

/** The timeouts only end a test that hangs. They are long so that a busy machine fails none. */
function vitest(name, flags = []) {
  const report = join(scratch, `${name}.json`);
  const succeeded = runTool('vitest', 'vitest', [
    ...['run', '--dir', `test/${name}`, '--testTimeout=300000', '--hookTimeout=600000', ...flags, ...filters],
    ...['--reporter=default', '--reporter=json', `--outputFile.json=${report}`],
  ]);
  const { numPassedTests, numFailedTests, numPendingTests } = existsSync(report) ? readJson(report) : {};
  return tally(succeeded, { passed: numPassedTests, failed: numFailedTests, skipped: numPendingTests });
}

async function extensionHost() {
  const { bundle, COMMON_JS, ES_MODULES } = await import('./bundles.mjs');
  const files = readdirSync('test/host').filter((file) => file === 'suite.ts' || file.endsWith('.test.ts'));
  const entries = Object.fromEntries(files.map((file) => [file.replace(/\.ts$/, ''), `test/host/${file}`]));
  const outdir = 'dist/test';
  await bundle(entries, { ...COMMON_JS, external: ['vscode', 'mocha'], outdir });
  await bundle({ run: 'test/vscode/run-suite.ts' }, { ...ES_MODULES, packages: 'external', outdir });
  const report = join(scratch, 'host.json');
  const env = { ...process.env, RAMPWRIGHT_TEST_REPORT: report, RAMPWRIGHT_TEST_FILTER: filters.join('|') };
  const succeeded = runNode([`${outdir}/run.js`], { env });
  return existsSync(report) ? tally(succeeded, readJson(report)) : tally(false);
}

/** It runs on the core that lint and types leave idle. If it fails, the suites that need it try again and say why. */
async function installCodeServer() {
  const { bundle, ES_MODULES } = await import('./bundles.mjs');
  await bundle({ prepare: 'test/vscode/prepare.ts' }, { ...ES_MODULES, outdir: 'dist/test' });
  const child = spawn(process.execPath, ['dist/test/prepare.js'], { stdio: ['ignore', 'inherit', 'ignore'] });
  return { ended: once(child, 'exit') };
}

function userInterface() {
  if (process.platform === 'linux') return vitest('ui', ['--no-file-parallelism', '--expect.poll.timeout=60000']);
  console.log('These drive code-server, which is installed on Linux only.');
  return tally(true, { skipped: 1 });
}

const SUITES = {
  lint: () =>
    tally([runTool('eslint', 'eslint', ['.']), runTool('prettier', 'prettier', ['--check', '.'])].every(Boolean)),
  types: () => tally(runTool('typescript', 'tsc', [])),
  unit: () => vitest('unit'),
  host: extensionHost,
  ui: userInterface,
  package: () => vitest('package', ['--no-file-parallelism']),
  shared: () => vitest('shared'),
};
const names = chosen ? [chosen] : ['lint', 'types', 'unit', 'host', 'ui'];
if (!Object.hasOwn(SUITES, names[0])) {
  console.error(`There is no suite "${chosen}". Choose from: ${Object.keys(SUITES).join(', ')}.`);
  process.exit(2);
}

installWhatIsMissing();
const needsVsix = names.includes('ui') || names.includes('package');
orExit(runNode(needsVsix ? ['.ci/package.mjs'] : ['.ci/build.mjs', '--no-types']));

const installing = !chosen && process.platform === 'linux' ? await installCodeServer() : undefined;
const results = [];
for (const name of names) {
  if (name === 'host') await installing?.ended;
  console.log(`\n== ${name}`);
  results.push(await SUITES[name]());
}

const total = (key) => results.reduce((sum, result) => sum + result[key], 0);
const failedSuites = names.filter((_, i) => results[i].failed > 0);
if (failedSuites.length > 0) console.log(`\nFailures in: ${failedSuites.join(', ')}`);
console.log(
  `\n${total('passed')} passed, ${total('failed')} failed${total('skipped') ? `, ${total('skipped')} skipped` : ''}`,
);
process.exitCode = failedSuites.length > 0 ? 1 : 0;
