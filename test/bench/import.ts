// Times the built command line from start to exit, and reads its peak memory.
import { spawnSync } from 'node:child_process';
import { appendFileSync, existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FOLDER, publicFiles, SCALES } from '../shared/import-options.js';
import { OVERSIZED } from '../unit/import/oversized.js';
import { moved, ROOM, scan, table, tiltedAboutX } from '../unit/import/scenes.js';
import * as write from '../unit/import/writers.js';
import { REPORT_PEAK } from './peak.js';

const POINTS = 5_000_000;
/** A refusal must fit in this heap and time. */
const CAPS = { node: ['--max-old-space-size=128'], timeout: 5000 };

function measure(folder, path, options = {}, caps = { node: [], timeout: 120_000 }) {
  const flags = Object.entries(options).map(
    ([key, value]) => `--${key.replace(/[A-Z]/, '-$&').toLowerCase()}=${value}`,
  );
  const args = ['import', path, '-o', join(folder, 'out.heightmap.json'), '--force', ...flags];
  const began = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [...caps.node, '--import', REPORT_PEAK, 'dist/cli.js', ...args],
    { encoding: 'utf8', timeout: caps.timeout },
  );
  const seconds = (performance.now() - began) / 1000;
  const result = status === 0 ? /\d+ × \d+ cells/.exec(stdout)[0] : status === 2 ? 'refused' : 'FAILED';
  return { seconds, megabytes: Number(/peak (\d+)/.exec(stderr)?.[1]) / 1024, result };
}

const row = (name, { seconds, megabytes, result }) =>
  console.log(`| ${name} | ${seconds.toFixed(2)} | ${Math.round(megabytes)} | ${result} |`);

/** A tilted 12 m × 9 m room with a table, written in parts so that the benchmark itself stays small. */
function writeLargeCloud(path, header, encode) {
  const room = moved([...ROOM, ...table(2.8, 3.6, 3.6, 4.4)], ([x, y, z]) => tiltedAboutX(10)([3 * x, 3 * y, z]));
  writeFileSync(path, header);
  for (let left = POINTS, seed = 1; left > 0; seed++) {
    const points = scan(room, { spacing: 0.05, seed }).slice(0, left);
    appendFileSync(path, encode(points));
    left -= points.length;
  }
}

const asText = (points) => write.rowsText(points.map((point) => point.map((part) => part.toFixed(4))));
const LARGE_CLOUDS = {
  'binary PCD': [
    'a.pcd',
    write.pcdHeader(POINTS, 'binary'),
    (points) => write.floats(points.map((point) => [0, ...point])),
  ],
  'binary PLY': [
    'a.ply',
    write.ply([], [], 'binary_little_endian').toString().replace('vertex 0', `vertex ${POINTS}`),
    write.floats,
  ],
  'XYZ text': ['a.xyz', '', asText],
};

export async function run(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'rampwright-bench-'));
  console.log('| Import | Seconds | Peak MB | Result |\n|---|--:|--:|---|');
  try {
    for (const name of existsSync(FOLDER) ? publicFiles() : [])
      row(name, measure(folder, join(FOLDER, name), SCALES[name]));
    for (const [format, [name, header, encode]] of Object.entries(LARGE_CLOUDS)) {
      writeLargeCloud(join(folder, name), header, encode);
      row(`5 million points, ${format}`, measure(folder, join(folder, name)));
    }
    const side = 4000;
    writeFileSync(
      join(folder, 'a.pgm'),
      write.join(
        `P5 ${side} ${side} 255\n`,
        new Uint8Array(side * side).map((_, i) => (i % side) >> 4),
      ),
    );
    row('16 million pixels, PGM', measure(folder, join(folder, 'a.pgm'), { cellSize: '2cm', heightRange: '0:1m' }));

    const refusals = Object.entries(OVERSIZED).map(([name, [make]]) => {
      writeFileSync(join(folder, name), make());
      return measure(folder, join(folder, name), {}, CAPS);
    });
    const worst = (key) => Math.max(...refusals.map((refusal) => refusal[key]));
    const result = `${refusals.filter((refusal) => refusal.result === 'refused').length} refused`;
    row(`Worst of ${refusals.length} files past a limit, in a 128 MB heap`, {
      seconds: worst('seconds'),
      megabytes: worst('megabytes'),
      result,
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
