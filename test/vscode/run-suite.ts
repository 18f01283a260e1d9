import { runInExtensionHost } from './extension-host.js';

process.exitCode = (await runInExtensionHost('dist/test/suite.cjs')) ? 0 : 1;
