declare const isLiteral: unique symbol;

/** A variable or its negation. It is a small whole number, so that it can index an array: 2v, or 2v + 1 if negated. */
export type Literal = number & { readonly [isLiteral]: true };

/** The literal that says that a variable is true. */
export const literalOf = (variable: number): Literal => (2 * variable) as Literal;

export const not = (literal: Literal): Literal => (literal ^ 1) as Literal;

export const variableOf = (literal: Literal): number => literal >> 1;

export const isNegated = (literal: Literal): boolean => (literal & 1) === 1;
