// The datum and the distances, against the true geometry of rooms.
import { describe, expect, it } from 'vitest';
import { fromDatum } from '../../../src/export/survey/datum.js';
import { surveyOf } from '../../../src/export/survey/survey.js';
import { box, example, room } from '../../support/maps.js';
import { textOf, wordsOf } from './files.js';
import { analysisOf, CLIFFS_ONLY, inUnit } from './plans.js';
import { turnedRoom } from './rooms.js';

const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const least = (items, measure) => items.reduce((best, item) => (measure(item) < measure(best) ? item : best));
const sidesOf = (corners) => corners.map((corner, i) => [corner, corners[(i + 1) % 4]]);
const offLine = ([a, b], [x, y]) => Math.abs((b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0])) / apart(a, b);

/** The ends of a structure, from its columns alone. */
function trueEnds({ columns, direction, approach }) {
  const stacked = columns.filter(({ pieces }) => pieces > 0);
  const ends = [stacked[0], stacked.at(-1)].map(({ center }, last) =>
    center.map((value, axis) => value + (last ? 4 : -4) * direction[axis]),
  );
  return approach === 'start' ? ends : ends.reverse();
}

const ROOMS = await Promise.all(
  [0, 4, 27, -38, 45, 117].map(async (angle, seed) => {
    const saysWalls = seed % 3 !== 1;
    const { document, outlines } = turnedRoom(angle, { seed, saysWalls });
    const analysis = await analysisOf(document, CLIFFS_ONLY);
    return { angle, saysWalls, outlines, analysis, survey: surveyOf(analysis) };
  }),
);

describe.each(ROOMS)('a room turned by $angle°', ({ outlines, analysis, survey, saysWalls }) => {
  const { structures, regions } = analysis.plan;

  it('counts from a corner of the room, along its walls and into it', () => {
    const places = outlines.room.map((corner) => fromDatum(survey.datum, corner));
    const [far] = places.toSorted((a, b) => b[0] + b[1] - a[0] - a[1]);
    const [length, width] = far[0] > far[1] ? [300, 220] : [220, 300];
    for (const corner of [
      [0, 0],
      [length, 0],
      [0, width],
      [length, width],
    ])
      expect(Math.min(...places.map((place) => apart(place, corner)))).toBeLessThan(1.5);
  });

  it('a tape from the true walls and furniture finds both ends of each ramp, to within a cell', () => {
    expect(structures).toHaveLength(3);
    for (const [index, structure] of structures.entries()) {
      for (const [end, truth] of trueEnds(structure).entries()) {
        const { ties } = survey.ends[index][end];
        // As a person would: take the named thing's corner or side that is at the drawn place.
        const tapes = ties.map(({ landmark, from }) => {
          const corners = outlines[landmark.body === 'furniture' ? regions[landmark.region].name : 'room'];
          if (landmark.shape === 'corner')
            return (place) =>
              apart(
                place,
                least(corners, (corner) => apart(corner, from)),
              );
          return (place) =>
            offLine(
              least(sidesOf(corners), (side) => offLine(side, from)),
              place,
            );
        });
        expect(tapes).toHaveLength(2);
        // Of the places within half a block, the one that fits the tapes best.
        const nearby = Array.from({ length: 41 * 41 }, (_, i) => [
          truth[0] + ((i % 41) - 20) / 5,
          truth[1] + (Math.floor(i / 41) - 20) / 5,
        ]);
        const found = least(nearby, (place) => Math.hypot(...tapes.map((tape, i) => tape(place) - ties[i].length)));
        expect(apart(found, truth)).toBeLessThan(2);
      }
    }
  });

  it('the sheet lists and draws each distance, and calls a guess a guess', async () => {
    const words = wordsOf(await textOf(analysis, 'svg'));
    const lengths = survey.ends.flat().flatMap(({ ties }) => ties.map(({ length }) => `${Math.round(2 * length) / 2}`));
    const drawn = words.filter((word) => /^[P-S][AB] /.test(word)).map((word) => word.slice(3));
    expect(drawn).toEqual(lengths);
    expect(words).toEqual(expect.arrayContaining(lengths));
    expect([words.includes('probably a wall'), words.join(' ').includes('the walls are a guess')]).toEqual([
      !saysWalls,
      !saysWalls,
    ]);
  });
});

