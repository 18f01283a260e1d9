/** What a map may hold. Each is checked before the memory for it is taken. */
export const MAP_LIMITS = {
  cells: 16_000_000,
  fileBytes: 256 * 2 ** 20,
  shapes: 20_000,
  /** Cells in the bounding boxes of all shapes together, and likewise of all zones. */
  paintedCells: 400_000_000,
  /** JSON values outside `heights` and `overhangs`. */
  values: 500_000,
  nesting: 32,
  reachPoints: 256,
  skipPoints: 10_000,
  labels: 10_000,
  builtStructures: 2000,
  regions: 250_000,
  /** Every length of the robot and the blocks, in cells. */
  lengthInCells: 128,
  /** Pieces in one column. Higher structures are not candidates. */
  columnPieces: 256,
  /** Any height or coordinate, in the map's unit. */
  magnitude: 1e10,
} as const;
