// The search knows no geometry. A spot is a place on a region, and means something only to the Ground.

export interface Edge {
  from: number;
  to: number;
  blocks: number;
  /** The spots on `from` and `to` where it lands. */
  anchors: [number, number];
}

/** With a spot: that spot must be linked to home. Without: every piece of the region that counts. */
export interface Target {
  region: number;
  spot?: number;
  /** A whole number above 0. A partial plan reaches as much weight as it can. */
  weight: number;
}

/** What is left of one region when some edges, its walls, are built. */
export interface Parts {
  readonly pieceCount: number;
  /** -1 where a wall has removed the spot. */
  pieceAt(spot: number): number;
  spotIn(piece: number): number;
  /** Whether the piece counts even with no edge landing on it. */
  standsAlone(piece: number): boolean;
  /** False only if taking the wall away would leave the piece as it is. */
  borders(piece: number, wall: number): boolean;
  /** For a piece that stands alone, lists of edges: it goes on counting unless one from each list is built. */
  buriers(piece: number): number[][];
}

export interface Ground {
  conflictsOf(edge: number): number[];
  /** The regions from which an edge removes something. */
  regionsUnder(edge: number): number[];
  edgesOver(spot: number): number[];
  /** `walls` are in rising order. */
  divide(region: number, walls: number[]): Parts;
  /** A quick test: true only if one more wall cuts no piece of the region in two. */
  surelyKeepsWhole(region: number, walls: number[], added: number): boolean;
}

export interface Problem {
  regionCount: number;
  edges: Edge[];
  /** Without a spot, its region is a target. A target that is all of this region is always reached. */
  home: { region: number; spot?: number };
  targets: Target[];
  ground: Ground;
}

export const blocksOf = ({ edges }: Problem, built: number[]): number =>
  built.reduce((sum, edge) => sum + edges[edge].blocks, 0);

export const isWholeHome = ({ home }: Problem, target: Target): boolean =>
  target.region === home.region && target.spot === undefined;
