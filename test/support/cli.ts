import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';

/** A folder with these files, gone when the test ends, and a way to run the built command line in it. */
export function commandLine(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'rampwright-cli-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  const run = (args, input = '') =>
    spawnSync(process.execPath, [resolve('dist/cli.js'), ...args], { cwd: folder, input, encoding: 'utf8' });
  return { folder, run };
}
