const areSame = (a: unknown[], b: unknown[] | undefined) => a.length === b?.length && a.every((x, i) => x === b[i]);

/** Calls `compute` again only when an argument is no longer the same object. */
export function memo<A extends unknown[], R>(compute: (...inputs: A) => R): (...inputs: A) => R {
  let last: { inputs: A; result: R } | undefined;
  return (...inputs) => {
    if (!last || !areSame(inputs, last.inputs)) last = { inputs, result: compute(...inputs) };
    return last.result;
  };
}

/** State that is replaced, never changed. Watchers run once for all the updates of a task. */
export class Store<S extends object> {
  private readonly watchers: (() => void)[] = [];
  private isDue = false;

  constructor(public state: S) {}

  update(changes: Partial<S>): void {
    this.state = { ...this.state, ...changes };
    this.schedule();
  }

  /** Runs `effect` soon, and again whenever one of the keys has a new value. It can read only those keys. */
  watch<K extends keyof S>(keys: readonly K[], effect: (state: Pick<S, K>) => void): void {
    const run = memo<unknown[], void>(() => effect(this.state));
    this.watchers.push(() => run(...keys.map((key) => this.state[key])));
    this.schedule();
  }

  private schedule(): void {
    if (this.isDue) return;
    this.isDue = true;
    queueMicrotask(() => {
      this.isDue = false;
      for (const watcher of this.watchers) watcher();
    });
  }
}
