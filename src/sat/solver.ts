import { grown } from '../base/grown.js';
import type { Work } from '../base/work.js';
import { Activity } from './activity.js';
import { ConflictAnalysis } from './conflict-analysis.js';
import { Clause, Counter, type ImplicitClauses } from './constraints.js';
import { isNegated, type Literal, literalOf, not, variableOf } from './literal.js';
import { Propagator } from './propagator.js';

/** Rules too many to write down. It sees each full assignment, and returns clauses that the assignment breaks. */
export type Theory = () => Literal[][];

/** `core` holds assumptions that cannot all be true; it is empty when there is no solution at all. */
export type Outcome = { kind: 'solved' } | { kind: 'gave up' } | { kind: 'refuted'; core: Literal[] };

const CONFLICTS_PER_RESTART = 100;
const STEPS_PER_PAUSE = 5000;
/** A quick attempt gives up after this many conflicts, or this many decisions in a row without one. */
const QUICK = { conflicts: 30, decisions: 20 };

/**
 * A clause-learning solver with assumptions, counters, and clauses that arrive on demand. Variables and clauses may be
 * added between calls of `solve`, but not during one, nor from a theory.
 */
export class Solver {
  conflicts = 0;
  /** Called at each dead end, with the assignment still in place. */
  onConflict?: (clause: Literal[]) => void;
  private readonly state: Propagator;
  private readonly analysis: ConflictAnalysis;
  private readonly activity = new Activity();
  /** For each variable: 1 to try it as true first, 0 as false. */
  private phases = new Int8Array();
  private learned: Clause[] = [];
  private learnedLimit = 3000;
  private isContradicted = false;
  /** A rough measure of the work since the last pause. */
  private steps = 0;
  private decisionsLeft = 0;
  private preferred?: Literal[];

  /** The variables of the implicit clauses must all be added before any clause is. */
  constructor(implicit?: ImplicitClauses) {
    this.state = new Propagator(implicit);
    this.analysis = new ConflictAnalysis(this.state);
  }

  /**
   * Variables are numbered from 0, and tried as false first. Those with a higher `priority` are decided first.
   * It is from 0 up to 1, and must be 0 once the solver has met a conflict.
   */
  addVariable(priority = 0): Literal {
    if (!(priority === 0 || (priority > 0 && priority < 1 && this.conflicts === 0))) {
      throw new RangeError(`A variable cannot have the priority ${priority} after ${this.conflicts} conflicts.`);
    }
    const literal = this.state.addVariable();
    this.phases = grown(this.phases, this.state.variableCount);
    this.activity.add(priority);
    return literal;
  }

  /** In the present assignment: a solution just after `solve` has found one, and the full assignment in a theory. */
  holds(literal: Literal): boolean {
    return this.state.values[literal] > 0;
  }

  /** Whether the literal holds in every solution, as far as is known. */
  isFact(literal: Literal): boolean {
    return this.holds(literal) && this.state.levels[variableOf(literal)] === 0;
  }

  get depth(): number {
    return Math.max(0, this.state.levelStarts.length - 1);
  }

  /** Starts the decisions afresh, with these literals tried as true and all else as false. */
  prefer(literals: Literal[]): void {
    this.preferred = literals;
  }

  /** One of the literals must hold. None may be there twice. This and `atLeast` drop the present assignment. */
  addClause(literals: Literal[]): void {
    this.checkKnown(literals);
    this.backtrack(0);
    const { state } = this;
    if (this.isContradicted || literals.some((literal) => state.values[literal] > 0)) return;
    const open = literals.filter((literal) => state.values[literal] === 0);
    if (open.length > 2) state.watch(new Clause(open));
    else if (open.length === 2) state.addImplication(not(open[0]), open[1]);
    else if (open.length === 0) this.isContradicted = true;
    else {
      state.assign(open[0], null);
      this.isContradicted = state.propagate() !== undefined;
    }
  }

  /** A new literal that holds whenever `threshold` or more of the literals do. None may be there twice. */
  atLeast(literals: Literal[], threshold: number): Literal {
    this.checkKnown(literals);
    this.backtrack(0);
    const { state } = this;
    const output = this.addVariable();
    const open = literals.filter((literal) => state.values[literal] === 0);
    const missing = threshold - literals.filter((literal) => state.values[literal] > 0).length;
    if (missing <= 0) this.addClause([output]);
    else if (missing > open.length) this.addClause([not(output)]);
    else if (missing === 1) for (const literal of open) state.addImplication(literal, output);
    else state.addCounter(new Counter(open, missing, output));
    return output;
  }

  private checkKnown(literals: Literal[]): void {
    for (const literal of literals) {
      if (literal >= 0 && variableOf(literal) < this.state.variableCount) continue;
      throw new RangeError(`The literal ${literal} is of no variable that was added.`);
    }
  }

  /**
   * Looks for a solution in which the assumptions hold. Only a quick attempt may give up.
   * All assumptions share the first level, so that a conflict there is a core.
   */
  *solve(assumptions: Literal[], theory: Theory, isQuick = false): Work<Outcome> {
    this.backtrack(0);
    const lastConflict = this.conflicts + (isQuick ? QUICK.conflicts : Infinity);
    const patience = isQuick ? QUICK.decisions : Infinity;
    this.decisionsLeft = patience;
    for (let restarts = 1; ; restarts++) {
      // The lowest set bit runs 1, 2, 1, 4, 1, 2, 1, 8, …: mostly short runs, and now and then a longer one.
      const runLength = restarts & -restarts;
      const restartAt = Math.min(lastConflict, this.conflicts + CONFLICTS_PER_RESTART * runLength);
      while (this.conflicts < restartAt) {
        const outcome = this.search(assumptions, theory, restartAt, patience);
        if (this.steps >= STEPS_PER_PAUSE) {
          this.steps = 0;
          yield;
        }
        if (outcome) return outcome;
      }
      if (this.conflicts >= lastConflict) return { kind: 'gave up' };
      this.backtrack(1);
      if (this.learned.length > this.learnedLimit) this.forget();
    }
  }

