import { seededRandom } from '../base/random.js';
import type { Point } from '../model/grid.js';

/** The part of ml-svm that is used; it ships no types. */
type Svm = new (options: object) => {
  train(features: Point[], labels: number[]): void;
  toJSON(): { W: number[]; b: number };
};

const SETTINGS = { tol: 0.01, maxPasses: 5, maxIterations: 1000, whitening: false };
/** What a misplaced point costs. The SVM diverges when it is much higher. */
const PENALTY = 10;
/** Training takes about the cube of the points, and more than this add little. */
const MANY_POINTS = 20;

export interface Labelled {
  position: Point;
  /** -1 or 1. */
  label: number;
}

/** Every second point of each class along the line, and the last. */
function thinned(points: Labelled[], [x, y]: number[]): Labelled[] {
  const along = ({ position }: Labelled) => position[1] * x - position[0] * y;
  return [-1, 1].flatMap((side) =>
    points
      .filter(({ label }) => label === side)
      .sort((a, b) => along(a) - along(b))
      .filter((_, i, all) => i % 2 === 0 || i === all.length - 1),
  );
}

/** The line that a linear SVM draws between two classes, or undefined if it finds none. `rough` is near its normal. */
export function separate(points: Labelled[], rough: number[]): { weights: number[]; bias: number } | undefined {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- it is slow to load, and square maps never need it
  const SVM: Svm = require('ml-svm');
  const isThinned = points.length > MANY_POINTS;
  const sample = isThinned ? thinned(points, rough) : points;
  const svm = new SVM({ ...SETTINGS, C: isThinned ? 2 * PENALTY : PENALTY, random: seededRandom(1) });
  try {
    svm.train(
      sample.map(({ position }) => position),
      sample.map(({ label }) => label),
    );
  } catch {
    // It throws when it does not converge.
    return undefined;
  }
  const { W: weights, b: bias } = svm.toJSON();
  return Number.isFinite(Math.hypot(...weights, bias)) ? { weights, bias } : undefined;
}
