import type { Work } from '../base/work.js';
import { type Literal, not } from './literal.js';
import type { Solver, Theory } from './solver.js';

/** Costs `price` for each of its literals that holds, from the `threshold`th on. */
interface Sum {
  literals: Literal[];
  threshold: number;
  price: number;
}

interface Aim {
  /** The cost of the best solution that the theory has seen. */
  best(): number;
  onBound(bound: number): void;
  /** Without it, solutions that are no better than the best are ruled out on the way. */
  keepsTies: boolean;
}

/** Drops the assumptions of a core that a short search can do without, the last first. */
export function* shrunk(solver: Solver, theory: Theory, core: Literal[]): Work<Literal[]> {
  let open = [...core];
  const needed: Literal[] = [];
  while (open.length > 0 && open.length + needed.length > 1) {
    const tested = open.pop() as Literal;
    const outcome = yield* solver.solve([...needed, ...open], theory, true);
    if (outcome.kind !== 'refuted') needed.push(tested);
    else if (outcome.core.length === 0) return [];
    else {
      const smaller = new Set(outcome.core);
      open = open.filter((assumption) => smaller.has(assumption));
    }
  }
  return [...needed, ...open];
}

/**
 * Minimises a cost from below, by the OLL method. It assumes that nothing is paid; each time that is refuted, the
 * bound rises and the guilty terms become one sum, of which one literal is free. Unrelated troubles give separate
 * cores, so their efforts add up and do not multiply.
 */
export class CoreSearch {
  /** What is still to pay when a literal holds. */
  private readonly prices = new Map<Literal, number>();
  /** The sum whose next unit of cost a literal stands for. */
  private readonly sums = new Map<Literal, Sum>();
  private waiting: Sum[] = [];

  /** `bound` is what every solution costs before the charges. */
  constructor(
    private readonly solver: Solver,
    private readonly theory: Theory,
    public bound: number,
  ) {}

  /** Adds `price` for each literal that holds, beyond the first `free`. Prices are whole, and 0 or more. */
  charge(literals: Literal[], free: number, price: number): void {
    if (free >= literals.length || price === 0) return;
    const output = literals.length === 1 ? literals[0] : this.solver.atLeast(literals, free + 1);
    this.prices.set(output, (this.prices.get(output) ?? 0) + price);
    if (literals.length > 1) this.sums.set(output, { literals, threshold: free + 1, price });
  }

  /** Rules out all that would take the cost past `most`. */
  cap(most: number): void {
    for (const [literal, price] of this.prices) {
      if (this.bound + price > most) this.solver.addClause([not(literal)]);
      if (this.solver.isFact(not(literal))) this.prices.delete(literal);
    }
  }

  /** Leaves only the solutions whose cost is the bound. */
  settle(): void {
    this.admitWaiting();
    this.cap(this.bound);
  }

  /** Raises the bound until it meets the best solution. The theory must see to it that `best` knows of each solution. */
  *run({ best, onBound, keepsTies }: Aim): Work<void> {
    this.payForFacts();
    for (onBound(this.bound); this.bound < best(); onBound(this.bound)) {
      this.cap(best() - (keepsTies ? 0 : 1));
      const assumptions = [...this.prices].sort((a, b) => b[1] - a[1]).map(([literal]) => not(literal));
      const outcome = yield* this.solver.solve(assumptions, this.theory);
      if (outcome.kind === 'refuted') {
        const priceOf = (assumption: Literal) => this.prices.get(not(assumption)) as number;
        const dearestFirst = outcome.core.toSorted((a, b) => priceOf(b) - priceOf(a));
        const core = yield* shrunk(this.solver, this.theory, dearestFirst);
        if (core.length === 0) this.bound = best();
        else this.relax(core.map(not));
      } else if (this.waiting.length > 0) this.admitWaiting();
      else if (this.bound < best()) throw new Error('A solution costs more than its charges.');
    }
  }

  private payForFacts(): void {
    for (const literal of this.prices.keys()) if (this.solver.isFact(literal)) this.relax([literal]);
  }

  /** At least one of the literals holds. */
  private relax(literals: Literal[]): void {
    const { prices, sums } = this;
    const price = literals.reduce((least, literal) => Math.min(least, prices.get(literal) as number), Infinity);
    this.bound += price;
    this.solver.addClause(literals);
    for (const literal of literals) {
      const left = (prices.get(literal) as number) - price;
      if (left > 0) prices.set(literal, left);
      else {
        prices.delete(literal);
        const sum = sums.get(literal);
        sums.delete(literal);
        if (sum) this.charge(sum.literals, sum.threshold, sum.price);
      }
    }
    // New sums wait until the rest is satisfiable, which keeps the cores simple.
    if (literals.length > 1) this.waiting.push({ literals, threshold: 1, price });
  }

  private admitWaiting(): void {
    for (const { literals, threshold, price } of this.waiting) this.charge(literals, threshold, price);
    this.waiting = [];
  }
}
