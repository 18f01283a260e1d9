import { RampwrightError } from '../base/errors.js';
import type { Grid } from '../model/grid.js';
import type { Blocks, Goal, MapVersion, Robot } from '../model/settings.js';
import type { Placed } from '../model/structure.js';
import type { Unit } from '../model/units.js';
import type { Diagnostic } from './diagnostics.js';
import type { Expectation, Label, Shape, Zone } from './schema.js';

/** The space beneath the cells' tops: one value a cell in each, and NaN where it is solid. */
export interface Overhangs {
  floor: Float64Array;
  underside: Float64Array;
}

/** Tells walls from ground that was not seen. Both are unknown to the robot. */
export interface Walls {
  /** How high they are known to be. */
  height: number;
  /** 1 for each cell that is a wall. Its height is NaN. */
  cells: Uint8Array;
}

/** A checked map with its shapes painted and every default filled in. Lengths are in `unit`. */
export interface HeightMap extends Grid {
  version: MapVersion;
  name?: string;
  unit: Unit;
  /** One height a cell; NaN is unknown. */
  heights: Float64Array;
  /** Absent when the map has none. */
  overhangs?: Overhangs;
  /** Absent when the map does not say. */
  walls?: Walls;
  labels: Label[];
  shapes: Shape[];
  keepClear: Zone[];
  /** As they are written: some may no longer fit. */
  built: Placed[];
  robot: Robot;
  blocks: Blocks;
  goal: Goal;
  expect?: Expectation;
  /** The name of the file that it was imported from. */
  sourceName?: string;
  /** What looks like a mistake, but does not stop the map from being solved. */
  warnings: Diagnostic[];
}

/** A map before any memory is taken for its heights. */
export type MapOutline = Omit<HeightMap, 'heights' | 'overhangs' | 'walls' | 'warnings'>;

/** Guards against a caller who passes JSON, or a file's name, where a parsed map belongs. */
export function checkMap(map: HeightMap, caller: string): void {
  if (!ArrayBuffer.isView(map?.heights)) throw new RampwrightError(`${caller} takes a map that parseMap returned`);
}
