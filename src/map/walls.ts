// The `walls` of a map: for each row, its runs of wall as text, such as "0-3 17".
import { counted, excerpt } from '../base/text.js';
import type { Grid } from '../model/grid.js';
import type { Diagnostic } from './diagnostics.js';
import type { HeightMap, Walls } from './height-map.js';
import type { MapDocument } from './schema.js';

const RUN = /^(\d+)(?:-(\d+))?$/;

export function wallRowsOf({ columns, rows }: Grid, isWall: (cell: number) => boolean): string[] {
  return Array.from({ length: rows }, (_, row) => {
    const runs: string[] = [];
    for (let column = 0; column < columns; column++) {
      if (!isWall(row * columns + column)) continue;
      const first = column;
      while (column + 1 < columns && isWall(row * columns + column + 1)) column++;
      runs.push(first === column ? `${first}` : `${first}-${column}`);
    }
    return runs.join(' ');
  });
}

/** The walls, or the warning that says why they are ignored. A cell that has a height is no wall. */
export function readWalls(written: Required<MapDocument>['walls'], map: HeightMap): Walls | Diagnostic {
  const { columns, rows, heights } = map;
  const ignored = (path: number[], cause: string) => ({
    path: ['walls', 'rows', ...path],
    message: `"walls" is ignored, since ${cause}`,
  });
  if (written.rows.length !== rows)
    return ignored([], `it has ${counted(written.rows.length, 'row')}, and the map ${counted(rows, 'row')}`);
  const cells = new Uint8Array(heights.length);
  for (const [row, runs] of written.rows.entries()) {
    let next = 0;
    for (const run of runs.split(' ').filter(Boolean)) {
      const [, first, last = first] = RUN.exec(run) ?? [];
      if (!(next <= Number(first) && Number(first) <= Number(last) && Number(last) < columns)) {
        const need = `each is a column or a run, such as 3-7, in order from 0 to ${columns - 1}`;
        return ignored([row], `walls.rows[${row}] holds "${excerpt(run)}"; ${need}`);
      }
      next = Number(last) + 1;
      for (let cell = row * columns + Number(first); cell < row * columns + next; cell++)
        cells[cell] = Number(Number.isNaN(heights[cell]));
    }
  }
  return { height: written.height, cells };
}
