import { counted, sentence } from '../../base/text.js';
import { inlineJson } from '../../map/write.js';
import type { Point } from '../../model/grid.js';
import { billOf, blockNoun, headingOf, isCrossing, landingsInOrder } from '../../model/pieces.js';
import type { PlanRegion, PlanStructure } from '../../model/plan.js';
import type { BlockSize } from '../../model/rules.js';
import type { RecordedSettings } from '../../model/settings.js';
import { regionName } from '../../plan/explain/region-names.js';
import type { Subject } from '../formats.js';
import { degreesOf, namesJoinedBy } from '../pose.js';
import type { Attributes, Content } from '../xml.js';
import { at, badge, BOLD, clipped, INK, lengthText, type Panel, RIGHT, rule, text, wrapped } from './draw.js';

const ROW = 24;
const LINE = 16;
const MAX_LISTED = 40;

const capitalised = (word: string) => word[0].toUpperCase() + word.slice(1);

/** Where each column's text starts or ends, as a share of the width. */
const columnsFor = (block: BlockSize): { heading: string; x: number; style?: Attributes }[] => [
  { heading: 'From', x: 0.03 },
  { heading: 'To', x: 0.21 },
  { heading: 'First column x, y', x: 0.55, style: RIGHT },
  { heading: 'Last column x, y', x: 0.73, style: RIGHT },
  { heading: 'Heading', x: 0.82, style: RIGHT },
  { heading: `${capitalised(blockNoun(block))}s`, x: 0.91, style: RIGHT },
  { heading: 'Wedges', x: 1, style: RIGHT },
];

/** Where each of some of the plan's structures is on the floor, and the pieces in it. */
export function structureTable(
  { plan, terrain: { map, rules } }: Subject,
  structures: PlanStructure[],
  width: number,
): Panel {
  const numbers = new Map(plan.structures.map((structure, index) => [structure, index + 1]));
  const layout = columnsFor(rules.block);
  const row = (index: number, cells: (string | number)[], style: Attributes = {}, ...more: Content[]) => {
    const texts = cells.map(
      (cell, i) => cell !== '' && text([layout[i].x * width, 16], cell, { ...layout[i].style, ...style }),
    );
    return at(0, index * ROW, texts, more);
  };
  const pointText = (point: Point) => point.map((length) => lengthText(map, length)).join(', ');
  const rows = structures.map((structure, index) => {
    const { approach, columns, bill } = structure;
    const ordered = approach === 'start' ? columns : columns.toReversed();
    const heading = degreesOf(headingOf(structure), 1);
    const names = namesJoinedBy(plan, structure).map((name) => clipped(name, 0.17 * width));
    const [ends, counts] = isCrossing(structure)
      ? [landingsInOrder(structure), ['crossing']]
      : [
          [ordered[0].center, ordered[ordered.length - 1].center],
          [bill.blocks, bill.wedges],
        ];
    return row(
      index + 1,
      [...names, ...ends.map(pointText), `${heading}°`, ...counts],
      {},
      badge([9, 12], numbers.get(structure)!, structure.existing),
      rule(0, width),
    );
  });
  const { blocks, wedges } = billOf(structures);
  const total = ['Total', '', '', '', '', blocks, wedges];
  return {
    height: (rows.length + 2) * ROW,
    content: [
      row(
        0,
        layout.map(({ heading }) => heading),
        { fill: INK.soft },
      ),
      rows,
      row(rows.length + 1, total, BOLD, rule(0, width, INK.text)),
    ],
  };
}

const restOf = (items: unknown[], y: number) =>
  text([0, y], `and ${items.length - MAX_LISTED} more; the JSON export lists all`, { fill: INK.soft });

export function warningList({ plan: { warnings = [] } }: Subject, width: number): Panel {
  const lines = warnings.slice(0, MAX_LISTED).flatMap(({ message }) => wrapped(sentence(message), width));
  const content: Content[] = lines.map((line, i) => text([0, (i + 1) * LINE], line));
  if (warnings.length > MAX_LISTED) content.push(restOf(warnings, (lines.length + 1) * LINE));
  return { height: content.length * LINE, content };
}

/** Largest first, each with the reason why it is not reached. */
export function regionList({ plan, terrain: { map } }: Subject, regions: PlanRegion[], width: number): Panel {
  const content: Content[] = [];
  let y = 0;
  for (const region of regions.toSorted((a, b) => b.area - a.area).slice(0, MAX_LISTED)) {
    const place = [...region.point, region.height].map((length) => lengthText(map, length)).join(', ');
    const reasons = wrapped(region.why ?? 'reached all the same', 0.64 * width);
    content.push(text([0, y + LINE], clipped(regionName(plan, region.id), 0.17 * width), BOLD));
    content.push(text([0.18 * width, y + LINE], clipped(`at ${place}`, 0.17 * width), { fill: INK.soft }));
    content.push(reasons.map((words) => text([0.36 * width, (y += LINE)], words)));
    y += ROW - LINE;
  }
  if (regions.length > MAX_LISTED) content.push(restOf(regions, (y += LINE)));
  return { height: y, content };
}

/** By the map's own keys, so that the plan can be made again. */
export function settingList(settings: RecordedSettings, width: number): Panel {
  const valueText = (value: unknown) =>
    Array.isArray(value) && typeof value[0] !== 'number'
      ? counted(value.length, 'point')
      : inlineJson(value).replaceAll('"', '');
  let y = 0;
  const content = Object.entries(settings).map(([group, values]) => {
    const words = Object.entries(values).map(([key, value]) => `${key} ${valueText(value)}`);
    return [
      text([0, y + LINE], group, BOLD),
      wrapped(words.join(' · '), 0.92 * width).map((line) => text([0.08 * width, (y += LINE)], line)),
    ];
  });
  return { height: y, content };
}
