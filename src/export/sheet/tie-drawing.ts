// A structure's ties, on its own view and as a list.
import { fromCells, type Point } from '../../model/grid.js';
import { fromDatum } from '../survey/datum.js';
import type { Landmark } from '../survey/landmarks.js';
import type { End } from '../survey/ties.js';
import { between, distance, dot, leftOf, moved, towards } from '../survey/vectors.js';
import type { Content } from '../xml.js';
import { BOLD, CENTRED, INK, line, type Panel, RIGHT, rule, SMALL, tapeText, text, widthOf, wrapped } from './draw.js';
import { centresAround, type LabelRoom } from './labels.js';
import { describeLandmark } from './landmark-words.js';
import { endDot, endTag, landmarkTag, PENS, plated } from './marks.js';
import type { Sheet } from './sheet.js';
import type { View } from './view.js';

const END_LETTERS = 'AB';
const LANDMARK_LETTERS = 'PQRS';
const TAG: Point = [15, 15];
/** How much of a corner's sides is picked out, in pixels. */
const ARM = 11;
const LINE = 13;

export const landmarksOf = (ends: End[]): Landmark[] => [
  ...new Set(ends.flatMap(({ ties }) => ties.map(({ landmark }) => landmark))),
];

/** The landmark picked out, and where its letter may go: on its body first. */
function pickedOut(view: View, landmark: Landmark, held: Point[]): { points: Point[]; centres: Point[] } {
  if (landmark.shape === 'corner') {
    const [before, after] = landmark.sides.map(({ direction }) => view.turn(direction));
    const [corner] = held;
    const inward = landmark.sides.map(({ direction }) => view.turn(leftOf(direction)));
    const centres = [moved(moved(corner, inward[0], 12), inward[1], 12), ...centresAround(corner, TAG, [5, 11, 18])];
    return { points: [moved(corner, before, -ARM), corner, moved(corner, after, ARM)], centres };
  }
  const [along, inward] = [landmark.direction, leftOf(landmark.direction)].map((direction) => view.turn(direction));
  const centres = [13, -13, 28, -28].flatMap((depth) =>
    [0, 18, -18, 32, -32, 48, -48].map((by) => moved(moved(between(held[0], held.at(-1)!), along, by), inward, depth)),
  );
  // A wall may be measured from where it runs on unseen.
  const ends = [landmark.from, landmark.to].map((end) => view.place(fromCells(view.map, ...end)));
  const inOrder = [...ends, ...held].sort((a, b) => dot(a, along) - dot(b, along));
  return { points: [inOrder[0], inOrder.at(-1)!], centres };
}

