import type { Worth } from '../state.js';

/** What is proved over the whole lattice and the candidates. More candidates from the lattice do not undo it. */
export class LatticeBounds {
  /** For each weight: no plan that reaches as much or more takes fewer blocks. */
  private readonly leastBlocks = new Map<number, number>();

  /** No plan reaches more than `weightLimit`. */
  constructor(public weightLimit: number) {}

  limitWeight(weight: number): void {
    this.weightLimit = Math.min(this.weightLimit, weight);
  }

  raise({ weight, blocks }: Worth): void {
    this.leastBlocks.set(weight, Math.max(blocks, this.leastBlocks.get(weight) ?? 0));
  }

  /** For plans that reach as much as this one. */
  boundFor(plan: Worth): number {
    let bound = 0;
    for (const [weight, blocks] of this.leastBlocks) if (weight <= plan.weight) bound = Math.max(bound, blocks);
    return Math.min(bound, plan.blocks);
  }

  proves(plan: Worth): boolean {
    return plan.weight === this.weightLimit && this.boundFor(plan) === plan.blocks;
  }
}
