import { counted, sentence } from '../../base/text.js';
import { inlineJson } from '../../map/write.js';
import type { Point } from '../../model/grid.js';
import { billOf, blockNoun, headingOf, isCrossing } from '../../model/pieces.js';
import type { PlanRegion, PlanStructure } from '../../model/plan.js';
import type { BlockSize } from '../../model/rules.js';
import type { RecordedSettings } from '../../model/settings.js';
import { regionName } from '../../plan/explain/region-names.js';
import type { Subject } from '../formats.js';
import { degreesOf, namesJoinedBy } from '../pose.js';
import { fromDatum } from '../survey/datum.js';
import { type Attributes, type Content, element } from '../xml.js';
import {
  badge,
  BOLD,
  clipped,
  clippedName,
  INK,
  type Panel,
  RIGHT,
  rule,
  stacked,
  tapeText,
  text,
  wrapped,
} from './draw.js';
import type { Sheet } from './sheet.js';

const ROW = 21;
const LINE = 15;
const SIZE = 11;
const MAX_LISTED = 40;
/** Of one reason or warning, which must fit on a page. */
const MAX_LINES = 40;

const capitalised = (word: string) => word[0].toUpperCase() + word.slice(1);

/** Where each column's text starts or ends, as a share of the width. */
const columnsFor = (block: BlockSize): { heading: string; x: number; style?: Attributes }[] => [
  { heading: 'From', x: 0.035 },
  { heading: 'To', x: 0.24 },
  { heading: 'A: x, y', x: 0.585, style: RIGHT },
  { heading: 'B: x, y', x: 0.735, style: RIGHT },
  { heading: 'Heading', x: 0.83, style: RIGHT },
  { heading: `${capitalised(blockNoun(block))}s`, x: 0.915, style: RIGHT },
  { heading: 'Wedges', x: 1, style: RIGHT },
];

const placeText = ({ subject, survey }: Sheet, point: Point) =>
  fromDatum(survey.datum, point)
    .map((length) => tapeText(subject.terrain.map, length))
    .join(', ');

/** Where each of some of the plan's structures is on the floor, and the pieces in it. */
export function structureTable(
  sheet: Sheet,
  structures: PlanStructure[],
  width: number,
): { head: Panel; rows: Panel[] } {
  const { plan, terrain } = sheet.subject;
  const { datum, ends } = sheet.survey;
  const indices = new Map(plan.structures.map((structure, index) => [structure, index]));
  const layout = columnsFor(terrain.rules.block);
  const row = (cells: (string | number)[], style: Attributes = {}, ...more: Content[]): Panel => {
    const texts = cells.map((cell, i) => cell !== '' && text([layout[i].x * width, 14.5], cell, layout[i].style));
    return { height: ROW, content: [element('g', { 'font-size': SIZE, ...style }, texts), more] };
  };
  const rows = structures.map((structure) => {
    const index = indices.get(structure)!;
    const { bill, existing } = structure;
    const heading = degreesOf(fromDatum({ ...datum, point: [0, 0] }, headingOf(structure)), 1);
    const names = namesJoinedBy(plan, structure).map((name) => clippedName(name, 0.195 * width, SIZE));
    const places = ends[index].map(({ point }) => placeText(sheet, point));
    const counts = isCrossing(structure) ? ['crossing'] : [bill.blocks, bill.wedges];
    const number = sheet.using(
      existing ? 'standingNumber' : 'number',
      badge([9, ROW / 2], index + 1, existing, index < 99 ? 8 : 9.5),
    );
    return row([...names, ...places, `${heading}°`, ...counts], {}, number, rule(0, width));
  });
  const { blocks, wedges } = billOf(structures);
  const total = row(['Total', '', '', '', '', blocks, wedges], BOLD, rule(0, width, INK.text));
  return {
    head: row(
      layout.map(({ heading }) => heading),
      { fill: INK.soft },
    ),
    // The total is not left alone on a page.
    rows: [...rows.slice(0, -1), stacked([...rows.slice(-1), total])],
  };
}

function linesAt(x: number, words: string, width: number): Panel {
  const lines = wrapped(words, width - x, SIZE);
  if (lines.length > MAX_LINES) lines.splice(MAX_LINES - 1, Infinity, '…');
  return {
    height: lines.length * LINE + 5,
    content: lines.map((line, i) => text([x, (i + 1) * LINE], line, { 'font-size': SIZE })),
  };
}

function listOf<Item>(items: Item[], width: number, draw: (item: Item) => Panel): Panel[] {
  const rest = items.length - MAX_LISTED;
  const more = rest > 0 ? [linesAt(0, `and ${rest} more; the JSON export lists all`, width)] : [];
  return [...items.slice(0, MAX_LISTED).map(draw), ...more];
}

export const warningList = ({ plan: { warnings = [] } }: Subject, width: number): Panel[] =>
  listOf(warnings, width, ({ message }) => linesAt(0, sentence(message), width));

/** Largest first, each with the reason why it is not reached. */
export function regionList(sheet: Sheet, regions: PlanRegion[], width: number): Panel[] {
  const { plan, terrain } = sheet.subject;
  const largestFirst = regions.toSorted((a, b) => b.area - a.area);
  return listOf(largestFirst, width, ({ id, point, height, why }) => {
    const place = `${placeText(sheet, point)}, ${tapeText(terrain.map, height)}`;
    const reason = linesAt(0.42 * width, why ?? 'reached all the same', width);
    const content = [
      text([0, LINE], clippedName(regionName(plan, id), 0.22 * width, SIZE + 1), { ...BOLD, 'font-size': SIZE }),
      text([0.23 * width, LINE], clipped(place, 0.185 * width, SIZE), { fill: INK.soft, 'font-size': SIZE }),
      reason.content,
    ];
    return { height: reason.height, content };
  });
}

/** By the map's own keys, so that the plan can be made again. */
export function settingList(settings: RecordedSettings, width: number): Panel {
  const valueText = (value: unknown) =>
    Array.isArray(value) && typeof value[0] !== 'number'
      ? counted(value.length, 'point')
      : inlineJson(value).replaceAll('"', '');
  const groups = Object.entries(settings).map(([group, values]) => {
    const words = Object.entries(values).map(([key, value]) => `${key} ${valueText(value)}`);
    const { height, content } = linesAt(0.08 * width, words.join(' · '), width);
    return { height, content: [text([0, LINE], group, { ...BOLD, 'font-size': SIZE }), content] };
  });
  return stacked(groups);
}
