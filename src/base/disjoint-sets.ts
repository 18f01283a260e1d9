/** Union-find. The root of a set is its lowest member. */
export class DisjointSets {
  private readonly parent: number[] = [];

  constructor(size = 0) {
    for (let member = 0; member < size; member++) this.parent.push(member);
  }

  get size(): number {
    return this.parent.length;
  }

  add(): number {
    const member = this.size;
    this.parent.push(member);
    return member;
  }

  find(member: number): number {
    const { parent } = this;
    while (parent[member] !== member) {
      // Skipping a generation halves the path for the next call.
      parent[member] = parent[parent[member]];
      member = parent[member];
    }
    return member;
  }

  /** Whether the two were apart. */
  join(a: number, b: number): boolean {
    const rootA = this.find(a);
    const rootB = this.find(b);
    if (rootA < rootB) this.parent[rootB] = rootA;
    else this.parent[rootA] = rootB;
    return rootA !== rootB;
  }
}
