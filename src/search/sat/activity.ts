const DECAY = 0.92;

/** Orders variables by how often they have lately taken part in conflicts. */
export class Activity {
  private readonly scores: number[] = [];
  private readonly heap: number[] = [];
  /** The place of each variable in the heap, or -1. */
  private readonly places: number[] = [];
  private step = 1;

  /** `score` is below 1, and orders the variables until conflicts do. */
  add(score: number): void {
    this.places.push(-1);
    this.restore(this.scores.push(score) - 1);
  }

  restore(variable: number): void {
    if (this.places[variable] < 0) this.rise(variable, this.heap.length);
  }

  bump(variable: number): void {
    this.scores[variable] += this.step;
    if (this.places[variable] >= 0) this.rise(variable, this.places[variable]);
  }

  decay(): void {
    this.step /= DECAY;
    if (this.step < 1e100) return;
    for (let variable = 0; variable < this.scores.length; variable++) this.scores[variable] *= 1e-100;
    this.step *= 1e-100;
  }

  /** The most active variable, or -1. */
  pop(): number {
    const { heap, places, scores } = this;
    if (heap.length === 0) return -1;
    const top = heap[0];
    const moved = heap.pop() as number;
    places[top] = -1;
    if (heap.length === 0) return top;
    const score = scores[moved];
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && scores[heap[child + 1]] > scores[heap[child]]) child++;
      if (scores[heap[child]] <= score) break;
      places[(heap[at] = heap[child])] = at;
      at = child;
    }
    places[(heap[at] = moved)] = at;
    return top;
  }

  private rise(variable: number, at: number): void {
    const { heap, places, scores } = this;
    for (let parent; at > 0 && scores[heap[(parent = (at - 1) >> 1)]] < scores[variable]; at = parent) {
      places[(heap[at] = heap[parent])] = at;
    }
    places[(heap[at] = variable)] = at;
  }
}
