// Variable v has the literal 2v, and its negation 2v + 1.
export const not = (literal: number): number => literal ^ 1;

export class Clause {
  /** The conflict in which it was last of use. */
  usedAt = 0;
  isDeleted = false;

  /** The first two literals are watched. */
  constructor(
    readonly literals: number[],
    readonly glue = 0,
  ) {}
}

/** Once `threshold` of the literals hold, so does `output`. */
export class Counter {
  count = 0;

  constructor(
    readonly literals: number[],
    readonly threshold: number,
    readonly output: number,
  ) {}
}

/**
 * The first variables come in threes: choice c is variable 3c, and it holds when exactly one of its two ways does,
 * the next two variables. These rules are by far the most numerous, so they are worked out and not stored.
 */
export interface Choices {
  count: number;
  /** The choices that cannot hold together with this one. */
  excludedBy(choice: number): number[];
}

export const choiceLiteral = (choice: number): number => 6 * choice;
export const wayLiteral = (choice: number, way: 0 | 1): number => 6 * choice + 2 + 2 * way;

/** Stands for the clause "a choice needs one of its ways". */
export const WAYS = -1;

/** Why a literal holds: WAYS, or else a number is the literal that implied it. Null marks a decision or a fact. */
export type Reason = Clause | Counter | number | null;
