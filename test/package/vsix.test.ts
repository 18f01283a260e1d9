import { unzipSync } from 'fflate';
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const archive = readFileSync(`${manifest.name}-${manifest.version}.vsix`);
const entries = unzipSync(archive);
const files = Object.keys(entries)
  .filter((path) => path.startsWith('extension/'))
  .map((path) => path.slice('extension/'.length));
const textOf = (file: string) => new TextDecoder().decode(entries[`extension/${file}`]);

test('the .vsix is under 3 MB', () => {
  expect(archive.length).toBeLessThan(3e6);
});

test('it holds every file that the manifest names, and no source, test or command line', () => {
  const named = JSON.stringify([manifest.main, manifest.icon, manifest.contributes]).match(/(dist|media)\/[\w./-]+/g);
  expect(files).toEqual(expect.arrayContaining([...new Set(named), 'LICENSE.txt']));
  expect(
    files.filter((file) => /\.(ts|map)$|^(src|test|node_modules)\/|^dist\/(cli|index|library|test|bench)/.test(file)),
  ).toEqual([]);
});

test('it holds every module that a worker loads, and none that no worker does', () => {
  const loaded = new Set(files.filter((file) => file.endsWith('worker.js')));
  for (const file of loaded) {
    for (const [, path] of textOf(file).matchAll(/(?:from|import)\s*\(?"(\.\.?\/[^"]+\.js)"/g))
      loaded.add(posix.join(posix.dirname(file), path));
  }
  expect([...loaded].sort()).toEqual(files.filter((file) => /^dist\/(workers\/|[^/]+\.js$)/.test(file)).sort());
});

const linksIn = (page: string) =>
  [
    ...textOf(page)
      .replace(/`[^`\n]*`/g, '')
      .matchAll(/\]\((?!https:|#)([^)#]+)/g),
  ].map(([, link]) => link);

test('its page has no relative link or picture, which VS Code would drop', () => {
  expect(textOf('readme.md')).toContain('Rampwright: Open Manual');
  expect(linksIn('readme.md')).toEqual([]);
});

test('it holds the whole manual, and all that the manual and the walkthrough link to', () => {
  expect(linksIn('dist/manual/manual.md')).toEqual(expect.arrayContaining(readdirSync('docs')));
  for (const page of files.filter((file) => file.endsWith('.md'))) {
    for (const link of linksIn(page)) {
      expect(files, page).toContain(posix.join(posix.dirname(page), link));
      // The preview loads no picture from outside a page's folder.
      if (page.startsWith('dist/manual/')) expect(link, page).not.toContain('/');
    }
  }
});

test('it says what a virtual workspace lacks', () => {
  expect(JSON.parse(textOf('package.json')).capabilities.virtualWorkspaces).toEqual({
    supported: 'limited',
    description: expect.stringContaining('Import'),
  });
});

test('its notices give the licences of what is bundled', () => {
  const notices = textOf('dist/THIRD-PARTY-NOTICES.txt');
  for (const name of ['three', 'ml-svm', 'graphology', '@vscode/webview-ui-toolkit'])
    expect(notices).toContain(`\n${name} `);
});

test('the types that it compiles against are those of the oldest VS Code and Node that it claims', () => {
  const installed = (name: string) =>
    JSON.parse(readFileSync(`node_modules/@types/${name}/package.json`, 'utf8')).version;
  const minor = (version: string) => /\d+\.\d+/.exec(version)![0];
  expect(minor(installed('vscode'))).toBe(minor(manifest.engines.vscode));
  expect(minor(installed('node'))).toBe(minor(manifest.engines.node));
});

test('every dependency is used', () => {
  const sources = ['src', 'webview', 'test', '.ci']
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file}`))
    .filter((file) => /\.(tsx?|mjs|css)$/.test(file));
  const code = [...sources, 'eslint.config.js'].map((file) => readFileSync(file, 'utf8')).join('\n');
  const names = Object.keys({ ...manifest.dependencies, ...manifest.devDependencies });
  const packages = names.filter((name) => !name.startsWith('@types/') && !name.endsWith('-types'));
  const isUsed = (name) =>
    new RegExp(`(from |import ?\\(?|runTool\\(|require\\()'${name}['/]|@vitest-environment ${name}`).test(code);
  expect(packages.filter((name) => !isUsed(name))).toEqual([]);
});
