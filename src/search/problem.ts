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

/** Unless one of the buriers is built, the spot stays, and the piece that holds it stands alone. */
export interface Refuge {
  spot: number;
  buriers: number[];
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
  /**
   * For a large region: a quicker way to divide it by some of `walls`, that sees only the ground near these pieces.
   * It gives -1 for a spot whose piece reaches out of sight.
   */
  vicinity(pieces: number[], walls: number[]): ((walls: number[]) => Pick<Parts, 'pieceAt'>) | undefined;
  /** For a piece that stands alone: a spot in it, chosen so that few of the edges that `mayBeBuilt` are buriers. */
  refuge(piece: number, mayBeBuilt: (edge: number) => boolean): Refuge;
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

/** The spot where an edge lands on one of its two regions. */
export const anchorOn = ({ from, anchors }: Edge, region: number): number => anchors[from === region ? 0 : 1];

export const blocksOf = ({ edges }: Problem, built: number[]): number =>
  built.reduce((sum, edge) => sum + edges[edge].blocks, 0);

export const isWholeHome = ({ home }: Problem, target: Target): boolean =>
  target.region === home.region && target.spot === undefined;
