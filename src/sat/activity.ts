import { literalOf } from './literal.js';

const DECAY = 0.92;
/** A score and a variable are packed into one double, so that the native sort orders them. */
const SHIFT = 2 ** 26;

/**
 * Orders variables by how often they have lately taken part in conflicts. In a large formula most never have, so those
 * wait in a fixed line, which costs far less than the heap.
 */
export class Activity {
  private readonly scores: number[] = [];
  private readonly heap: number[] = [];
  /** The place of each variable in the heap, or -1. */
  private readonly places: number[] = [];
  private readonly line: number[] = [];
  /** The place of each variable in the line, or -1 once a conflict has named it. */
  private readonly ranks: number[] = [];
  /** All before this place in the line are assigned. */
  private next = 0;
  private isInOrder = true;
  private step = 1;

  /** `score` is below 1, and orders the variables until conflicts do. Those above 0 must come before any conflict. */
  add(score: number): void {
    const variable = this.scores.length;
    this.scores.push(score);
    this.places.push(-1);
    // It joins the end of the line.
    this.line.push(variable);
    this.ranks.push(variable);
    if (score > 0) this.isInOrder = false;
  }

  restore(variable: number): void {
    const rank = this.ranks[variable];
    if (rank >= 0) this.next = Math.min(this.next, rank);
    else if (this.places[variable] < 0) this.rise(variable, this.heap.length);
  }

  /** The variable must be assigned. */
  bump(variable: number): void {
    this.scores[variable] += this.step;
    this.ranks[variable] = -1;
    if (this.places[variable] >= 0) this.rise(variable, this.places[variable]);
  }

  decay(): void {
    this.step /= DECAY;
    if (this.step < 1e100) return;
    for (let variable = 0; variable < this.scores.length; variable++) this.scores[variable] *= 1e-100;
    this.step *= 1e-100;
  }

  /** The most active variable without a value. There must be one. */
  mostActive(values: Int8Array): number {
    while (this.heap.length > 0) {
      const variable = this.pop();
      if (values[literalOf(variable)] === 0) return variable;
    }
    if (!this.isInOrder) this.orderLine();
    const { line } = this;
    let { next } = this;
    while (values[literalOf(line[next])] !== 0) next++;
    this.next = next;
    return line[next];
  }

  private orderLine(): void {
    const { line, scores, ranks } = this;
    const keys = new Float64Array(line.length);
    for (let i = 0; i < keys.length; i++) keys[i] = Math.floor((1 - scores[i]) * SHIFT) * SHIFT + i;
    keys.sort();
    for (let rank = 0; rank < keys.length; rank++) {
      const variable = (keys[rank] - Math.floor(keys[rank] / SHIFT) * SHIFT) | 0;
      line[rank] = variable;
      ranks[variable] = rank;
    }
    this.isInOrder = true;
  }

  private pop(): number {
    const { heap, places, scores } = this;
    const top = heap[0];
    const moved = heap.pop() as number;
    places[top] = -1;
    if (heap.length === 0) return top;
    const score = scores[moved];
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && scores[heap[child + 1]] > scores[heap[child]]) child++;
      if (scores[heap[child]] <= score) break;
      this.put(heap[child], at);
      at = child;
    }
    this.put(moved, at);
    return top;
  }

  private rise(variable: number, at: number): void {
    const { heap, scores } = this;
    while (at > 0) {
      const parent = (at - 1) >> 1;
      if (scores[heap[parent]] >= scores[variable]) break;
      this.put(heap[parent], at);
      at = parent;
    }
    this.put(variable, at);
  }

  private put(variable: number, at: number): void {
    this.heap[at] = variable;
    this.places[variable] = at;
  }
}
