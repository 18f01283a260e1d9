import { DisjointSets } from '../base/disjoint-sets.js';
import type { Fragments } from '../obstruction/fragments.js';
import type { Occupancy } from '../obstruction/occupancy.js';

/** Which fragments the robot can drive between, as structures come to link them. */
export class LinkedFragments {
  private readonly groups: DisjointSets;

  constructor(
    private readonly fragments: Fragments,
    built: Occupancy[] = [],
  ) {
    this.groups = new DisjointSets(fragments.count);
    for (const occupancy of built) this.link(occupancy);
  }

  /** The anchors must be among the fragments' patches. */
  link({ anchors }: Occupancy): void {
    this.groups.join(this.fragments.at(anchors[0]), this.fragments.at(anchors[1]));
  }

  joinsFragments(a: number, b: number): boolean {
    return this.groups.find(a) === this.groups.find(b);
  }

  joinsPatches(a: number, b: number): boolean {
    return this.joinsFragments(this.fragments.at(a), this.fragments.at(b));
  }
}
