// Builds the .vsix. Every dependency is bundled, so vsce need not look for any.
import { orExit, runNode, runTool, VSIX } from './tools.mjs';

orExit(runNode(['.ci/build.mjs', '--no-types']));
const unhosted = ['--allow-missing-repository', '--no-rewrite-relative-links'];
orExit(runTool('@vscode/vsce', 'vsce', ['package', '--no-dependencies', ...unhosted, '--out', VSIX]));