describe('landmarks', () => {
  const tiesOf = async (document) => {
    const analysis = await analysisOf(document, CLIFFS_ONLY);
    return {
      ties: surveyOf(analysis)
        .ends.flat()
        .flatMap(({ ties }) => ties),
      words: wordsOf(await textOf(analysis, 'svg')),
    };
  };

  it('are not measured through a wall, however thin', async () => {
    const shapes = [
      box([300, 300], [60, 60], 16, { type: 'cylinder', size: undefined, radius: 16 }),
      box([300, 350], [600, 2], null),
      box([330, 380], [60, 40], 16),
      box([180, 260], [40, 40], 400),
    ];
    const { ties } = await tiesOf({
      cellSize: 2,
      size: [300, 300],
      shapes,
      goal: { start: [300, 100], reach: [[300, 300]] },
    });
    expect(ties).toHaveLength(4);
    for (const { from } of ties) expect(from[1]).toBeLessThanOrEqual(350);
  });

  it('are not found on a round thing; with none in reach, the sheet says to use the datum', async () => {
    const pouffe = { type: 'cylinder', center: [600, 600], radius: 14, height: 16 };
    const { ties, words } = await tiesOf({ cellSize: 4, size: [300, 300], shapes: [pouffe] });
    expect(ties).toEqual([]);
    expect(words).toContain('No two landmarks fix A or B: measure from the datum.');
  });

  it("do not include the edge of a scan's box, which is nothing in the room", async () => {
    const isSeen = (row, column) => Math.hypot(row - 30, column - 30) < 36;
    const heights = Array.from({ length: 60 }, (_, row) =>
      Array.from({ length: 60 }, (_, i) => (isSeen(row, i) ? 0 : null)),
    );
    const { ties, words } = await tiesOf({
      cellSize: 2,
      heights,
      shapes: [box([60, 60], [40, 40], 16, { name: 'crate' })],
    });
    expect(ties).toHaveLength(4);
    expect(words.join(' ')).toContain('The datum is the corner of “crate”');
    expect(words.join(' ')).not.toContain('edge of the map');
  });

  it('include walls that a scan saw only in part, and far from the floor that it saw', async () => {
    const heights = Array.from({ length: 100 }, (_, row) =>
      Array.from({ length: 100 }, (_, i) => (row < 60 && i >= 40 ? 0 : null)),
    );
    const rows = heights.map((_, row) => (row === 99 ? '12-75' : row >= 30 && row < 88 ? '0' : ''));
    const pouffe = { type: 'cylinder', center: [170, 170], radius: 14, height: 8 };
    const { ties, words } = await tiesOf({ cellSize: 2, heights, walls: { height: 150, rows }, shapes: [pouffe] });
    expect(words.join(' ')).toMatch(/the lines of two walls meet .* it is at x 2 cm, y 2 cm/);
    expect(ties.map(({ from }) => Math.round(Math.min(...from)))).toEqual([2, 2, 2, 2]);
  });

  it('are the same in every unit', async () => {
    const [metres, millimetres] = await Promise.all(
      ['m', 'mm'].map((unit) => tiesOf(inUnit(example('chair-pulled-out'), unit))),
    );
    const drawn = ({ words }, scale) =>
      words.filter((word) => /^[P-S][AB] /.test(word)).map((word) => Math.round(word.slice(3) * scale));
    expect(drawn(metres, 1000)).toHaveLength(metres.ties.length);
    expect(drawn(metres, 1000)).toEqual(drawn(millimetres, 1));
  });

  it("a drawn map counts from its own corner, and gives that corner's coordinates", async () => {
    const { words } = await tiesOf(room([box([120, -50], [40, 40], 8)], { origin: [100, -70] }));
    expect(words.join(' ')).toMatch(/The datum is the corner of the map .* On the map it is at x 100 cm, y -70 cm\./);
  });
});
