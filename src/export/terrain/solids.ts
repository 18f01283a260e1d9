// The room as solids: the ground, the slabs that hang over it, and the walls.
import type { HeightMap } from '../../map/height-map.js';
import type { Subject } from '../formats.js';
import { type Visitor, visitGroundFaces } from './faces.js';
import { Relief } from './relief.js';
import { type Slabs, visitSlabFaces } from './slabs.js';

/** As STL this many come to 50 MB. */
const MAX_FACES = 500_000;
/** In cells. A scan may see a table's top and underside at one height, and a solid needs some thickness. */
const THINNEST = 0.1;

export interface Solids {
  /** Under a slab it is the floor. */
  ground: Relief;
  slabs?: Slabs;
  walls?: Slabs;
}

/** Heights by the map's cells; NaN where there is no such solid. */
interface Span {
  tops: Float64Array;
  bottoms: Float64Array;
}

const emptySpan = (cells: number): Span => ({
  tops: new Float64Array(cells).fill(NaN),
  bottoms: new Float64Array(cells).fill(NaN),
});

function splitOverhangs({ heights, overhangs, walls, cellSize }: HeightMap): { ground: Float64Array; slabs?: Span } {
  if (!overhangs) return { ground: heights };
  const [ground, slabs] = [heights.slice(), emptySpan(heights.length)];
  for (let cell = 0; cell < heights.length; cell++) {
    const underside = overhangs.underside[cell];
    if (Number.isNaN(underside)) continue;
    // Where the top is unknown, the underside is still in a robot's way.
    const known = walls?.cells[cell] ? Math.max(walls.height, underside + cellSize) : heights[cell];
    const top = Number.isNaN(known) ? underside + cellSize : known;
    const bottom = Math.min(underside, top - THINNEST * cellSize);
    if (!(bottom > overhangs.floor[cell])) continue;
    ground[cell] = overhangs.floor[cell];
    slabs.tops[cell] = top;
    slabs.bottoms[cell] = bottom;
  }
  return { ground, slabs };
}

/** Takes the walls that have room beneath out of `slabs`. The others stand on `base`. */
function splitWalls({ walls, cellSize }: HeightMap, base: number, slabs?: Span): Span | undefined {
  if (!walls) return undefined;
  const span = emptySpan(walls.cells.length);
  for (let cell = 0; cell < walls.cells.length; cell++) {
    if (!walls.cells[cell]) continue;
    const hangs = slabs && !Number.isNaN(slabs.tops[cell]);
    span.tops[cell] = hangs ? slabs.tops[cell] : Math.max(walls.height, base + cellSize);
    span.bottoms[cell] = hangs ? slabs.bottoms[cell] : base;
    if (hangs) slabs.tops[cell] = slabs.bottoms[cell] = NaN;
  }
  return span;
}

/** The finest solids that need about `maxFaces` at most. */
export function solidsOf(subject: Subject, maxFaces = MAX_FACES): Solids {
  const { map } = subject.terrain;
  const split = splitOverhangs(map);
  const finest = new Relief(subject, 1, split.ground);
  const wallSpan = splitWalls(map, finest.base, split.slabs);
  for (let stride = 1; ;) {
    const ground = stride === 1 ? finest : new Relief(subject, stride, split.ground);
    const [slabs, walls] = [split.slabs, wallSpan].map(
      (span): Slabs | undefined =>
        span && {
          top: new Relief(subject, stride, span.tops),
          bottom: new Relief(subject, stride, span.bottoms),
          thinnest: THINNEST * map.cellSize,
        },
    );
    const reliefs = [ground, slabs?.top, slabs?.bottom, walls?.top];
    const excess = reliefs.reduce((sum, relief) => sum + (relief?.detail ?? 0), 0) / maxFaces;
    if (excess <= 1) return { ground, slabs, walls };
    stride = Math.max(stride + 1, Math.floor(stride * Math.sqrt(excess)));
  }
}

/** The ground and the slabs, each closed. x and y are from the map's origin. */
export function visitTerrainFaces({ ground, slabs }: Solids, visit: Visitor): void {
  visitGroundFaces(ground, visit);
  if (slabs) visitSlabFaces(slabs, visit);
}

export function visitWallFaces({ walls }: Solids, visit: Visitor): void {
  if (walls) visitSlabFaces(walls, (face) => visit(face, 'roomWall'));
}

export function visitAllFaces(solids: Solids, visit: Visitor): void {
  visitTerrainFaces(solids, visit);
  visitWallFaces(solids, visit);
}
