import { type Unit, UNITS, UNITS_PER_CM } from '../../model/units.js';
import { quantile } from '../levels.js';
import type { Geometry, Vector } from '../content.js';

/** A room or a piece of furniture, in centimetres. */
const USUAL = { longest: 300, shortest: 120 };

/** How badly a length in a unit fits what is usual: the squared logarithm of their ratio. */
export const misfit = (length: number, unit: Unit, usual: number): number =>
  Math.log(length / UNITS_PER_CM[unit] / usual) ** 2;

/** The unit that fits best; metres when none does. */
export const likeliestUnit = (cost: (unit: Unit) => number): Unit =>
  UNITS.reduce((best, unit) => (cost(unit) < cost(best) ? unit : best));

/** Guesses the unit that makes the scene most like a room. */
export function guessUnit(places: Vector[], { triangles, isPrescribed }: Geometry): Unit {
  const stride = Math.ceil(places.length / 20_000);
  const few = places.filter((_, i) => i % stride === 0);
  const spans = [0, 1, 2].map((axis) => {
    const sorted = Float64Array.from(few, (point) => point[axis]).sort();
    return quantile(sorted, 0.98) - quantile(sorted, 0.02);
  });
  const longest = Math.max(...spans);
  // Land surveys are in metres, and lie very far from their origin.
  if (Math.hypot(...few[few.length >> 1]) > Math.max(1e5, 100 * longest)) return 'm';
  const shortest = Math.max(Math.min(...spans), longest / 10);
  // Sensors nearly always write metres, and CAD programs often millimetres.
  const rarity = isPrescribed
    ? { m: 0, cm: 25, mm: 25 }
    : triangles
      ? { m: 0, cm: 1, mm: 0 }
      : { m: 0, cm: 18, mm: 17.5 };
  return likeliestUnit(
    (unit) => rarity[unit] + misfit(longest, unit, USUAL.longest) + misfit(shortest, unit, USUAL.shortest),
  );
}
