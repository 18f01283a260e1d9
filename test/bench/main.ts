// `npm run bench` runs every part; `npm run bench -- search scale` runs those named.
import { execFileSync } from 'node:child_process';
import { cpus, totalmem } from 'node:os';

const PARTS = {
  search: () => import('./search.js'),
  crowded: async () => ({ run: (await import('./search.js')).runCrowded }),
  lattice: () => import('./lattice.js'),
  'lattice-scale': () => import('./lattice-scale.js'),
  stock: () => import('./stock.js'),
  beneath: () => import('./beneath.js'),
  release: () => import('./release.js'),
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

function printPace() {
  const cells = new Int32Array(4096);
  const times = Array.from({ length: 15 }, () => {
    const began = performance.now();
    for (let i = 0; i < 2e7; i++) cells[i & 4095] += i;
    return Math.round(performance.now() - began);
  }).sort((a, b) => a - b);
  console.log(`\nPace loop: median ${times[7]} ms, from ${times[0]} to ${times[14]}`);
}

/**
 * A shared machine changes speed. The same small loop, timed around each part, shows by how much.
 * It has a process of its own, so that every call is compiled alike.
 */
const measurePace = () => execFileSync(process.execPath, ['-e', `(${printPace})()`], { stdio: 'inherit' });

console.log(
  `${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}`,
);
measurePace();
for (const name of names) {
  console.log(`\n## ${name}`);
  await (await PARTS[name]()).run();
  measurePace();
}
