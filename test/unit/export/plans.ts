import { analyse } from '../../../src/plan/pipeline.js';
import { crampedMap, example, mapOf, roughMap } from '../../support/maps.js';

export const analysisOf = (document, options = {}) => analyse(mapOf(document), { timeLimit: Infinity, ...options });

const seeded = (count, make) => Array.from({ length: count }, (_, seed) => [`${make.name} ${seed}`, make(seed)]);

/** Named maps with splits, bridges, slopes, holes, goal points and odd robots among them. */
export const variedMaps = () => [
  ...['bridge', 'corridor', 'office', 'reach-table', 'slopes', 'split-kept', 'stairs', 'wardrobe'].map((name) => [
    name,
    example(name),
  ]),
  ...seeded(120, crampedMap),
  ...seeded(20, roughMap),
];

/** The same boxes in another unit. */
export function inUnit({ cellSize, size, shapes }, unit) {
  const scale = (length) => Number((length * { m: 0.01, cm: 1, mm: 10 }[unit]).toPrecision(12));
  const scaled = shapes.map(({ center, size, radius, height, ...rest }) => ({
    ...rest,
    center: center.map(scale),
    height: scale(height),
    ...(size ? { size: size.map(scale) } : { radius: scale(radius) }),
  }));
  return { unit, cellSize: scale(cellSize), size, shapes: scaled };
}
