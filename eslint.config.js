import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

// Data flows one way, so each folder of src names the folders that it may import.
const CORE = ['map', 'terrain', 'structures', 'search', 'plan'];
const MAY_IMPORT = {
  base: [],
  map: [],
  terrain: ['map'],
  structures: ['map', 'terrain'],
  search: [],
  plan: CORE,
  import: ['map'],
  export: CORE,
  protocol: [...CORE, 'import', 'export'],
  cli: [...CORE, 'import', 'export'],
  extension: [...CORE, 'import', 'export', 'protocol'],
};
const FOLDERS = Object.keys(MAY_IMPORT).filter((folder) => folder !== 'base');

const forbid = (regex, message) => ({ regex, message });
const noVscode = forbid('^vscode$', 'Only src/extension imports vscode.');
const noThree = forbid('^three(/|$)', 'Only the webview, import and export use three.');
const noToolkit = forbid('^@vscode/webview-ui-toolkit', 'Use webview/toolkit.ts.');
const restrict = (files, patterns, ignores = []) => ({
  files,
  ignores,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

const layers = Object.entries(MAY_IMPORT).map(([folder, allowed]) => {
  const later = FOLDERS.filter((other) => other !== folder && !allowed.includes(other));
  return restrict(
    [`src/${folder}/**`],
    [
      forbid(`^(\\.\\./)+(${[...later, 'webview', 'index'].join('|')})(/|\\.js$)`, 'Imports run one way.'),
      noToolkit,
      ...(folder === 'extension' ? [] : [noVscode]),
      ...(folder === 'import' || folder === 'export' ? [] : [noThree]),
    ],
  );
});
const hostOnly = [noVscode, forbid('/src/(extension|cli)/|^node:', 'The webview has no host code.')];

export default defineConfig(
  { ignores: ['dist', '.vscode-test'] },
  js.configs.recommended,
  ts.configs.recommended,
  { rules: { 'no-undef': 'off', eqeqeq: ['error', 'smart'] } },
  ...layers,
  restrict(['webview/**'], [...hostOnly, noToolkit], ['webview/toolkit.ts']),
  restrict(['webview/toolkit.ts'], hostOnly),
);
