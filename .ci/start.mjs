// Builds, solves an example in the terminal, packages the extension, and opens the example in VS Code.
import { orExit, run, runNode, VSIX } from './tools.mjs';

const EXAMPLE = 'media/examples/chair-pulled-out.heightmap.json';

orExit(runNode(['.ci/package.mjs']));
console.log(`\n$ rampwright solve ${EXAMPLE}`);
orExit(runNode(['dist/cli.js', 'solve', EXAMPLE]));
console.log();

const isOpened =
  run('code', ['--version'], { stdio: 'ignore' }) &&
  run('code', ['--install-extension', VSIX, '--force']) &&
  run('code', [EXAMPLE]);
if (!isOpened) {
  console.log(`VS Code could not be started with the "code" command. To see this plan in 3D:
  1. In VS Code, run "Extensions: Install from VSIX..." and choose ${VSIX}.
  2. Open ${EXAMPLE}, or run "Rampwright: Open Example".`);
}
