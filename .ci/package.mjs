// Builds the .vsix. Every dependency is bundled, so vsce need not look for any.
import { orExit, runNode, runTool, VSIX } from './tools.mjs';

orExit(runNode(['.ci/build.mjs', '--no-types']));
// VS Code drops the README's relative links, and there is no site to point them at. vsce refuses a page that has any.
const unhosted = ['--allow-missing-repository', '--readme-path', 'media/extension-page.md'];
orExit(runTool('@vscode/vsce', 'vsce', ['package', '--no-dependencies', ...unhosted, '--out', VSIX]));
