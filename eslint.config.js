import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

// Data flows one way, so each folder of src names the folders that it may import. All may import `base`.
const GEOMETRY = ['model', 'map', 'terrain', 'candidates', 'obstruction'];
const CORE = [...GEOMETRY, 'search', 'plan', 'verify'];
const MAY_IMPORT = {
  base: [],
  sat: [],
  model: [],
  map: ['model'],
  terrain: ['model', 'map'],
  candidates: ['model', 'map', 'terrain'],
  obstruction: ['model', 'terrain'],
  search: ['sat'],
  plan: [...GEOMETRY, 'search'],
  verify: ['model', 'map', 'terrain', 'obstruction'],
  import: ['model', 'map', 'terrain'],
  export: [...GEOMETRY, 'plan'],
  protocol: [...CORE, 'import', 'export'],
  cli: [...CORE, 'import', 'export'],
  extension: [...CORE, 'import', 'export', 'protocol'],
};
/** These may be named in types, but none of their code may be run. */
const MAY_IMPORT_TYPES = {
  obstruction: ['candidates'],
  search: ['model', 'candidates', 'obstruction'],
};
const FOLDERS = Object.keys(MAY_IMPORT).filter((folder) => folder !== 'base');

const forbid = (regex, message, allowTypeImports = false) => ({ regex, message, allowTypeImports });
const pathsInto = (folders) => `^(\\.\\./)+(src/)?(${folders.join('|')})(/|\\.js$)`;
const noVscode = forbid('^vscode$', 'Only src/extension imports vscode.');
const noThree = forbid('^three(/|$)', 'Only the webview, import and export use three.');
const noToolkit = forbid('^@vscode/webview-ui-toolkit', 'Use the components in webview/controls.');
const SETTING = '/^(maxStep|maxSlope|flatness)$/';
/** The core asks `Rules`, which knows the tolerance and a block's three sides. A message may still show a setting. */
const RULES_RESTATED = [
  `BinaryExpression > MemberExpression[property.name=${SETTING}]`,
  `ObjectPattern > Property[key.name=${SETTING}]`,
  'BinaryExpression[operator=/^[<>]/] > MemberExpression[property.name="stepLimit"]',
  'MemberExpression[property.name="size"]:matches([object.name="blocks"], [object.property.name="blocks"])',
  'Property[key.name="blocks"] > ObjectPattern > Property[key.name="size"]',
  'VariableDeclarator:matches([init.name="blocks"], [init.property.name="blocks"]) > ObjectPattern',
].map((selector) => ({ selector, message: 'Ask Rules.' }));
const ASKS_RULES = ['terrain', 'candidates', 'obstruction', 'search', 'plan', 'verify', 'export'];

/** The rule on imports does not see `import()`. A selector's pattern can hold a slash only as an escape. */
const onDemand = ({ regex, message }) => ({
  selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\x2f')}/]`,
  message,
});

const restrict = (files, patterns, { ignores = [], syntax = [] } = {}) => ({
  files,
  ignores,
  rules: {
    '@typescript-eslint/no-restricted-imports': ['error', { patterns }],
    'no-restricted-syntax': ['error', ...patterns.map(onDemand), ...syntax],
  },
});

const layers = Object.entries(MAY_IMPORT).map(([folder, allowed]) => {
  const typesOnly = MAY_IMPORT_TYPES[folder] ?? [];
  const barred = FOLDERS.filter((other) => ![folder, ...allowed, ...typesOnly].includes(other));
  return restrict(
    [`src/${folder}/**`],
    [
      forbid(pathsInto([...barred, 'webview', 'index']), 'Imports run one way.'),
      ...(typesOnly.length > 0 ? [forbid(pathsInto(typesOnly), 'Only its types may be imported here.', true)] : []),
      noToolkit,
      ...(folder === 'extension' ? [] : [noVscode]),
      ...(folder === 'import' || folder === 'export' ? [] : [noThree]),
    ],
    { syntax: ASKS_RULES.includes(folder) ? RULES_RESTATED : [] },
  );
});
const hostOnly = [noVscode, forbid('/src/(extension|cli)/|^node:', 'The webview has no host code.')];

export default defineConfig(
  { ignores: ['dist', '.vscode-test'] },
  js.configs.recommended,
  ts.configs.recommended,
  { rules: { 'no-undef': 'off', eqeqeq: ['error', 'smart'] } },
  ...layers,
  restrict(['webview/**'], [...hostOnly, noToolkit], { ignores: ['webview/toolkit.ts'] }),
  restrict(['webview/toolkit.ts'], hostOnly),
);
