import { grown } from '../../base/grown.js';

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

/** Why a literal holds. A number is the literal that implied it; null marks a decision or a fact. */
export type Reason = Clause | Counter | number | null;

/** Keeps an assignment, and draws all that follows from it at once. */
export class Propagator {
  /** For each literal: 1 when it holds, -1 when its negation does, else 0. */
  values = new Int8Array();
  levels = new Int32Array();
  /** The literals that hold, in the order in which they were assigned. */
  trail = new Int32Array();
  assigned = 0;
  variableCount = 0;
  readonly reasons: Reason[] = [];
  /** Where on the trail each decision level starts. */
  readonly levelStarts: number[] = [];
  private positions = new Int32Array();
  private readonly implied: (number[] | undefined)[] = [];
  private readonly counters: (Counter[] | undefined)[] = [];
  /** For each literal: the clauses that watch it, each followed by another of its literals. */
  private readonly watchers: ((Clause | number)[] | undefined)[] = [];
  private head = 0;

  /** `excludedBy` gives the variables that are false when one of the first `exclusiveCount` is true. */
  constructor(
    private readonly exclusiveCount: number,
    private readonly excludedBy: (variable: number) => number[],
  ) {}

  addVariable(): number {
    const count = ++this.variableCount;
    if (count > this.levels.length) {
      this.levels = grown(this.levels, count);
      this.positions = grown(this.positions, count);
      this.trail = grown(this.trail, count);
      this.values = grown(this.values, 2 * this.levels.length);
    }
    this.reasons.push(null);
    this.implied.push(undefined, undefined);
    this.counters.push(undefined, undefined);
    this.watchers.push(undefined, undefined);
    return 2 * (count - 1);
  }

  addImplication(premise: number, conclusion: number): void {
    (this.implied[premise] ??= []).push(conclusion);
    (this.implied[not(conclusion)] ??= []).push(not(premise));
  }

  watch(clause: Clause): void {
    const [first, second] = clause.literals;
    (this.watchers[first] ??= []).push(clause, second);
    (this.watchers[second] ??= []).push(clause, first);
  }

  /** None of its literals may be assigned yet. */
  addCounter(counter: Counter): void {
    for (const literal of counter.literals) (this.counters[literal] ??= []).push(counter);
    (this.counters[not(counter.output)] ??= []).push(counter);
  }

  assign(literal: number, reason: Reason): void {
    const variable = literal >> 1;
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.levels[variable] = this.levelStarts.length;
    this.reasons[variable] = reason;
    this.positions[variable] = this.assigned;
    this.trail[this.assigned++] = literal;
  }

  backtrack(level: number, onUnassign: (literal: number) => void): void {
    if (level >= this.levelStarts.length) return;
    const { trail, values } = this;
    const start = this.levelStarts[level];
    for (let at = this.assigned - 1; at >= start; at--) {
      const literal = trail[at];
      values[literal] = values[literal ^ 1] = 0;
      const counters = at < this.head ? this.counters[literal] : undefined;
      if (counters) for (const counter of counters) if (counter.output !== (literal ^ 1)) counter.count--;
      onUnassign(literal);
    }
    this.assigned = start;
    this.head = Math.min(this.head, start);
    this.levelStarts.length = level;
  }

  /** Returns a clause whose literals are all false, if one turns up. */
  propagate(): number[] | undefined {
    const { trail, values } = this;
    while (this.head < this.assigned) {
      const literal = trail[this.head++];
      const counters = this.counters[literal];
      const overrun = counters && this.count(literal, counters);
      if (overrun) return overrun;
      const implied = this.implied[literal];
      if (implied) {
        for (let i = 0; i < implied.length; i++) {
          if (values[implied[i]] < 0) return [implied[i], literal ^ 1];
          if (values[implied[i]] === 0) this.assign(implied[i], literal);
        }
      }
      if ((literal & 1) === 0 && literal >> 1 < this.exclusiveCount) {
        const excluded = this.excludedBy(literal >> 1);
        for (let i = 0; i < excluded.length; i++) {
          const absent = 2 * excluded[i] + 1;
          if (values[absent] < 0) return [absent, literal ^ 1];
          if (values[absent] === 0) this.assign(absent, literal);
        }
      }
      const watchers = this.watchers[literal ^ 1];
      const broken = watchers && this.visit(literal ^ 1, watchers);
      if (broken) return broken;
    }
    return undefined;
  }

  private count(literal: number, counters: Counter[]): number[] | undefined {
    const { values } = this;
    for (const counter of counters) if (counter.output !== (literal ^ 1)) counter.count++;
    for (const counter of counters) {
      const { count, threshold, output, literals } = counter;
      if (count >= threshold) {
        if (values[output] < 0) return [output, ...this.counted(counter, threshold, Infinity)];
        if (values[output] === 0) this.assign(output, counter);
      } else if (count === threshold - 1 && values[output] < 0) {
        for (let i = 0; i < literals.length; i++) if (values[literals[i]] === 0) this.assign(literals[i] ^ 1, counter);
      }
    }
    return undefined;
  }

  /** The negations of `wanted` literals of a counter that held before a place on the trail. */
  private counted({ literals }: Counter, wanted: number, before: number): number[] {
    const found: number[] = [];
    for (let i = 0; found.length < wanted; i++) {
      if (this.values[literals[i]] > 0 && this.positions[literals[i] >> 1] < before) found.push(literals[i] ^ 1);
    }
    return found;
  }

  private visit(falsified: number, watchers: (Clause | number)[]): number[] | undefined {
    const { values } = this;
    let broken: number[] | undefined;
    let kept = 0;
    for (let at = 0; at < watchers.length; at += 2) {
      const clause = watchers[at] as Clause;
      let other = watchers[at + 1] as number;
      if (!broken && values[other] <= 0) {
        if (clause.isDeleted) continue;
        const { literals } = clause;
        other = literals[0] ^ literals[1] ^ falsified;
        if (values[other] <= 0) {
          literals[0] = other;
          let next = 2;
          while (next < literals.length && values[literals[next]] < 0) next++;
          if (next < literals.length) {
            (this.watchers[(literals[1] = literals[next])] ??= []).push(clause, other);
            literals[next] = falsified;
            continue;
          }
          literals[1] = falsified;
          if (values[other] === 0) this.assign(other, clause);
          else broken = literals;
        }
      }
      watchers[kept++] = clause;
      watchers[kept++] = other;
    }
    if (kept < watchers.length) watchers.length = kept;
    return broken;
  }

  /** The false literals that forced a variable. The variable's own literal may be among them. */
  causesOf(variable: number): number[] {
    const reason = this.reasons[variable];
    if (reason === null) return [];
    if (typeof reason === 'number') return [reason ^ 1];
    if (reason instanceof Clause) return reason.literals;
    const position = this.positions[variable];
    if (reason.output >> 1 === variable) return this.counted(reason, reason.threshold, position);
    const causes = this.counted(reason, reason.threshold - 1, position);
    causes.push(reason.output);
    return causes;
  }
}
