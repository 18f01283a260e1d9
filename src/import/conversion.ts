import type { Model } from './names/region-names.js';
import type { Settings } from './options.js';
import type { HeightField } from './raster/height-field.js';

/** A scene turned into heights, with how that was done. */
export interface Conversion {
  field: HeightField;
  /** Every setting that had an effect, given or not. */
  settings: Settings;
  /** Three rows that take the file's (x, y, z, 1), or a grid's (column, row, value, 1), to the map's x, y and height. */
  transform: number[][];
  /** Whether it was measured, so that its undersides are no more exact than a centimetre. */
  isScan: boolean;
  /** Whether there are likely to be many small surfaces that nobody means to reach. */
  cluttered: boolean;
  /** Set for a mesh whose objects have names. */
  model?: Model;
  /** What was guessed and done, in sentences. */
  notes: string[];
}

/** Hears the name of each stage as it begins. */
export type OnStage = (stage: string) => void;
