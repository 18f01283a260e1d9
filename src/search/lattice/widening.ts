import { pairKey } from '../../base/collections.js';
import type { LatticeLink } from '../../candidates/lattice/link.js';
import type { CandidateFacts, SearchProblem } from '../problem.js';

/** For each link, how many of its structures are to be held. */
export type Request = Map<LatticeLink, number>;

const GROWTH = 4;
/** The least that is asked of a link in conflict. */
const FIRST_SIZE = 30;
/** The first spreads hold about this many in all, though each keeps a few. */
const SPREADS = { inAll: 15_000, each: 4 };

export const missingFrom = (links: LatticeLink[]): number =>
  links.reduce((sum, { count, held }) => sum + count - held, 0);

const areNear = ({ box: a }: LatticeLink, { box: b }: LatticeLink, margin: number) =>
  a[0] - margin <= b[2] && b[0] - margin <= a[2] && a[1] - margin <= b[3] && b[1] - margin <= a[3];

/**
 * The links in conflict: those that the relaxed plan uses and the real one could not, and those of either plan that
 * lie near them.
 */
export function linksInConflict(
  problem: SearchProblem,
  links: readonly LatticeLink[],
  plans: { relaxed: CandidateFacts[]; real: CandidateFacts[] },
  margin: number,
): LatticeLink[] {
  const keyOf = (a: number, b: number, blocks: number) => `${pairKey(a, b, problem.regionCount)} ${blocks}`;
  const [relaxed, real] = [plans.relaxed, plans.real].map(
    (built) => new Set(built.map(({ from, to, blocks }) => keyOf(from, to, blocks))),
  );
  const isIn = (plan: Set<string>, { regions, blocks }: LatticeLink) => plan.has(keyOf(...regions, blocks));
  const used = links.filter((link) => isIn(relaxed, link) || isIn(real, link));
  const denied = used.filter((link) => !isIn(real, link));
  return used.filter((link) => denied.some((other) => areNear(link, other, margin)));
}

/** A few times as many of each link, or all of one that is nearly held. Those that ask for least go first. */
export function moreOf(links: LatticeLink[], room: number): Request {
  const sizeOf = ({ held, count }: LatticeLink) => {
    const size = Math.max(FIRST_SIZE, GROWTH * held);
    return count <= 2 * size ? count : size;
  };
  const request: Request = new Map();
  for (const link of links.toSorted((a, b) => sizeOf(a) - a.held - (sizeOf(b) - b.held))) {
    room -= sizeOf(link) - link.held;
    if (room < 0) break;
    if (link.held < link.count) request.set(link, sizeOf(link));
  }
  return request;
}

export const allOf = (links: LatticeLink[]): Request => new Map(links.map((link) => [link, link.count]));

/** What the first scan kept of each link, or less of each where the links are very many. */
export function spreadsOf(links: LatticeLink[]): Request {
  const most = Math.max(SPREADS.each, Math.floor(SPREADS.inAll / links.length));
  return new Map(links.map((link) => [link, Math.min(link.spread, most)]));
}
