import type { Landing } from '../../model/structure.js';
import { type Assignment, IMPLICIT, type ImplicitClauses } from '../../sat/constraints.js';
import { type Literal, literalOf, not, variableOf } from '../../sat/literal.js';

// The solver's first variables are the candidates'. Each has three: it is built; it is built from its start; from its end.
const VARIABLES_EACH = 3;

export const isBuilt = (candidate: number): Literal => literalOf(VARIABLES_EACH * candidate);

export const isBuiltFrom = (candidate: number, approach: Landing): Literal =>
  literalOf(VARIABLES_EACH * candidate + (approach === 'start' ? 1 : 2));

const ownerOf = (variable: number) => Math.floor(variable / VARIABLES_EACH);

/**
 * A candidate is built when it is built from exactly one of its landings, and then none that it collides with is.
 * These clauses are by far the most numerous, and collisions are slow to find, so they are worked out on demand.
 */
export class CandidateClauses implements ImplicitClauses {
  readonly variableCount: number;

  constructor(
    candidateCount: number,
    private readonly collisionsOf: (candidate: number) => number[],
  ) {
    this.variableCount = VARIABLES_EACH * candidateCount;
  }

  /** The candidate that a literal says is built, if it says just that. */
  candidateBuiltBy(literal: Literal): number | undefined {
    const candidate = ownerOf(variableOf(literal));
    return variableOf(literal) < this.variableCount && literal === isBuilt(candidate) ? candidate : undefined;
  }

  propagate(literal: Literal, assignment: Assignment): Literal[] | undefined {
    const candidate = ownerOf(variableOf(literal));
    const built = isBuilt(candidate);
    const fromStart = isBuiltFrom(candidate, 'start');
    const fromEnd = isBuiltFrom(candidate, 'end');
    if (literal === not(built)) return implyBoth(assignment, literal, not(fromStart), not(fromEnd));
    if (literal === fromStart) return implyBoth(assignment, literal, built, not(fromEnd));
    if (literal === fromEnd) return implyBoth(assignment, literal, built, not(fromStart));
    if (literal === built) {
      const rivals = this.collisionsOf(candidate);
      for (let i = 0; i < rivals.length; i++) {
        const absent = not(isBuilt(rivals[i]));
        if (!assignment.imply(absent, literal)) return [absent, not(literal)];
      }
    }
    // The literal has made one of the three in `explain` false. If another is too, the third must hold.
    const { values } = assignment;
    let third: Literal;
    if (values[built] <= 0) third = not(built);
    else third = values[fromStart] < 0 ? fromEnd : fromStart;
    const falseCount = Number(values[built] > 0) + Number(values[fromStart] < 0) + Number(values[fromEnd] < 0);
    return falseCount < 2 || assignment.imply(third, IMPLICIT) ? undefined : this.explain(variableOf(literal));
  }

  explain(variable: number): Literal[] {
    const candidate = ownerOf(variable);
    return [not(isBuilt(candidate)), isBuiltFrom(candidate, 'start'), isBuiltFrom(candidate, 'end')];
  }
}

/** Returns the clause that is broken, if a conclusion is already false. */
function implyBoth(assignment: Assignment, premise: Literal, first: Literal, second: Literal): Literal[] | undefined {
  if (!assignment.imply(first, premise)) return [first, not(premise)];
  return assignment.imply(second, premise) ? undefined : [second, not(premise)];
}
