import { grown } from '../base/grown.js';
import type { Work } from '../base/work.js';
import { Activity } from './activity.js';
import { Analysis } from './conflict-analysis.js';
import { type Choices, Clause, Counter, not } from './constraints.js';
import { Propagator } from './propagator.js';

/** Rules too many to write down. It sees each full assignment, and returns clauses that the assignment breaks. */
export type Theory = () => number[][];

/** `core` holds assumptions that cannot all be true; it is empty when there is no solution at all. */
export type Verdict = { kind: 'solved' } | { kind: 'gave up' } | { kind: 'refuted'; core: number[] };

const CONFLICTS_PER_RESTART = 100;
const STEPS_PER_PAUSE = 5000;
/** A quick attempt gives up after this many conflicts, or this many decisions in a row without one. */
const QUICK = { conflicts: 30, decisions: 20 };

/** A clause-learning solver with assumptions, counters, and clauses that arrive on demand. */
export class Solver {
  conflicts = 0;
  /** Called at each dead end, with the assignment still in place. */
  onConflict?: (clause: number[]) => void;
  private readonly state: Propagator;
  private readonly analysis: Analysis;
  private readonly activity = new Activity();
  /** For each variable: 1 to try it as true first, 0 as false. */
  private phases = new Int8Array();
  private learned: Clause[] = [];
  private learnedLimit = 3000;
  private isContradicted = false;
  private steps = 0;
  private decisionsLeft = 0;
  private preferred?: number[];

  /** The variables of the choices must be added before all others. */
  constructor(choices: Choices) {
    this.state = new Propagator(choices);
    this.analysis = new Analysis(this.state);
  }

  /** A new literal, tried as false first. Those with a higher `priority`, below 1, are decided first. */
  addLiteral(priority = 0): number {
    const literal = this.state.addVariable();
    this.phases = grown(this.phases, this.state.variableCount);
    this.activity.add(priority);
    return literal;
  }

  holds(literal: number): boolean {
    return this.state.values[literal] > 0;
  }

  /** Whether the literal holds in every solution, as far as is known. */
  isFact(literal: number): boolean {
    return this.holds(literal) && this.state.levels[literal >> 1] === 0;
  }

  get depth(): number {
    return Math.max(0, this.state.levelStarts.length - 1);
  }

  /** Starts the decisions afresh, with these literals tried as true and all else as false. */
  prefer(literals: number[]): void {
    this.preferred = literals;
  }

  addClause(literals: number[]): void {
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

  /** A new literal that holds whenever `threshold` or more of the literals do. */
  atLeast(literals: number[], threshold: number): number {
    this.backtrack(0);
    const { state } = this;
    const output = this.addLiteral();
    const open = literals.filter((literal) => state.values[literal] === 0);
    const missing = threshold - literals.filter((literal) => state.values[literal] > 0).length;
    if (missing <= 0) this.addClause([output]);
    else if (missing > open.length) this.addClause([not(output)]);
    else if (missing === 1) for (const literal of open) state.addImplication(literal, output);
    else state.addCounter(new Counter(open, missing, output));
    return output;
  }

  /** All assumptions share the first level, so that a conflict there is a core. */
  *solve(assumptions: number[], theory: Theory, isQuick = false): Work<Verdict> {
    this.backtrack(0);
    const lastConflict = this.conflicts + (isQuick ? QUICK.conflicts : Infinity);
    const patience = (this.decisionsLeft = isQuick ? QUICK.decisions : Infinity);
    for (let restarts = 1; ; restarts++) {
      const restartAt = Math.min(lastConflict, this.conflicts + CONFLICTS_PER_RESTART * (restarts & -restarts));
      while (this.conflicts < restartAt) {
        const verdict = this.search(assumptions, theory, restartAt, patience);
        if (this.steps >= STEPS_PER_PAUSE) {
          this.steps = 0;
          yield;
        }
        if (verdict) return verdict;
      }
      if (this.conflicts >= lastConflict) return { kind: 'gave up' };
      this.backtrack(1);
      if (this.learned.length > this.learnedLimit) this.forget();
    }
  }

  private search(assumptions: number[], theory: Theory, restartAt: number, patience: number): Verdict | undefined {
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

  private assume(assumptions: number[]): number[] | undefined {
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
    state.assign(2 * variable + 1 - this.phases[variable], null);
    return true;
  }

  private rephase(literals: number[]): void {
    this.backtrack(1);
    this.phases.fill(0);
    for (const literal of literals) this.keepPhase(literal);
    this.preferred = undefined;
  }

  private levelOf(literals: number[]): number {
    let level = 0;
    for (const literal of literals) level = Math.max(level, this.state.levels[literal >> 1]);
    return level;
  }

  /** Keeps the theory's clauses, and returns the one that was broken first. */
  private adopt(lemmas: number[][]): number[] {
    const { levels } = this.state;
    const clauses = lemmas.map((lemma) =>
      [...new Set(lemma)].filter((literal) => levels[literal >> 1] > 0).sort((a, b) => levels[b >> 1] - levels[a >> 1]),
    );
    for (const clause of clauses) if (clause.length > 1) this.keep([...clause], 3);
    return clauses.reduce((first, clause) => (this.levelOf(clause) < this.levelOf(first) ? clause : first));
  }

  private learnFrom(conflict: number[]): void {
    const { state, activity } = this;
    const literals = this.analysis.learn(conflict, this.conflicts, (variable) => activity.bump(variable));
    activity.decay();
    const levelAt = (i: number) => state.levels[literals[i] >> 1];
    for (let i = 2; i < literals.length; i++) {
      if (levelAt(i) > levelAt(1)) [literals[1], literals[i]] = [literals[i], literals[1]];
    }
    const glue = new Set(literals.map((_, i) => levelAt(i))).size;
    this.backtrack(literals.length > 1 ? levelAt(1) : 0);
    state.assign(literals[0], literals.length > 1 ? this.keep(literals, glue) : null);
  }

  private keep(literals: number[], glue: number): Clause {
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

  private keepPhase(literal: number): void {
    this.phases[literal >> 1] = ~literal & 1;
  }

  private readonly release = (literal: number): void => {
    this.keepPhase(literal);
    this.activity.restore(literal >> 1);
  };

  private backtrack(level: number): void {
    this.state.backtrack(level, this.release);
  }
}
