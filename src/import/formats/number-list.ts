/** A typed array that grows, for files that do not say how much they hold. */
export class NumberList<T extends Float64Array | Uint32Array> {
  length = 0;
  private items: T;

  constructor(private readonly Items: new (length: number) => T) {
    this.items = new Items(1024);
  }

  push(value: number): void {
    if (this.length === this.items.length) {
      const larger = new this.Items(2 * this.length);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length++] = value;
  }

  toArray(): T {
    return this.items.subarray(0, this.length) as T;
  }
}
