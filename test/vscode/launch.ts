import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { chromium, type BrowserContextOptions, type Page } from 'playwright-core';
import { ensureChromium } from './install.js';
import { startServer, type Server } from './server.js';

/** Long enough for a busy machine. Nothing waits this long unless it is about to fail. */
export const PATIENCE_MS = 60_000;

export const SOFTWARE_WEBGL = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'];
/** Or else the whole window is drawn through that, which takes two fifths of a test's work. */
const FOR_TESTS = [...SOFTWARE_WEBGL, '--disable-gpu-compositing'];
const LOOPBACK_ONLY = ['--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];

export interface LaunchOptions {
  /** The workspace: contents by relative path. */
  files?: Record<string, string | Uint8Array>;
  /** Runs on the workspace's folder before VS Code sees it. */
  prepare?: (folder: string) => void;
  settings?: Record<string, unknown>;
  /** Opens the folder in Restricted Mode. */
  restricted?: boolean;
  /** Replaces the flags that give Chromium WebGL without a graphics card. */
  graphicsFlags?: string[];
  /** Such as `viewport`, `deviceScaleFactor` or `reducedMotion`. */
  browser?: BrowserContextOptions;
}

export interface VSCode {
  page: Page;
  /** The workspace on disk. */
  folder: string;
  origin: string;
  close(): Promise<void>;
}

export const exampleText = (name: string): string => readFileSync(`media/examples/${name}.heightmap.json`, 'utf8');

function packagedExtension(): string {
  const { name, version } = JSON.parse(readFileSync('package.json', 'utf8'));
  const path = resolve(`${name}-${version}.vsix`);
  if (!existsSync(path)) throw new Error(`${path} is missing. Run "npm run package" first.`);
  return path;
}

export async function waitUntilReady(page: Page): Promise<void> {
  const marks = ['code/didLoadExtensions', 'code/LifecyclePhase/Restored'];
  const haveAllPassed = (names: string[]) => names.every((name) => performance.getEntriesByName(name).length > 0);
  await page.waitForFunction(haveAllPassed, marks, { timeout: 2 * PATIENCE_MS, polling: 100 });
}

/** A server and a browser on a workspace of their own, with nothing loaded in the page yet. */
export async function startVSCode(options: LaunchOptions, extras: { vsix?: string; args?: string[] }): Promise<VSCode> {
  const home = realpathSync(mkdtempSync(join(tmpdir(), 'rampwright-')));
  const folder = join(home, 'maps');
  mkdirSync(folder);
  for (const [name, content] of Object.entries(options.files ?? {})) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  options.prepare?.(folder);

  const browser = await chromium.launch({
    executablePath: ensureChromium(),
    args: [...(options.graphicsFlags ?? FOR_TESTS), ...LOOPBACK_ONLY],
  });
  let server: Server | undefined;
  const close = async () => {
    await Promise.all([browser.close(), server?.stop()]);
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  };
  try {
    const args = [...(options.restricted ? [] : ['--disable-workspace-trust']), ...(extras.args ?? [])];
    const settings = { 'security.workspace.trust.startupPrompt': 'never', ...options.settings };
    server = await startServer({ home, vsix: extras.vsix, settings, args });
    const page = await browser.newPage({ viewport: { width: 1500, height: 900 }, ...options.browser });
    page.setDefaultTimeout(PATIENCE_MS);
    return { page, folder, origin: server.origin, close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** A real VS Code with the packaged extension installed, ready to be driven. Run from the repository's root. */
export async function launchVSCode(options: LaunchOptions = {}): Promise<VSCode> {
  const vscode = await startVSCode(options, { vsix: packagedExtension() });
  try {
    await vscode.page.goto(`${vscode.origin}/?${new URLSearchParams({ folder: vscode.folder })}`);
    await waitUntilReady(vscode.page);
    // A fresh profile opens a map as text until some custom editor has registered. The Testing icon comes with ours.
    if (Object.keys(options.files ?? {}).some((name) => name.endsWith('.heightmap.json'))) {
      await vscode.page.locator('.activitybar .codicon-test-view-icon').waitFor({ state: 'attached' });
    }
    return vscode;
  } catch (error) {
    await vscode.close();
    throw error;
  }
}
