/** Why a set of candidates is no plan. `structures` are indices of candidates. */
export type Conflict =
  { kind: 'collision'; structures: [number, number] } | { kind: 'split'; region: number; structures: number[] };

/** One step of a search, for people to look at. */
export interface Branch {
  depth: number;
  /** The candidates that were tried together. */
  tree: number[];
  /** The fewest blocks that a plan in this branch can take; Infinity at a dead end. */
  bound: number;
  /** The blocks of the best plan when the branch ended, if there was one. */
  best?: number;
  /** A `partial plan` can stand, but misses a part of the goal. */
  outcome: 'conflict' | 'plan' | 'partial plan' | 'pruned' | 'dead end';
  conflict?: Conflict;
  /** For a partial plan: the number of targets that it misses. */
  missed?: number;
}

const MAX_BRANCHES = 500;
const MAX_RECORDED_CANDIDATES = 50_000;

/** Keeps the first branches of a search. Nothing is built for a branch that is not kept. */
export class Trace {
  readonly branches: Branch[] = [];
  private recordedCandidates = 0;

  record(describe: () => Branch): void {
    if (this.branches.length >= MAX_BRANCHES || this.recordedCandidates >= MAX_RECORDED_CANDIDATES) return;
    const branch = describe();
    this.recordedCandidates += branch.tree.length;
    this.branches.push(branch);
  }
}
