import type { Literal } from './literal.js';

export class Clause {
  /** The conflict in which it was last of use. */
  usedAt = 0;
  isDeleted = false;

  /** The first two literals are watched. */
  constructor(
    readonly literals: Literal[],
    /** For a learned clause: the number of decision levels that it spans. */
    readonly glue = 0,
  ) {}
}

/** Once `threshold` of the literals hold, so does `output`. */
export class Counter {
  count = 0;

  constructor(
    readonly literals: Literal[],
    readonly threshold: number,
    readonly output: Literal,
  ) {}
}

/** The assignment, as implicit clauses see it. */
export interface Assignment {
  /** For each literal: 1 when it holds, -1 when its negation does, else 0. */
  readonly values: Int8Array;
  /** Makes the conclusion hold. False when it is already false. */
  imply(conclusion: Literal, reason: Literal | typeof IMPLICIT): boolean;
}

/** Clauses too many to store, which the caller works out as literals come to hold. */
export interface ImplicitClauses {
  /** They hold no variable but the first this many. */
  readonly variableCount: number;
  /** Implies all that follows from a literal that now holds. Returns a clause that is all false, if it meets one. */
  propagate(literal: Literal, assignment: Assignment): Literal[] | undefined;
  /** The clause that forced a variable whose reason was IMPLICIT. */
  explain(variable: number): Literal[];
}

/** The reason for a literal that an implicit clause of more than two literals forced. */
export const IMPLICIT = -1;

/** Why a literal holds. A literal is the one that implied it, and null marks a decision or a fact. */
export type Reason = Clause | Counter | Literal | typeof IMPLICIT | null;
