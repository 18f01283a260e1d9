import { type Placed, placedOf } from '../../model/structure.js';
import type { Synthesis } from './synthesis.js';

const keyOf = ({ start, end, blocks }: Placed) => `${start} ${end} ${blocks}`;

/** The placements that a document's next plan is to keep, where it can. */
export class ShownPlacements {
  private finished: Placed[] = [];
  /** A run that is cut short may not yet have come back to the placements before it, so its own are added to them. */
  private unfinished: Placed[] = [];
  private isChosen = false;

  note({ state, plan }: Pick<Synthesis, 'state' | 'plan'>): void {
    // A number that is half typed can leave nothing to build.
    if (this.isChosen || !plan?.structures.length) return;
    if (state === 'done') this.finished = plan.structures;
    this.unfinished = state === 'done' ? [] : plan.structures;
  }

  /** These hold until the next run, whatever the present one still finds. */
  choose(placements: Placed[]): void {
    this.finished = placements;
    this.unfinished = [];
    this.isChosen = true;
  }

  forNextRun(): Placed[] {
    this.isChosen = false;
    return [...new Map([...this.finished, ...this.unfinished].map((one) => [keyOf(one), placedOf(one)])).values()];
  }
}
