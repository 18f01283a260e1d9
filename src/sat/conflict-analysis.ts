import { grown } from '../base/grown.js';
import { Clause, IMPLICIT } from './constraints.js';
import { type Literal, not, variableOf } from './literal.js';
import type { Propagator } from './propagator.js';

const MAX_DEPTH = 20;

/** Works out why a conflict arose. */
export class ConflictAnalysis {
  /** `marks[v]` is `stamp` for a variable that the clause holds or implies, and `stamp + 1` for one that it does not. */
  private marks = new Int32Array();
  private stamp = 0;

  constructor(private readonly state: Propagator) {}

  private begin(): void {
    this.marks = grown(this.marks, this.state.variableCount);
    this.stamp += 2;
  }

  /** A clause that follows from the conflict, with only its first literal at the current level, which must be its own. */
  learn(conflict: Literal[], time: number, bump: (variable: number) => void): Literal[] {
    this.begin();
    const { marks, stamp, state } = this;
    const { levels, reasons } = state;
    const level = state.levelStarts.length;
    const earlier: Literal[] = [];
    let open = 0;
    let at = state.assigned;
    for (let causes = conflict; ;) {
      for (let i = 0; i < causes.length; i++) {
        const variable = variableOf(causes[i]);
        if (marks[variable] === stamp || levels[variable] === 0) continue;
        marks[variable] = stamp;
        bump(variable);
        if (levels[variable] === level) open++;
        else earlier.push(causes[i]);
      }
      do at--;
      while (marks[variableOf(state.literalAt(at))] !== stamp);
      if (--open === 0) break;
      const reason = reasons[variableOf(state.literalAt(at))];
      if (reason instanceof Clause) reason.usedAt = time;
      causes = state.causesOf(variableOf(state.literalAt(at)));
    }
    return [not(state.literalAt(at)), ...earlier.filter((literal) => !this.isImplied(variableOf(literal), 0))];
  }

  private isImplied(variable: number, depth: number): boolean {
    const reason = this.state.reasons[variable];
    if (reason === null || depth > MAX_DEPTH) return false;
    if (typeof reason === 'number' && reason !== IMPLICIT) return this.isCovered(variableOf(reason), depth);
    const causes = this.state.causesOf(variable);
    for (let i = 0; i < causes.length; i++) {
      if (variableOf(causes[i]) !== variable && !this.isCovered(variableOf(causes[i]), depth)) return false;
    }
    return true;
  }

  private isCovered(variable: number, depth: number): boolean {
    const { marks, stamp } = this;
    if (this.state.levels[variable] === 0) return true;
    if (marks[variable] < stamp) marks[variable] = this.isImplied(variable, depth + 1) ? stamp : stamp + 1;
    return marks[variable] === stamp;
  }

  /** The assumptions behind some assigned literals, at the level of the assumptions. */
  assumptionsBehind(literals: Literal[]): Literal[] {
    this.begin();
    const { marks, stamp, state } = this;
    const core: Literal[] = [];
    for (const literal of literals) marks[variableOf(literal)] = stamp;
    for (let at = state.assigned - 1; at >= state.levelStarts[0]; at--) {
      const variable = variableOf(state.literalAt(at));
      if (marks[variable] !== stamp) continue;
      if (state.reasons[variable] === null) core.push(state.literalAt(at));
      else for (const cause of state.causesOf(variable)) marks[variableOf(cause)] = stamp;
    }
    return core;
  }
}
