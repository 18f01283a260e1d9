import { RampwrightError } from '../base/errors.js';
import { grouped } from '../base/text.js';
import { MAP_LIMITS } from '../map/limits.js';

/** Of a file, and again of what it holds once decompressed. */
export const MAX_BYTES = 2 ** 30;

/** VS Code does not hand larger text documents to extensions. */
export const MAX_EDITOR_BYTES = 50 * 2 ** 20;

const LIMITS = {
  points: 25_000_000,
  triangles: 10_000_000,
  cells: MAP_LIMITS.cells,
  'decompressed bytes': MAX_BYTES,
  'values in a line': 1_000_000,
  'corners in a face': 10_000,
  /** Cells that drawing a mesh visits. */
  'cells under its triangles': 2_000_000_000,
};

/** Call it with what a file declares, before taking the memory for it. */
export function checkLimit(what: keyof typeof LIMITS, count: number): void {
  if (count <= LIMITS[what]) return;
  throw new RampwrightError(`it has more ${what} than the limit of ${grouped(LIMITS[what])}`);
}
