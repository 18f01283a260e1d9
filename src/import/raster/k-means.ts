import { seededRandom } from '../../base/random.js';
import { quantile } from '../levels.js';
import { isKnown, sampleHeights, type HeightField } from './height-field.js';

const CLUSTERS = 150;
const SEED_SAMPLE = 4000;
const ROUNDS = 20;
/** In a tall scene clusters lie far apart, and moving heights further than this would cut slopes into terraces. */
const FARTHEST_MOVE = 1;

/** Where the running sum of the weights passes `sum`. Rounding can put that beyond the last. */
function indexAtWeight(weights: Float64Array, sum: number): number {
  let left = sum;
  for (let i = 0; i < weights.length; i++) {
    left -= weights[i];
    if (left < 0) return i;
  }
  return weights.length;
}

/** K-means++: each new centre is drawn by its squared distance from the nearest one so far. */
function firstCentres(sorted: Float32Array): number[] {
  const random = seededRandom(1);
  const sample = Array.from({ length: SEED_SAMPLE }, (_, i) => quantile(sorted, i / (SEED_SAMPLE - 1)));
  const centres = [quantile(sorted, random())];
  const weights = new Float64Array(SEED_SAMPLE).fill(Infinity);
  while (centres.length < CLUSTERS) {
    const newest = centres[centres.length - 1];
    let total = 0;
    for (let i = 0; i < SEED_SAMPLE; i++) {
      weights[i] = Math.min(weights[i], (sample[i] - newest) ** 2);
      total += weights[i];
    }
    if (total === 0) break;
    centres.push(sample[indexAtWeight(weights, random() * total)] ?? newest);
  }
  return centres.sort((a, b) => a - b);
}

function nearest(centres: number[], height: number): number {
  let [low, high] = [0, centres.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (2 * height <= centres[middle] + centres[middle + 1]) high = middle;
    else low = middle + 1;
  }
  return centres[low];
}

/** The paper's K-means on heights, seeded: each height moves to the mean of its cluster. */
export function clusterHeights(field: HeightField): void {
  const sorted = sampleHeights(field);
  if (sorted.length === 0) return;
  let centres = firstCentres(sorted);
  for (let round = 0; round < ROUNDS; round++) {
    let at = 0;
    centres = centres.flatMap((centre, i, all) => {
      const border = (centre + (all[i + 1] ?? Infinity)) / 2;
      const start = at;
      let sum = 0;
      while (at < sorted.length && sorted[at] <= border) sum += sorted[at++];
      return at > start ? [sum / (at - start)] : [];
    });
  }
  field.heights.forEach((height, cell) => {
    const centre = isKnown(height) ? nearest(centres, height) : NaN;
    if (Math.abs(centre - height) <= FARTHEST_MOVE) field.heights[cell] = centre;
  });
}
