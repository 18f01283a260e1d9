// Installs a real VS Code (code-server, on a Node of its own) from npm packages alone, for Linux with no display.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';

const CODE_SERVER_VERSION = '4.139.1';
const NODE_VERSION = '24.24.0';
const STAMP = `code-server ${CODE_SERVER_VERSION} node ${NODE_VERSION}`;
const HOME = join(homedir(), '.cache', 'rampwright-vscode');

export const SERVER_NODE = join(HOME, 'node', 'bin', 'node');
export const SERVER_ENTRY = join(HOME, 'code-server', 'out', 'node', 'entry.js');

const locate = (program: string) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, program))
    .find(existsSync);

function installDebianPackages(names: string[]): void {
  if (process.getuid?.() !== 0 || !locate('apt-get')) {
    throw new Error(`The tests in VS Code need these installed: ${names.join(', ')}.`);
  }
  console.log(`Installing ${names.join(', ')}`);
  const options = { env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  execFileSync('apt-get', ['update', '-qq'], options);
  execFileSync('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...names], options);
}

/** The path of a Chromium, which is installed if need be. CHROMIUM names another. */
export function ensureChromium(): string {
  const find = () =>
    process.env.CHROMIUM ?? ['chromium', 'chromium-browser', 'google-chrome'].map(locate).find(Boolean);
  if (!find()) installDebianPackages(['chromium', 'fonts-dejavu-core']);
  return find()!;
}

function npm(cwd: string, args: string[], extraEnv: NodeJS.ProcessEnv = {}): string {
  // npm runs under the first `node` on the PATH, and native modules must match the server's.
  const PATH = [join(HOME, 'node', 'bin'), process.env.PATH].join(delimiter);
  const env = { ...process.env, PATH, npm_config_local_prefix: undefined, ...extraEnv };
  const { status, stdout, stderr } = spawnSync('npm', [...args, '--loglevel=error'], { cwd, env, encoding: 'utf8' });
  if (status !== 0) throw new Error(`npm ${args.join(' ')} failed in ${cwd}:\n${stderr}`);
  return stdout;
}

function unpack(specifier: string, name: string): void {
  const archive = join(HOME, npm(HOME, ['pack', specifier]).trim().split('\n').at(-1)!);
  const folder = join(HOME, name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  execFileSync('tar', ['-xzf', archive, '-C', folder, '--strip-components=1', '--no-same-owner']);
  rmSync(archive);
}

export function ensureCodeServer(): void {
  const stampFile = join(HOME, '.ready');
  if (existsSync(stampFile) && readFileSync(stampFile, 'utf8').trim() === STAMP) return;
  if (process.platform !== 'linux') throw new Error('The tests under code-server need Linux.');

  const missingTools = ['python3', 'make', 'g++'].filter((tool) => !locate(tool));
  if (missingTools.length > 0) installDebianPackages(missingTools);
  console.log(`Installing ${STAMP} into ${HOME} (about 800 MB, once)`);
  mkdirSync(HOME, { recursive: true });
  rmSync(stampFile, { force: true });
  unpack(`node-linux-${process.arch}@${NODE_VERSION}`, 'node');
  unpack(`code-server@${CODE_SERVER_VERSION}`, 'code-server');

  const vscode = join(HOME, 'code-server', 'lib', 'vscode');
  for (const folder of [join(HOME, 'code-server'), vscode, join(vscode, 'extensions')]) {
    npm(folder, ['install', '--omit=dev', '--ignore-scripts', '--no-audit', '--no-fund']);
  }
  // With the headers of the Node just unpacked, node-gyp has nothing to download.
  npm(vscode, ['rebuild', '@vscode/spdlog', '@vscode/native-watchdog'], { npm_config_nodedir: join(HOME, 'node') });
  rmSync(join(vscode, 'extensions', 'copilot'), { recursive: true, force: true });
  writeFileSync(stampFile, `${STAMP}\n`);
}
