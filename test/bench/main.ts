// `npm run bench` runs every part; `npm run bench -- search scale` runs those named.
import { cpus, totalmem } from 'node:os';

const PARTS = {
  search: () => import('./search.js'),
  scale: () => import('./search-scale.js'),
  import: () => import('./import.js'),
  editor: () => import('./editor.js'),
  activation: () => import('./activation.js'),
  tidy: () => import('./tidy.js'),
  export: () => import('./export.js'),
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}

console.log(
  `${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}`,
);
for (const name of names) {
  console.log(`\n## ${name}`);
  await (await PARTS[name]()).run();
}
