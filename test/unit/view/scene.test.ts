import { expect, test } from 'vitest';
import { groundOfMap } from './support.js';

test.each([
  [16, 8],
  [43, 3],
  [256, 128],
  [331, 99],
])('a scene keeps the number of every region of a %i × %i chessboard', (columns, rows) => {
  const heights = Array.from({ length: rows }, (_, y) => Array.from({ length: columns }, (_, x) => 20 * ((x + y) % 2)));
  const { regions } = groundOfMap({ cellSize: 8, heights });
  expect([...regions].sort((a, b) => a - b)).toEqual([...Array(columns * rows).keys()]);
});
