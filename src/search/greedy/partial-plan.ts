import type { Parts, Problem } from '../problem.js';

interface Plot {
  walls: number[];
  /** Spots that must stay in one piece. */
  spots: number[];
  /** As it was when last divided; no wall has cut a piece since. */
  parts?: Parts;
  main: number;
  isFrozen: boolean;
}

/** Edges placed one at a time, so that no two collide and what matters of each region stays in one piece. */
export class Site {
  readonly built: number[] = [];
  /** For each edge, the number of built edges that it collides with. */
  private readonly collisions: Int32Array;
  private readonly plots: Plot[];
  private readonly isWholeTarget: Uint8Array;
  private readonly overSpots = new Set<number>();

  /** A region that `built` already splits takes no further edge. */
  constructor(
    private readonly problem: Problem,
    built: number[] = [],
  ) {
    const { regionCount, edges, home, targets, ground } = problem;
    this.collisions = new Int32Array(edges.length);
    this.isWholeTarget = new Uint8Array(regionCount);
    this.plots = Array.from({ length: regionCount }, () => ({ walls: [], spots: [], main: 0, isFrozen: false }));
    for (const { region, spot } of home.spot === undefined ? targets : [home, ...targets]) {
      if (spot === undefined) this.isWholeTarget[region] = 1;
      else {
        this.plots[region].spots.push(spot);
        for (const edge of ground.edgesOver(spot)) this.overSpots.add(edge);
      }
    }
    for (const edge of built) this.record(edge);
    for (const [region, plot] of this.plots.entries()) {
      if (plot.walls.length === 0) continue;
      plot.parts = ground.divide(region, plot.walls);
      plot.main = this.mainPiece(region, plot.parts, plot.spots);
      plot.isFrozen = plot.main < 0;
    }
  }

  collides(edge: number): boolean {
    return this.collisions[edge] > 0;
  }

  wallsOn(region: number): number[] {
    return this.plots[region].walls;
  }

  /** Builds an edge that collides with none, and returns -1; or returns the region that it would split. */
  place(edge: number): number {
    const { edges, ground } = this.problem;
    const { from, to, anchors } = edges[edge];
    const under = ground.regionsUnder(edge);
    const changes: [Plot, Parts, number][] = [];
    for (const region of new Set([from, to, ...under])) {
      const plot = this.plots[region];
      if (plot.isFrozen) return region;
      const anchor = region === from ? anchors[0] : region === to ? anchors[1] : undefined;
      const isWall = under.includes(region);
      const landsOnMain = anchor === undefined || !plot.parts || plot.parts.pieceAt(anchor) === plot.main;
      const isHarmless = !isWall || (!this.overSpots.has(edge) && ground.surelyKeepsWhole(region, plot.walls, edge));
      if (landsOnMain && isHarmless) continue;
      const parts = ground.divide(region, isWall ? withEdge(plot.walls, edge) : plot.walls);
      const main = this.mainPiece(region, parts, anchor === undefined ? plot.spots : [...plot.spots, anchor]);
      if (main < 0) return region;
      changes.push([plot, parts, main]);
    }
    for (const [plot, parts, main] of changes) Object.assign(plot, { parts, main });
    this.record(edge);
    return -1;
  }

  /** Takes back the latest edge. */
  undo(): void {
    const { edges, ground } = this.problem;
    const edge = this.built.pop() as number;
    for (const other of ground.conflictsOf(edge)) this.collisions[other]--;
    const { from, to } = edges[edge];
    for (const region of [from, to]) this.plots[region].spots.pop();
    for (const region of new Set([from, to, ...ground.regionsUnder(edge)])) {
      const plot = this.plots[region];
      plot.walls = plot.walls.filter((wall) => wall !== edge);
      plot.parts = ground.divide(region, plot.walls);
      plot.main = this.mainPiece(region, plot.parts, plot.spots);
    }
  }

  private record(edge: number): void {
    const { edges, ground } = this.problem;
    const { from, to, anchors } = edges[edge];
    this.built.push(edge);
    for (const other of ground.conflictsOf(edge)) this.collisions[other]++;
    for (const region of ground.regionsUnder(edge)) this.plots[region].walls = withEdge(this.plots[region].walls, edge);
    this.plots[from].spots.push(anchors[0]);
    this.plots[to].spots.push(anchors[1]);
  }

  /** The one piece that holds the spots and all else that counts, or -1. */
  private mainPiece(region: number, parts: Parts, spots: number[]): number {
    let main = spots.length ? parts.pieceAt(spots[0]) : -1;
    if (spots.some((spot) => main < 0 || parts.pieceAt(spot) !== main)) return -1;
    if (!this.isWholeTarget[region]) return Math.max(0, main);
    for (let piece = 0; piece < parts.pieceCount; piece++) {
      if (piece === main || !parts.standsAlone(piece)) continue;
      if (main >= 0) return -1;
      main = piece;
    }
    return parts.pieceCount === 0 ? -1 : Math.max(0, main);
  }
}

function withEdge(walls: number[], edge: number): number[] {
  const after = walls.findIndex((wall) => wall > edge);
  return walls.toSpliced(after < 0 ? walls.length : after, 0, edge);
}