  private search(assumptions: Literal[], theory: Theory, restartAt: number, patience: number): Outcome | undefined {
    const { state } = this;
    while (this.steps < STEPS_PER_PAUSE && this.conflicts < restartAt) {
      if (this.isContradicted) return { kind: 'refuted', core: [] };
      this.steps++;
      if (this.decisionsLeft-- < 0) return { kind: 'gave up' };
      const assigned = state.assigned;
      let conflict = state.propagate();
      this.steps += (state.assigned - assigned) >> 3;
      if (!conflict && state.levelStarts.length === 0) {
        const core = this.assume(assumptions);
        if (core) return { kind: 'refuted', core };
      } else if (!conflict && !this.decide()) {
        this.steps += 200 + (state.assigned >> 3);
        const lemmas = theory();
        if (lemmas.length === 0) return { kind: 'solved' };
        conflict = this.adopt(lemmas);
      } else if (conflict) this.onConflict?.(conflict);
      if (!conflict) continue;
      this.conflicts++;
      this.decisionsLeft = patience;
      this.steps += 50;
      const level = this.levelOf(conflict);
      this.backtrack(level);
      if (level === 0) this.isContradicted = true;
      else if (level === 1) return { kind: 'refuted', core: this.analysis.assumptionsBehind(conflict) };
      else this.learnFrom(conflict);
    }
    return undefined;
  }

  private assume(assumptions: Literal[]): Literal[] | undefined {
    const { state, analysis } = this;
    state.levelStarts.push(state.assigned);
    this.steps += assumptions.length;
    for (const literal of assumptions) {
      if (state.values[literal] < 0) return [literal, ...analysis.assumptionsBehind([literal])];
      if (state.values[literal] > 0) continue;
      state.assign(literal, null);
      const conflict = state.propagate();
      if (conflict) return analysis.assumptionsBehind(conflict);
    }
    return undefined;
  }

  private decide(): boolean {
    const { state } = this;
    if (this.preferred) this.rephase(this.preferred);
    if (state.assigned === state.variableCount) return false;
    const variable = this.activity.mostActive(state.values);
    state.levelStarts.push(state.assigned);
    state.assign(this.phases[variable] ? literalOf(variable) : not(literalOf(variable)), null);
    return true;
  }

  private rephase(literals: Literal[]): void {
    this.backtrack(1);
    this.phases.fill(0);
    for (const literal of literals) this.keepPhase(literal);
    this.preferred = undefined;
  }

  private levelOf(literals: Literal[]): number {
    let level = 0;
    for (const literal of literals) level = Math.max(level, this.state.levels[variableOf(literal)]);
    return level;
  }

  /** Keeps the theory's clauses, and returns the one that was broken first. */
  private adopt(lemmas: Literal[][]): Literal[] {
    const { levels, values } = this.state;
    // A wrong proof would be worse than none.
    if (lemmas.some((lemma) => lemma.some((literal) => values[literal] >= 0))) {
      throw new Error('A theory gave a clause that the assignment does not break.');
    }
    const clauses = lemmas.map((lemma) =>
      [...new Set(lemma)]
        .filter((literal) => levels[variableOf(literal)] > 0)
        .sort((a, b) => levels[variableOf(b)] - levels[variableOf(a)]),
    );
    for (const clause of clauses) if (clause.length > 1) this.keep([...clause], 3);
    return clauses.reduce((first, clause) => (this.levelOf(clause) < this.levelOf(first) ? clause : first));
  }

  private learnFrom(conflict: Literal[]): void {
    const { state, activity } = this;
    const literals = this.analysis.learn(conflict, this.conflicts, (variable) => activity.bump(variable));
    activity.decay();
    const levelAt = (i: number) => state.levels[variableOf(literals[i])];
    for (let i = 2; i < literals.length; i++) {
      if (levelAt(i) > levelAt(1)) [literals[1], literals[i]] = [literals[i], literals[1]];
    }
    const glue = new Set(literals.map((_, i) => levelAt(i))).size;
    this.backtrack(literals.length > 1 ? levelAt(1) : 0);
    state.assign(literals[0], literals.length > 1 ? this.keep(literals, glue) : null);
  }

  private keep(literals: Literal[], glue: number): Clause {
    const clause = new Clause(literals, glue);
    clause.usedAt = this.conflicts;
    this.state.watch(clause);
    this.learned.push(clause);
    return clause;
  }

  /** Drops half of the learned clauses: those long unused, and those that span many levels. */
  private forget(): void {
    const age = ({ usedAt, glue }: Clause) => (this.conflicts - usedAt + 100) * Math.min(glue, 10);
    this.learned.sort((a, b) => age(a) - age(b));
    for (const clause of this.learned.splice(this.learned.length >> 1)) clause.isDeleted = true;
    this.learnedLimit += 300;
  }

  private keepPhase(literal: Literal): void {
    this.phases[variableOf(literal)] = isNegated(literal) ? 0 : 1;
  }

  private readonly release = (literal: Literal): void => {
    this.keepPhase(literal);
    this.activity.restore(variableOf(literal));
  };

  private backtrack(level: number): void {
    this.state.backtrack(level, this.release);
  }
}
