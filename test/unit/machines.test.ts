// What must hold on machines other than the one that runs these tests.
import { runTests } from '@vscode/test-electron';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { minVersion, satisfies } from 'semver';
import { expect, onTestFinished, test, vi } from 'vitest';
import { commandLine } from '../support/cli.js';
import { desktopOptions } from '../vscode/desktop.js';

const readJson = (path: string) => JSON.parse(readFileSync(path, 'utf8'));
const { engines, devEngines } = readJson('package.json');

test.each([
  ['the tools', devEngines.runtime.version, () => true],
  ['the library', engines.node, ({ dev }) => !dev],
])('every Node that is declared for %s suits the locked packages', (_, declared, isNeeded) => {
  // semver's `subset` denies that ">=24" lies within "^24 || >=25", so versions are tried one by one.
  const versions = Array.from({ length: 4000 }, (_, i) => `${Math.floor(i / 100)}.${i % 100}.0`).filter((version) =>
    satisfies(version, declared),
  );
  const ranges = Object.values<{ dev?: boolean; engines?: { node?: string } }>(readJson('package-lock.json').packages)
    .filter(isNeeded)
    .map((locked) => locked.engines?.node ?? '*');
  expect(versions).toContain(minVersion(engines.node).version);
  expect([...new Set(ranges)].filter((range) => !versions.every((version) => satisfies(version, range)))).toEqual([]);
});

test('the README gives the declared versions', () => {
  const readme = readFileSync('README.md', 'utf8');
  const orLater = (range: string) => `${/\d+\.\d+/.exec(range)} or later`;
  expect(readme).toContain(`Node \`${devEngines.runtime.version}\``);
  expect(readme).toContain(`Node ${orLater(engines.node)}`);
  expect(readme).toContain(`VS Code ${orLater(engines.vscode)}`);
});

test('the desktop tests use the oldest VS Code that is declared', () => {
  expect(`^${desktopOptions('suite.cjs', 'home').version}`).toBe(engines.vscode);
});

// A shell script stands in for VS Code, and sh for cmd.exe: both shells split at spaces outside double quotes.
test.skipIf(process.platform === 'win32').each(['linux', 'win32'])(
  'paths with spaces reach desktop VS Code whole on %s',
  async (platform) => {
    const home = join(commandLine({ 'Ann & Bo/maps/a': '' }).folder, 'Ann & Bo');
    const program = join(home, 'code');
    writeFileSync(program, '#!/bin/sh\nprintf "%s\\n" "$@" > "$0.log"\n', { mode: 0o755 });
    const pretend = vi.spyOn(process, 'platform', 'get').mockReturnValue(platform as NodeJS.Platform);
    vi.stubEnv('comspec', '/bin/sh');
    onTestFinished(() => {
      pretend.mockRestore();
      vi.unstubAllEnvs();
    });

    await runTests({ ...desktopOptions(join(home, 'suite.cjs'), home), vscodeExecutablePath: program });
    const args = readFileSync(`${program}.log`, 'utf8').trim().split('\n');
    expect(args.filter((arg) => arg.includes('/'))).toEqual([
      `${home}/maps`,
      `--user-data-dir=${home}/data`,
      `--extensions-dir=${home}/extensions`,
      `--extensionTestsPath=${home}/suite.cjs`,
      `--extensionDevelopmentPath=${resolve()}`,
    ]);
  },
);