export function tieDrawing(sheet: Sheet, view: View, room: LabelRoom, ends: End[]): Content {
  const landmarks = landmarksOf(ends);
  const places = ends.map(({ point }) => view.place(point));
  const tapes = ends.flatMap(({ ties }, end) =>
    ties.map(({ landmark, from, length }) => ({
      landmark,
      from: view.place(from),
      to: places[end],
      words: `${LANDMARK_LETTERS[landmarks.indexOf(landmark)]}${END_LETTERS[end]} ${tapeText(view.map, length)}`,
    })),
  );
  for (const { from, to } of tapes) room.takeLine(from, to);
  const picked = landmarks.map((landmark) =>
    pickedOut(
      view,
      landmark,
      tapes.filter((tape) => tape.landmark === landmark).map(({ from }) => from),
    ),
  );
  for (const { points } of picked) points.slice(1).forEach((point, i) => room.takeLine(points[i], point, 3));
  /** A pointer, for a label that found no room beside its place. */
  const pointer = (from: Point, to: Point, near: number) => distance(from, to) > near && line([from, to], PENS.pointer);
  const endTags = places.map((place, end) => {
    const centre = room.insist(centresAround(place, TAG, [6, 10, 15, 22, 30]), TAG);
    room.takeLine(place, centre);
    return [pointer(place, centre, 0), endTag(centre, END_LETTERS[end])];
  });
  const landmarkTags = picked.map(({ centres }, i) => landmarkTag(room.insist(centres, TAG), LANDMARK_LETTERS[i]));
  const figures = tapes.map(({ from, to, words }) => {
    const size: Point = [widthOf(words, 10) + 4, 13];
    const aside = distance(from, to) > 1e-6 ? leftOf(towards(from, to)) : ([1, 0] as Point);
    const clear = (Math.abs(aside[0]) * size[0] + Math.abs(aside[1]) * size[1]) / 2;
    const beside = [3, 10].flatMap((gap) =>
      [0.5, 0.35, 0.65, 0.2, 0.8].flatMap((share) =>
        [1, -1].map((side) => moved(between(from, to, share), aside, side * (clear + gap))),
      ),
    );
    const near = room.find(beside, size);
    const centre = near ?? room.insist(centresAround(between(from, to), size, [8, 16, 26, 38, 52]), size);
    return {
      pointer: !near && pointer(between(from, to), centre, 0),
      figure: plated(centre, size, text([0, 3.5], words, { ...CENTRED, 'font-size': 10, fill: INK.tape })),
    };
  });
  return [
    tapes.map(({ from, to }) => line([from, to], { stroke: '#fff', 'stroke-width': 3, 'stroke-opacity': 0.7 })),
    picked.map(({ points }) => sheet.using('landmark', line(points, PENS.landmark))),
    tapes.map(({ from, to }) => sheet.using('tie', line([from, to], PENS.tie))),
    figures.map((each) => each.pointer),
    sheet.using('end', [endTags, places.map(endDot)]),
    landmarkTags,
    figures.map(({ figure }) => figure),
  ];
}

/** A row for each landmark, and a column for each end. */
export function tieList({ subject, survey }: Sheet, ends: End[], width: number): Panel {
  const { map } = subject.terrain;
  const stops = [width - 52, width];
  const content: Content[] = [];
  let y = 0;
  const row = (words: string, cells: string[], style = {}, tag?: string) => {
    const indent = tag ? 21 : 0;
    const lines = wrapped(words, width - 98 - indent, 11);
    content.push(
      y > 0 && rule(y, width),
      tag && landmarkTag([7, y + 9], tag),
      lines.map((each, i) =>
        text([indent, y + LINE * (i + 1)], each, { 'font-size': 11, ...(!tag && { fill: INK.soft }) }),
      ),
      cells.map(
        (cell, end) => cell !== '' && text([stops[end], y + LINE], cell, { ...RIGHT, 'font-size': 11, ...style }),
      ),
    );
    y += LINE * lines.length + 5;
  };
  row(`Distance in ${map.unit} from`, ['to A', 'to B'], BOLD);
  for (const [index, landmark] of landmarksOf(ends).entries()) {
    const ties = ends.map((end) => end.ties.find((tie) => tie.landmark === landmark));
    const remarks = [
      describeLandmark(subject, landmark),
      ties.some((tie) => tie?.isPlumbed) && 'plumbed',
      ties.some((tie) => tie?.isRaised) && 'tape raised',
    ];
    const cells = ties.map((tie) => (tie ? tapeText(map, tie.length) : ''));
    row(remarks.filter(Boolean).join(', '), cells, BOLD, LANDMARK_LETTERS[index]);
  }
  row('A, as a check', ['', tapeText(map, distance(ends[0].point, ends[1].point))]);
  for (const [axis, name] of ['x', 'y'].entries())
    row(
      `the datum, along ${name}`,
      ends.map(({ point }) => tapeText(map, fromDatum(survey.datum, point)[axis])),
    );
  row(
    'z of the ground there',
    ends.map(({ ground }) => tapeText(map, ground)),
  );
  const loose = [...END_LETTERS].filter((_, end) => ends[end].ties.length < 2);
  if (loose.length > 0) {
    const advice = `No two landmarks fix ${loose.join(' or ')}: measure from the datum.`;
    content.push(text([0, (y += LINE)], advice, { ...SMALL, fill: INK.tape }));
  }
  return { height: y, content };
}
