import type { Work } from '../../base/work.js';
import { CoreSearch } from '../../sat/cores.js';
import { not } from '../../sat/literal.js';
import { DualAscent } from '../dual-ascent.js';
import type { Link } from '../region-graph.js';
import { Encoding } from './encoding.js';

/** States the blocks that a plan takes beyond the dual's bound. No plan of interest takes `spare` more. */
export function* chargeBlocks(
  encoding: Encoding,
  cores: CoreSearch,
  { cuts, slack }: DualAscent,
  spare: number,
): Work<void> {
  const { solver, regionGraph } = encoding;
  const isOpen = (link: Link) => !solver.isFact(not(encoding.isUsed(link)));
  const used = (links: Link[]) => links.filter(isOpen).map((link) => encoding.isUsed(link));
  for (const link of regionGraph.links) if (slack[link.id] >= spare) solver.addClause([not(encoding.isUsed(link))]);
  for (const { entering, price } of cuts) {
    solver.addClause(used(entering));
    cores.charge(used(entering), 1, price);
    yield;
  }
  for (const links of regionGraph.into.map((all) => all.filter(isOpen))) {
    // One term for each step up in slack, so that a core names a region once and not each of its links.
    const steps = [...new Set([0, ...links.map(({ id }) => slack[id])])].sort((a, b) => a - b);
    for (let i = 1; i < steps.length; i++) {
      cores.charge(used(links.filter(({ id }) => slack[id] >= steps[i])), 0, steps[i] - steps[i - 1]);
    }
    for (const { candidates, head, blocks } of links) {
      cores.charge(
        candidates.map((candidate) => encoding.leadsInto(candidate, head)),
        1,
        blocks,
      );
    }
    yield;
  }
}
