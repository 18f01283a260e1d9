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
    return this.parent.push(this.parent.length) - 1;
  }

  find(member: number): number {
    const { parent } = this;
    while (parent[member] !== member) member = parent[member] = parent[parent[member]];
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
