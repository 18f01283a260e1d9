export { ensureChromium } from './install.js';
export { exampleText, launchVSCode, PATIENCE_MS, SOFTWARE_WEBGL, type LaunchOptions, type VSCode } from './launch.js';
export * from './workbench.js';
