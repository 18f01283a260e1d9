import { grown } from '../base/grown.js';
import { Clause, WAYS } from './constraints.js';
import type { Propagator } from './propagator.js';

const MAX_DEPTH = 20;

/** Works out why a conflict arose. */
export class Analysis {
  /** `marks[v]` is `stamp` for a variable that the clause holds or implies, and `stamp + 1` for one that it does not. */
  private marks = new Int32Array();
  private stamp = 0;

  constructor(private readonly state: Propagator) {}

  private begin(): void {
    this.marks = grown(this.marks, this.state.variableCount);
    this.stamp += 2;
  }

  /** A clause that follows from the conflict, with only its first literal at the current level. */
  learn(conflict: number[], time: number, bump: (variable: number) => void): number[] {
    this.begin();
    const { marks, stamp, state } = this;
    const { levels, trail, reasons } = state;
    const level = state.levelStarts.length;
    const learned = [0];
    let open = 0;
    let at = state.assigned;
    for (let causes = conflict; ;) {
      for (let i = 0; i < causes.length; i++) {
        const variable = causes[i] >> 1;
        if (marks[variable] === stamp || levels[variable] === 0) continue;
        marks[variable] = stamp;
        bump(variable);
        if (levels[variable] === level) open++;
        else learned.push(causes[i]);
      }
      do at--;
      while (marks[trail[at] >> 1] !== stamp);
      if (--open === 0) break;
      const reason = reasons[trail[at] >> 1];
      if (reason instanceof Clause) reason.usedAt = time;
      causes = state.causesOf(trail[at] >> 1);
    }
    learned[0] = trail[at] ^ 1;
    return learned.filter((literal, i) => i === 0 || !this.isImplied(literal >> 1, 0));
  }

  private isImplied(variable: number, depth: number): boolean {
    const reason = this.state.reasons[variable];
    if (reason === null || depth > MAX_DEPTH) return false;
    if (typeof reason === 'number' && reason !== WAYS) return this.isCovered(reason >> 1, depth);
    const causes = this.state.causesOf(variable);
    for (let i = 0; i < causes.length; i++) {
      if (causes[i] >> 1 !== variable && !this.isCovered(causes[i] >> 1, depth)) return false;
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
  assumptionsBehind(literals: number[]): number[] {
    this.begin();
    const { marks, stamp, state } = this;
    const core: number[] = [];
    for (const literal of literals) marks[literal >> 1] = stamp;
    for (let at = state.assigned - 1; at >= state.levelStarts[0]; at--) {
      const variable = state.trail[at] >> 1;
      if (marks[variable] !== stamp) continue;
      if (state.reasons[variable] === null) core.push(state.trail[at]);
      else for (const cause of state.causesOf(variable)) marks[cause >> 1] = stamp;
    }
    return core;
  }
}
