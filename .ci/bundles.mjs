import { build } from 'esbuild';

// jsonc-parser's `main` is a UMD file whose requires a bundler cannot follow.
const forNode = { platform: 'node', target: 'node20', mainFields: ['module', 'main'] };

export const ES_MODULES = {
  ...forNode,
  format: 'esm',
  splitting: true,
  // Bundled CommonJS packages still require Node's own modules.
  banner: {
    js: "import{createRequire as __requireFrom}from'node:module';const require=__requireFrom(import.meta.url);",
  },
};
export const COMMON_JS = { ...forNode, format: 'cjs', external: ['vscode'], outExtension: { '.js': '.cjs' } };
export const BROWSER = {
  platform: 'browser',
  format: 'iife',
  target: 'chrome130',
};

export const bundle = (entryPoints, options) =>
  build({
    entryPoints,
    bundle: true,
    outdir: 'dist',
    logLevel: 'warning',
    ...options,
  });
