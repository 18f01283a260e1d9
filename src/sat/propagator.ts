import { grown } from '../base/grown.js';
import { type Assignment, Clause, type Counter, IMPLICIT, type ImplicitClauses, type Reason } from './constraints.js';
import { type Literal, literalOf, not, variableOf } from './literal.js';

// What a literal may set off when it comes to hold.
const IMPLIES = 1;
const COUNTS = 2;
const WAKES = 4;

/** Keeps an assignment, and draws all that follows from it at once. */
export class Propagator implements Assignment {
  values = new Int8Array();
  levels = new Int32Array();
  /** The literals that hold, in the order in which they were assigned. */
  private trail = new Int32Array();
  assigned = 0;
  variableCount = 0;
  readonly reasons: Reason[] = [];
  /** Where on the trail each decision level starts. */
  readonly levelStarts: number[] = [];
  private positions = new Int32Array();
  /** For each literal: which of the three lists it may set off. Most set off none, and this array fits in the cache. */
  private effects = new Int8Array();
  private readonly implied: (Literal[] | undefined)[] = [];
  private readonly counters: (Counter[] | undefined)[] = [];
  /** For each literal: the clauses that watch it, each followed by another of its literals. */
  private readonly watchers: ((Clause | Literal)[] | undefined)[] = [];
  /** All before this place on the trail have been propagated. */
  private head = 0;

  constructor(private readonly implicit?: ImplicitClauses) {}

  addVariable(): Literal {
    const count = ++this.variableCount;
    if (count > this.levels.length) {
      this.levels = grown(this.levels, count);
      this.positions = grown(this.positions, count);
      this.trail = grown(this.trail, count);
      this.values = grown(this.values, 2 * this.levels.length);
      this.effects = grown(this.effects, 2 * this.levels.length);
    }
    this.reasons.push(null);
    this.implied.push(undefined, undefined);
    this.counters.push(undefined, undefined);
    this.watchers.push(undefined, undefined);
    return literalOf(count - 1);
  }

  /** The literal at a place on the trail. */
  literalAt(position: number): Literal {
    return this.trail[position] as Literal;
  }

  addImplication(premise: Literal, conclusion: Literal): void {
    (this.implied[premise] ??= []).push(conclusion);
    (this.implied[not(conclusion)] ??= []).push(not(premise));
    this.effects[premise] |= IMPLIES;
    this.effects[not(conclusion)] |= IMPLIES;
  }

  /** Its first two literals must be unassigned, or those that were assigned last. */
  watch(clause: Clause): void {
    const [first, second] = clause.literals;
    this.addWatcher(first, clause, second);
    this.addWatcher(second, clause, first);
  }

  private addWatcher(literal: Literal, clause: Clause, other: Literal): void {
    (this.watchers[literal] ??= []).push(clause, other);
    this.effects[not(literal)] |= WAKES;
  }

  /** None of its literals may be assigned yet. */
  addCounter(counter: Counter): void {
    for (const literal of [...counter.literals, not(counter.output)]) {
      (this.counters[literal] ??= []).push(counter);
      this.effects[literal] |= COUNTS;
    }
  }

  /** The literal must be unassigned. */
  assign(literal: Literal, reason: Reason): void {
    const variable = variableOf(literal);
    this.values[literal] = 1;
    this.values[not(literal)] = -1;
    this.levels[variable] = this.levelStarts.length;
    this.reasons[variable] = reason;
    this.positions[variable] = this.assigned;
    this.trail[this.assigned++] = literal;
  }

  backtrack(level: number, onUnassign: (literal: Literal) => void): void {
    if (level >= this.levelStarts.length) return;
    const { values, effects } = this;
    const start = this.levelStarts[level];
    for (let at = this.assigned - 1; at >= start; at--) {
      const literal = this.literalAt(at);
      values[literal] = values[not(literal)] = 0;
      const counters = at < this.head && effects[literal] & COUNTS ? this.counters[literal] : undefined;
      if (counters) for (const counter of counters) if (counter.output !== not(literal)) counter.count--;
      onUnassign(literal);
    }
    this.assigned = start;
    this.head = Math.min(this.head, start);
    this.levelStarts.length = level;
  }

