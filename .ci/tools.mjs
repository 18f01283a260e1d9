// What the npm scripts share. It imports no package, because it must run before any is installed.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(join(dirname(fileURLToPath(import.meta.url)), '..'));

export const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
export const manifest = readJson('package.json');
export const VSIX = `${manifest.name}-${manifest.version}.vsix`;

/** Runs a program in view of the user, and says whether it succeeded. On Windows `npm` and `code` are shell scripts. */
export function run(program, args, options = {}) {
  const shell = process.platform === 'win32' && program !== process.execPath;
  // Node hands a shell the arguments unquoted. The program stays bare: a quoted script misjudges its own folder.
  const command = shell ? [[program, ...args.map((arg) => `"${arg}"`)].join(' '), []] : [program, args];
  return spawnSync(...command, { stdio: 'inherit', shell, ...options }).status === 0;
}

export const runNode = (args, options) => run(process.execPath, args, options);

/** Runs a command that an installed package provides. */
export function runTool(name, command, args) {
  const { bin } = readJson(`node_modules/${name}/package.json`);
  return runNode([join('node_modules', name, bin[command] ?? bin), ...args]);
}

export function orExit(succeeded) {
  if (!succeeded) process.exit(1);
}

/** Installs the locked dependencies, unless they are all there. */
export function installWhatIsMissing() {
  const { packages } = readJson('package-lock.json');
  const upToDate = Object.keys({ ...manifest.dependencies, ...manifest.devDependencies }).every((name) => {
    const folder = `node_modules/${name}`;
    return (
      existsSync(`${folder}/package.json`) && readJson(`${folder}/package.json`).version === packages[folder].version
    );
  });
  if (!upToDate) orExit(run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']));
}
