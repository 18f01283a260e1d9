// Candidates at every angle would be a solid mass, so the view draws a few that stay apart.
import { addTo } from '../../base/collections.js';
import { scramble } from '../../base/random.js';
import type { Candidate } from '../../candidates/candidate.js';
import type { BlockSize } from '../../model/rules.js';

/** Once there are this many, no pair of regions gets another. Each pair has its cheapest all the same. */
export const MOST_SAMPLED = 3000;
/** The side of the squares by which ground is given out, in block widths. Lines keep one square between them. */
const SQUARE = 0.5;
const SQUARES_A_ROW = 2 ** 24;
const AROUND = [-1, 0, 1].flatMap((row) => [-1, 0, 1].map((column) => row * SQUARES_A_ROW + column));

/** The cheapest come last, to be popped. Equals are shuffled, so that no side or angle is favoured. */
function queuesByPair(candidates: readonly Candidate[]): number[][] {
  const queues = new Map<string, number[]>();
  candidates.forEach(({ from, to }, index) => addTo(queues, `${Math.min(from, to)} ${Math.max(from, to)}`, index));
  return [...queues.values()].map((queue) =>
    queue.sort((a, b) => candidates[b].blocks - candidates[a].blocks || scramble(b) - scramble(a)),
  );
}

/**
 * The pairs of regions take turns, each adding its cheapest candidate that keeps clear of those before.
 * The first of each pair is taken wherever it lies.
 */
export function sampleCandidates(candidates: readonly Candidate[], { length, width }: BlockSize): Candidate[] {
  const side = SQUARE * width;
  const [x0, y0] = candidates[0]?.start ?? [0, 0];
  const squaresUnder = ({ firstColumn: [x, y], direction: [dx, dy], columnCount }: Candidate) => {
    const steps = Math.ceil((columnCount * length) / side);
    return Array.from({ length: steps + 1 }, (_, step) => {
      const along = ((columnCount * step) / steps - 0.5) * length;
      return Math.floor((y - y0 + dy * along) / side) * SQUARES_A_ROW + Math.floor((x - x0 + dx * along) / side);
    });
  };
  const sample: Candidate[] = [];
  const taken = new Set<number>();
  const takeNext = (queue: number[]): boolean => {
    while (queue.length > 0 && sample.length < MOST_SAMPLED) {
      const candidate = candidates[queue.pop()!];
      if (squaresUnder(candidate).some((square) => taken.has(square))) continue;
      take(candidate);
      return true;
    }
    return false;
  };
  const take = (candidate: Candidate) => {
    sample.push(candidate);
    for (const square of squaresUnder(candidate)) for (const step of AROUND) taken.add(square + step);
  };

  let queues = queuesByPair(candidates);
  for (const queue of queues) take(candidates[queue.pop()!]);
  while (queues.length > 0) queues = queues.filter(takeNext);
  return sample;
}