  /** Returns a clause whose literals are all false, if one turns up. */
  propagate(): Literal[] | undefined {
    const { effects, implicit } = this;
    const implicitCount = implicit?.variableCount ?? 0;
    while (this.head < this.assigned) {
      const literal = this.literalAt(this.head++);
      const effect = effects[literal];
      const counters = effect & COUNTS ? this.counters[literal] : undefined;
      const overrun = counters && this.count(literal, counters);
      if (overrun) return overrun;
      const implied = effect & IMPLIES ? this.implied[literal] : undefined;
      for (let i = 0; implied && i < implied.length; i++) {
        if (!this.imply(implied[i], literal)) return [implied[i], not(literal)];
      }
      const clash = variableOf(literal) < implicitCount ? implicit?.propagate(literal, this) : undefined;
      if (clash) return clash;
      const watchers = effect & WAKES ? this.watchers[not(literal)] : undefined;
      const broken = watchers && this.visit(not(literal), watchers);
      if (broken) return broken;
    }
    return undefined;
  }

  imply(conclusion: Literal, reason: Reason): boolean {
    if (this.values[conclusion] === 0) this.assign(conclusion, reason);
    return this.values[conclusion] > 0;
  }

  private count(literal: Literal, counters: Counter[]): Literal[] | undefined {
    const { values } = this;
    for (const counter of counters) if (counter.output !== not(literal)) counter.count++;
    for (const counter of counters) {
      const { count, threshold, output, literals } = counter;
      if (count >= threshold) {
        if (values[output] < 0) return [output, ...this.counted(counter, threshold, Infinity)];
        if (values[output] === 0) this.assign(output, counter);
      } else if (count === threshold - 1 && values[output] < 0) {
        for (let i = 0; i < literals.length; i++) if (values[literals[i]] === 0) this.assign(not(literals[i]), counter);
      }
    }
    return undefined;
  }

  /** The negations of `wanted` literals of a counter that held before a place on the trail. */
  private counted({ literals }: Counter, wanted: number, before: number): Literal[] {
    const found: Literal[] = [];
    for (let i = 0; found.length < wanted; i++) {
      if (this.values[literals[i]] > 0 && this.positions[variableOf(literals[i])] < before)
        found.push(not(literals[i]));
    }
    return found;
  }

  private visit(falsified: Literal, watchers: (Clause | Literal)[]): Literal[] | undefined {
    const { values } = this;
    let broken: Literal[] | undefined;
    let kept = 0;
    for (let at = 0; at < watchers.length; at += 2) {
      const clause = watchers[at] as Clause;
      let other = watchers[at + 1] as Literal;
      if (!broken && values[other] <= 0) {
        if (clause.isDeleted) continue;
        const { literals } = clause;
        other = literals[0] === falsified ? literals[1] : literals[0];
        if (values[other] <= 0) {
          literals[0] = other;
          let next = 2;
          while (next < literals.length && values[literals[next]] < 0) next++;
          if (next < literals.length) {
            literals[1] = literals[next];
            this.addWatcher(literals[1], clause, other);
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
    if (kept === 0) this.effects[not(falsified)] &= ~WAKES;
    return broken;
  }

  /** The false literals that forced a variable. The variable's own literal may be among them. */
  causesOf(variable: number): Literal[] {
    const reason = this.reasons[variable];
    if (reason === null) return [];
    if (reason === IMPLICIT) return this.implicit!.explain(variable);
    if (typeof reason === 'number') return [not(reason)];
    if (reason instanceof Clause) return reason.literals;
    const position = this.positions[variable];
    if (variableOf(reason.output) === variable) return this.counted(reason, reason.threshold, position);
    const causes = this.counted(reason, reason.threshold - 1, position);
    causes.push(reason.output);
    return causes;
  }
}
