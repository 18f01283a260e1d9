import { DisjointSets } from '../../base/disjoint-sets.js';
import type { HeightMap } from '../../map/height-map.js';
import type { Region, Terrain } from '../../terrain/terrain.js';
import { eachGroup, eachNeighbour } from '../raster/height-field.js';
import { FLOOR_BAND } from './ledges.js';
import type { Outline } from './outlines.js';

/** A top that is at least this wide may be a seat, a desk or a shelf. Ground that is narrower is a slot. */
const FURNITURE = 24;
/** A space with less ground than this is a cupboard, a cubicle or a shaft. */
const SMALLEST_ROOM = 20_000;

/** Floor that only unseen ground parts from home is a scrap if it has less than this share of home's area. */
const SCRAP = 0.1;

/** Known ground that no wall and no unseen ground divides. No structure leads out of it. */
interface Space {
  regions: Region[];
  /** The cell edges round it, and those of them along a wall and along the rim of the map. */
  edges: number;
  alongWall: number;
  alongRim: number;
}

/** 1 for each known cell, but for those in a chink too narrow for the robot, as round a closed door. */
function openCells({ columns, heights, cellSize, robot }: HeightMap): Uint8Array {
  const square = 2 * cellSize < robot.width ? [0, 1, columns, columns + 1] : [0];
  const open = new Uint8Array(heights.length);
  const lastColumn = square.length > 1 ? columns - 2 : columns - 1;
  for (let cell = 0; cell < heights.length; cell++) {
    let sum = 0;
    for (const offset of square) sum += heights[cell + offset];
    if (cell % columns <= lastColumn && !Number.isNaN(sum)) for (const offset of square) open[cell + offset] = 1;
  }
  return open;
}

function findSpaces({ map, cellRegion, regions }: Terrain): Space[] {
  const { heights, walls } = map;
  const parts: Space[] = [];
  const joined = new DisjointSets();
  const partOf = new Int32Array(regions.length).fill(-1);
  const open = openCells(map);
  const isOpen = (cell: number) => open[cell] === 1;
  eachGroup(map, isOpen, (cells) => {
    const part: Space = { regions: [], edges: 0, alongWall: 0, alongRim: 0 };
    const index = joined.add();
    parts.push(part);
    for (const cell of cells) {
      const region = cellRegion[cell];
      // A region that runs beneath something can lie in several parts.
      if (region >= 0 && partOf[region] < 0) partOf[region] = index;
      else if (region >= 0 && partOf[region] !== index) joined.join(partOf[region], index);
      let inside = 0;
      eachNeighbour(map, cell, (next) => {
        inside++;
        if (!Number.isNaN(heights[next])) return;
        part.edges++;
        part.alongWall += walls?.cells[next] ?? 0;
      });
      part.edges += 4 - inside;
      part.alongRim += 4 - inside;
    }
  });
  parts.forEach((part, index) => {
    const whole = parts[joined.find(index)];
    if (whole !== part) for (const key of ['edges', 'alongWall', 'alongRim'] as const) whole[key] += part[key];
  });
  for (const region of regions) if (partOf[region.id] >= 0) parts[joined.find(partOf[region.id])].regions.push(region);
  return parts.filter((part) => part.regions.length > 0);
}

const isGround = ({ height }: Region) => Math.abs(height) <= FLOOR_BAND;
const areaOf = (regions: Region[]) => regions.reduce((sum, { area }) => sum + area, 0);

/**
 * Ground that walls or unseen ground shut off from home, and slots deep between other things. Furniture that is shut
 * off is no pocket, nor is the room that it stands in: a person would want to hear that a door is closed.
 */
export function findPockets(terrain: Terrain, outlines: Map<number, Outline>, home: Region): Set<number> {
  const isFurniture = (region: Region) => !isGround(region) && (outlines.get(region.id)?.width ?? 0) >= FURNITURE;
  const liesAllRound = ({ alongRim }: Space) => alongRim >= terrain.map.columns + terrain.map.rows;
  const spaces = terrain.map.heights.includes(NaN) ? findSpaces(terrain) : [];
  const atHome = spaces.find(({ regions }) => regions.includes(home))!;

  const pocketsIn = (space: Space): Region[] => {
    const { regions, edges, alongWall } = space;
    const ground = regions.filter(isGround);
    const lesser = regions.filter((region) => !isFurniture(region));
    const isBehindWalls = alongWall >= 0.5 * (edges - space.alongRim) && alongWall > 0;
    if (isBehindWalls && liesAllRound(space) && !liesAllRound(atHome)) return lesser;
    // Where the largest ground lies all round the walls, what they enclose is the room.
    if (areaOf(ground) >= SMALLEST_ROOM && (liesAllRound(atHome) || regions.some(isFurniture))) return [];
    if (isBehindWalls) return alongWall >= 0.8 * edges && areaOf(regions) < SMALLEST_ROOM ? regions : lesser;
    // A scan's shadows also part the treads of stairs, and cut a desk into strips.
    return ground.filter(({ area }) => area < SCRAP * home.area);
  };
  const pockets = spaces.filter((space) => space !== atHome).flatMap(pocketsIn);
  const slots = [...outlines].filter(([, { width, edges, sunken }]) => width < FURNITURE && sunken >= 0.9 * edges);
  const ids = [...pockets.map(({ id }) => id), ...slots.map(([id]) => id)];
  return new Set(ids.filter((id) => outlines.has(id)));
}
