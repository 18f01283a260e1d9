import { grown } from '../base/grown.js';
import { type Choices, Clause, type Counter, not, type Reason, WAYS } from './constraints.js';

const IMPLIES = 1;
const COUNTS = 2;
const WAKES = 4;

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
  /** For each literal: which of the three lists it may set off. Most set off none, and this array fits in the cache. */
  private effects = new Int8Array();
  private readonly implied: (number[] | undefined)[] = [];
  private readonly counters: (Counter[] | undefined)[] = [];
  /** For each literal: the clauses that watch it, each followed by another of its literals. */
  private readonly watchers: ((Clause | number)[] | undefined)[] = [];
  private head = 0;

  constructor(private readonly choices: Choices) {}

  addVariable(): number {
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
    return 2 * (count - 1);
  }

  addImplication(premise: number, conclusion: number): void {
    (this.implied[premise] ??= []).push(conclusion);
    (this.implied[not(conclusion)] ??= []).push(not(premise));
    this.effects[premise] |= IMPLIES;
    this.effects[not(conclusion)] |= IMPLIES;
  }

  watch(clause: Clause): void {
    const [first, second] = clause.literals;
    this.addWatcher(first, clause, second);
    this.addWatcher(second, clause, first);
  }

  private addWatcher(literal: number, clause: Clause, other: number): void {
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
    const { trail, values, effects } = this;
    const start = this.levelStarts[level];
    for (let at = this.assigned - 1; at >= start; at--) {
      const literal = trail[at];
      values[literal] = values[literal ^ 1] = 0;
      const counters = at < this.head && effects[literal] & COUNTS ? this.counters[literal] : undefined;
      if (counters) for (const counter of counters) if (counter.output !== (literal ^ 1)) counter.count--;
      onUnassign(literal);
    }
    this.assigned = start;
    this.head = Math.min(this.head, start);
    this.levelStarts.length = level;
  }

  /** Returns a clause whose literals are all false, if one turns up. */
  propagate(): number[] | undefined {
    const { trail, effects } = this;
    while (this.head < this.assigned) {
      const literal = trail[this.head++];
      const effect = effects[literal];
      const counters = effect & COUNTS ? this.counters[literal] : undefined;
      const overrun = counters && this.count(literal, counters);
      if (overrun) return overrun;
      const implied = effect & IMPLIES ? this.implied[literal] : undefined;
      for (let i = 0; implied && i < implied.length; i++) {
        if (!this.imply(implied[i], literal)) return [implied[i], literal ^ 1];
      }
      const clash = literal < 6 * this.choices.count ? this.followChoice(literal) : undefined;
      if (clash) return clash;
      const watchers = effect & WAKES ? this.watchers[literal ^ 1] : undefined;
      const broken = watchers && this.visit(literal ^ 1, watchers);
      if (broken) return broken;
    }
    return undefined;
  }

  /** False when the conclusion is already false. */
  private imply(conclusion: number, reason: Reason): boolean {
    if (this.values[conclusion] === 0) this.assign(conclusion, reason);
    return this.values[conclusion] > 0;
  }

  private followChoice(literal: number): number[] | undefined {
    const { values } = this;
    const choice = literal - (literal % 6);
    if (literal === choice) {
      const excluded = this.choices.excludedBy(choice / 6);
      for (let i = 0; i < excluded.length; i++) {
        if (!this.imply(6 * excluded[i] + 1, literal)) return [6 * excluded[i] + 1, literal ^ 1];
      }
    } else if (literal === choice + 1 || (literal & 1) === 0) {
      // No choice, so neither way; or one way, so the choice and not the other way.
      const first = literal === choice + 1 ? choice + 3 : choice;
      const second = literal === choice + 4 ? choice + 3 : choice + 5;
      if (!this.imply(first, literal)) return [first, literal ^ 1];
      return this.imply(second, literal) ? undefined : [second, literal ^ 1];
    }
    const absent = values[choice + 1];
    const forward = values[choice + 2];
    const backward = values[choice + 4];
    if (absent + forward + backward > -2) return undefined;
    if (absent + forward + backward === -3) return [choice + 1, choice + 2, choice + 4];
    this.assign(choice + (absent === 0 ? 1 : forward === 0 ? 2 : 4), WAYS);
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
            this.addWatcher((literals[1] = literals[next]), clause, other);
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
  causesOf(variable: number): number[] {
    const reason = this.reasons[variable];
    if (reason === null) return [];
    const choice = 2 * (variable - (variable % 3));
    if (reason === WAYS) return [choice + 1, choice + 2, choice + 4];
    if (typeof reason === 'number') return [reason ^ 1];
    if (reason instanceof Clause) return reason.literals;
    const position = this.positions[variable];
    if (reason.output >> 1 === variable) return this.counted(reason, reason.threshold, position);
    const causes = this.counted(reason, reason.threshold - 1, position);
    causes.push(reason.output);
    return causes;
  }
}
