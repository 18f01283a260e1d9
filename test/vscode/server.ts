import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ensureCodeServer, SERVER_ENTRY, SERVER_NODE } from './install.js';

const START_TIMEOUT_MS = 120_000;

export const QUIET_SETTINGS = {
  'chat.disableAIFeatures': true,
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'git.enabled': false,
  'json.schemaDownload.enable': false,
  'telemetry.telemetryLevel': 'off',
  'update.mode': 'none',
  'workbench.colorTheme': 'Dark Modern',
  'workbench.enableExperiments': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.startupEditor': 'none',
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
};

export interface ServerOptions {
  /** An empty folder for the profile. */
  home: string;
  vsix?: string;
  settings?: Record<string, unknown>;
  args?: string[];
}

export interface Server {
  origin: string;
  stop(): Promise<void>;
}

/** Starts code-server on a free loopback port, with a fresh profile. */
export async function startServer({ home, vsix, settings, args = [] }: ServerOptions): Promise<Server> {
  ensureCodeServer();
  mkdirSync(join(home, 'data', 'User'), { recursive: true });
  writeFileSync(join(home, 'data', 'User', 'settings.json'), JSON.stringify({ ...QUIET_SETTINGS, ...settings }));
  writeFileSync(join(home, 'config.yaml'), 'bind-addr: 127.0.0.1:0\nauth: none\n');
  const profile = [
    SERVER_ENTRY,
    '--config',
    join(home, 'config.yaml'),
    '--user-data-dir',
    join(home, 'data'),
    '--extensions-dir',
    join(home, 'extensions'),
  ];
  const env = {
    ...process.env,
    ...{ XDG_DATA_HOME: home, XDG_CONFIG_HOME: home, XDG_CACHE_HOME: home, EXTENSIONS_GALLERY: '{}' },
    // These would choose the port, or hand the command to a VS Code that is already running.
    ...{ PORT: undefined, VSCODE_IPC_HOOK_CLI: undefined },
  };
  if (vsix) await promisify(execFile)(SERVER_NODE, [...profile, '--install-extension', vsix], { env });

  const offline = ['telemetry', 'update-check', 'getting-started-override', 'proxy'].map((name) => `--disable-${name}`);
  const server = spawn(SERVER_NODE, [...profile, ...offline, ...args], {
    env,
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const exited = once(server, 'exit');
  const endGroup = () => {
    try {
      process.kill(-server.pid!, 'SIGKILL');
    } catch {
      // It has ended by itself.
    }
  };
  const interrupt = () => process.exit(130);
  process.once('exit', endGroup).once('SIGINT', interrupt).once('SIGTERM', interrupt);
  const stop = async () => {
    process.off('exit', endGroup).off('SIGINT', interrupt).off('SIGTERM', interrupt);
    endGroup();
    await exited;
  };

  let log = '';
  const origin = await new Promise<string | undefined>((resolve) => {
    const read = (chunk: Buffer) => {
      log += chunk;
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(log);
      if (address) resolve(address[1]);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    void exited.then(() => resolve(undefined));
    setTimeout(resolve, START_TIMEOUT_MS).unref();
  });
  if (origin) return { origin, stop };
  await stop();
  throw new Error(`code-server did not start:\n${log}`);
}
