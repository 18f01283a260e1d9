/** Lengths within this share of a cell count as equal. */
export const TOLERANCE = 1e-4;

/** The same for the numbers in a plan, which may have been rounded. */
export const PLAN_TOLERANCE = 10 * TOLERANCE;
