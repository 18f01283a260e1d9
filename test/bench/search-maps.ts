import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { randomBoard } from '../../src/map/generate.js';
import { dice } from '../support/maps.js';

export const seeded = (count, make, first = 0) =>
  Array.from({ length: count }, (_, i) => ({ name: `seed ${first + i}`, text: JSON.stringify(make(first + i)) }));

export const mapsIn = (folder) =>
  (existsSync(folder) ? readdirSync(folder) : [])
    .filter((file) => file.endsWith('.heightmap.json'))
    .map((file) => ({ name: file.split('.')[0], text: readFileSync(`${folder}/${file}`, 'utf8') }));

/** 5 to 8 squares a side, each 3 or 4 blocks wide, up to 3 to 6 blocks high. */
export function crowdedBoard(seed) {
  const { between } = dice(seed);
  return randomBoard(between(0, 2 ** 30), {
    squares: between(5, 8),
    side: 8 * between(3, 4),
    maxHeight: 8 * between(3, 6),
  });
}

/** Boxes and drums at any angle, thrown down at random, so that some overlap; or set `apart` in rows. */
export function warehouse(seed, cells, objects, apart = false) {
  const { between } = dice(seed);
  const inRow = Math.ceil(Math.sqrt(objects));
  const inSlot = (slot) => Math.round(((slot + 0.5) * 2 * cells) / inRow) + between(-4, 4);
  const placeOf = (i) =>
    apart ? [inSlot(i % inRow), inSlot(Math.floor(i / inRow))] : [between(0, 2 * cells), between(0, 2 * cells)];
  const shapes = Array.from({ length: objects }, (_, i) => {
    const common = { center: placeOf(i), height: between(8, 48) };
    return i % 4 === 3
      ? { type: 'cylinder', ...common, radius: between(15, 40) }
      : { type: 'box', ...common, size: [between(30, 100), between(30, 100)], angle: between(0, 3599) / 10 };
  });
  return { cellSize: 2, size: [cells, cells], shapes };
}

/** Every cell at its own height. */
export function noise(seed, cells, highest) {
  const { between } = dice(seed);
  return {
    cellSize: 2,
    heights: Array.from({ length: cells }, () => Array.from({ length: cells }, () => between(0, highest))),
  };
}

/** Each cell is a region. */
export const chequer = (columns, rows = columns) => ({
  cellSize: 8,
  heights: Array.from({ length: rows }, (_, y) => Array.from({ length: columns }, (_, x) => 8 * ((x + y) % 2))),
});
