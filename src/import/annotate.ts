// What an import says of a map's regions: which of them need not be reached, and what they are called.
import { counted } from '../base/text.js';
import { finish } from '../base/work.js';
import { MapError } from '../map/diagnostics.js';
import type { HeightMap } from '../map/height-map.js';
import type { Label, MapDocument } from '../map/schema.js';
import type { Point } from '../model/grid.js';
import { LATEST_MAP_VERSION, withDefaults } from '../model/settings.js';
import { patchCentre } from '../terrain/patches.js';
import { analyseTerrain, type Region, type Terrain } from '../terrain/terrain.js';
import type { Conversion } from './conversion.js';
import { findUnmeant } from './goal/skip.js';
import { writtenGrids } from './layers.js';
import { nameRegions } from './names/region-names.js';

export interface Annotations {
  skip?: Point[];
  labels?: Label[];
  /** 1 for each cell of a region that is skipped. */
  skippedCells?: Uint8Array;
  notes: string[];
}

type Head = Pick<MapDocument, 'cellSize' | 'robot' | 'blocks' | 'goal'> & { origin: Point };

/** The map as it will be read, so that the regions are those that the solver finds. */
function mapOf(conversion: Conversion, { cellSize, origin, robot, blocks, goal }: Head): HeightMap {
  const format = { unit: 'cm', version: LATEST_MAP_VERSION } as const;
  const { columns, rows } = conversion.field;
  return {
    ...format,
    ...writtenGrids(conversion),
    columns,
    rows,
    cellSize,
    origin,
    robot: withDefaults('robot', format, robot),
    blocks: withDefaults('blocks', format, blocks),
    goal: withDefaults('goal', format, goal),
    labels: [],
    shapes: [],
    keepClear: [],
    built: [],
    warnings: [],
  };
}

/** Undefined for a map with too many regions, which solving it will explain. */
function terrainOf(map: HeightMap): Terrain | undefined {
  try {
    return finish(analyseTerrain(map));
  } catch (error) {
    if (error instanceof MapError) return undefined;
    throw error;
  }
}

export function annotate(conversion: Conversion, head: Head): Annotations {
  const terrain = terrainOf(mapOf(conversion, head));
  if (!terrain) return { notes: [] };
  const pointOn = ({ patch }: Region) =>
    patchCentre(terrain, patch).map((length) => Number(length.toFixed(head.cellSize < 1 ? 3 : 1))) as Point;
  const { regions: skipped, notes } = findUnmeant(terrain, conversion.settings.ceiling!);
  const named = conversion.model ? nameRegions(terrain, conversion.model) : [];
  const annotations: Annotations = { notes };
  if (skipped.length > 0) {
    const ids = new Set(skipped.map(({ id }) => id));
    annotations.skip = skipped.map(pointOn);
    annotations.skippedCells = new Uint8Array(terrain.cellRegion.map((id) => Number(ids.has(id))));
  }
  if (named.length > 0) {
    annotations.labels = named.map(({ region, name }) => ({ name, point: pointOn(region) }));
    notes.push(`Named ${counted(named.length, 'surface')} after the objects in the model.`);
  }
  return annotations;
}
