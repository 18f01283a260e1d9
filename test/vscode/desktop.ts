import type { runTests } from '@vscode/test-electron';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { minVersion } from 'semver';

/** How to run a module's `run` in desktop VS Code, on the folder `maps` and the profile `data` in `home`. */
export function desktopOptions(module: string, home: string): Parameters<typeof runTests>[0] {
  const { engines } = JSON.parse(readFileSync('package.json', 'utf8'));
  // On Windows, test-electron joins the arguments into a shell command without quoting them.
  const path = (...parts: string[]) => (process.platform === 'win32' ? `"${resolve(...parts)}"` : resolve(...parts));
  return {
    // The oldest that we declare. On macOS, test-electron 2.5 cannot find the program of 1.131 and later.
    version: minVersion(engines.vscode).version,
    extensionDevelopmentPath: path(),
    extensionTestsPath: path(module),
    launchArgs: [
      path(home, 'maps'),
      '--disable-extensions',
      `--user-data-dir=${path(home, 'data')}`,
      // Otherwise it adds a folder in the checkout, unquoted.
      `--extensions-dir=${path(home, 'extensions')}`,
    ],
  };
}
