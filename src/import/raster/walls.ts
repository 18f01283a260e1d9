import { eachGroup, eachNeighbour, type HeightField, WALL } from './height-field.js';

/** Unseen ground between two faces that are no further apart than this is the inside of a wall. */
const THICKEST_WALL = 40;
/** So is unseen ground of up to this area that has walls all round it, as in a pillar or a wardrobe. */
const LARGEST_CORE = 15_000;
/** In a scan, what crosses the cut in less than this length is a cable, a leaf or a stray return. */
const SHORTEST_WALL = 20;

function fillBetweenFaces({ columns, rows, cellSize, heights }: HeightField): void {
  const faces = heights.slice();
  const fillLine = (first: number, length: number, step: number) => {
    for (let i = 0, face = -Infinity; i < length; i++) {
      const height = faces[first + i * step];
      if (Number.isNaN(height)) continue;
      if (height === WALL && (i - face - 1) * cellSize <= THICKEST_WALL)
        for (let between = face + 1; between < i; between++) heights[first + between * step] = WALL;
      face = height === WALL ? i : -Infinity;
    }
  };
  for (let row = 0; row < rows; row++) fillLine(row * columns, columns, 1);
  for (let column = 0; column < columns; column++) fillLine(column, rows, columns);
}

function fillCores(field: HeightField): void {
  const { heights, cellSize } = field;
  eachGroup(
    field,
    (cell) => Number.isNaN(heights[cell]),
    (cells) => {
      if (cells.length * cellSize ** 2 > LARGEST_CORE) return;
      let [walled, inner] = [0, 0];
      for (const cell of cells) {
        eachNeighbour(field, cell, (next) => {
          walled += Number(heights[next] === WALL);
          inner += Number(Number.isNaN(heights[next]));
        });
      }
      if (walled >= 0.9 * (4 * cells.length - inner)) for (const cell of cells) heights[cell] = WALL;
    },
  );
}

function dropSpecks(field: HeightField): void {
  const { columns, cellSize, heights } = field;
  eachGroup(
    field,
    (cell) => heights[cell] === WALL,
    (cells) => {
      if (cells.length * cellSize ** 2 >= SHORTEST_WALL ** 2) return;
      const extent = (places: Int32Array) =>
        places.reduce((a, b) => Math.max(a, b)) - places.reduce((a, b) => Math.min(a, b)) + 1;
      const length = Math.max(extent(cells.map((cell) => cell % columns)), extent(cells.map((cell) => cell / columns)));
      if (length * cellSize < SHORTEST_WALL) for (const cell of cells) heights[cell] = NaN;
    },
    'corners',
  );
}

/** Sorts the null cells into walls and unseen ground as a person would draw them. No cell gains or loses a height. */
export function tidyWalls(field: HeightField, isScan: boolean): void {
  if (!field.heights.includes(WALL)) return;
  fillBetweenFaces(field);
  fillCores(field);
  if (isScan) dropSpecks(field);
}
