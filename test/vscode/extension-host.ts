// Runs a module's `run` inside the extension host, with this checkout as the extension under development.
import { runTests } from '@vscode/test-electron';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { desktopOptions } from './desktop.js';
import { startVSCode } from './launch.js';
import { QUIET_SETTINGS } from './server.js';

const TIMEOUT_MS = 900_000;
/** What the workbench says of its own affairs, through the same log as the tests. */
const CHATTER =
  /^(Resolv\w+ connection|Creating a socket|Ignoring fetching|Updating additional|Timed out waiting for auth|IGNORING|Creation of workbench|\[\w)/;

async function onDesktop(module: string): Promise<boolean> {
  const home = mkdtempSync(join(tmpdir(), 'rampwright-'));
  const [folder, data] = [join(home, 'maps'), join(home, 'data')];
  mkdirSync(folder);
  mkdirSync(join(data, 'User'), { recursive: true });
  writeFileSync(join(data, 'User', 'settings.json'), JSON.stringify(QUIET_SETTINGS));
  try {
    return (await runTests(desktopOptions(module, home))) === 0;
  } finally {
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }
}

async function underCodeServer(module: string): Promise<boolean> {
  // Without this option a release build ignores the payload's development paths.
  const { page, origin, folder, close } = await startVSCode(
    {},
    { args: ['--vscode-option', 'enable-smoke-test-driver'] },
  );
  try {
    let finish: (exitCode: number) => void;
    const exitCode = new Promise<number>((settle) => (finish = settle));
    await page.exposeFunction('codeAutomationExit', (code: number) => finish(code));
    await page.exposeFunction('codeAutomationLog', (_level: string, parts: unknown[]) => {
      if (!CHATTER.test(String(parts[0])) && !String(parts[0]).includes('/workbench.js:')) console.log(...parts);
    });
    page.once('crash', () => finish(1));
    setTimeout(() => {
      console.error('The extension host did not finish in time.');
      finish(1);
    }, TIMEOUT_MS).unref();

    const remote = (path: string) => `vscode-remote://${new URL(origin).host}${resolve(path)}`;
    const payload = JSON.stringify([
      ['extensionDevelopmentPath', remote('.')],
      ['extensionTestsPath', remote(module)],
    ]);
    await page.goto(`${origin}/?${new URLSearchParams({ folder, payload })}`);
    return (await exitCode) === 0;
  } finally {
    await close();
  }
}

/** Under desktop VS Code where there is a display, else under code-server. Resolves to whether `run` succeeded. */
export function runInExtensionHost(module: string): Promise<boolean> {
  const hasDisplay = process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
  return hasDisplay ? onDesktop(module) : underCodeServer(module);
}
