import { describe, expect, it } from 'vitest';
import { BODY, paginate } from '../../../src/export/sheet/pages.js';
import { element } from '../../../src/export/xml.js';
import { describeProof, headlineOf } from '../../../src/plan/explain/summary.js';
import { box, dice, example, room } from '../../support/maps.js';
import { HOSTILE, hostileRoom, parseXml, textOf, wordsOf } from './files.js';
import { analysisOf, CLIFFS_ONLY, tableMap } from './plans.js';
import { turnedRoom } from './rooms.js';

const sheetOf = async (document, format = 'svg') => textOf(await analysisOf(document, CLIFFS_ONLY), format);
const pagesOf = (text) => text.split(/id="page-\d+"/).slice(1);
const legendOf = (svg) => wordsOf(/<g id="legend">[^]*?\n {8}<\/g>/.exec(svg)[0]).filter((word) => word.length > 1);

/** A hall of 24 × 16 m with a crate in three of its corners. */
const HALL = {
  cellSize: 8,
  size: [300, 200],
  shapes: [
    [200, 200],
    [2200, 200],
    [200, 1400],
  ].map((centre) => box(centre, [80, 80], 16)),
};

describe('pages', () => {
  it('are A4, numbered, and as far apart as Chromium cuts them', async () => {
    const text = await sheetOf(hostileRoom());
    const { width, height, viewBox, style, g: pages } = parseXml(text).svg;
    const pixelsPerMm = viewBox.split(' ')[2] / 210;
    expect([width, pixelsPerMm]).toEqual(['210mm', expect.closeTo(96 / 25.4, 4)]);
    expect(style).toContain('@page { size: A4; margin: 0 }');
    expect(pages.map(({ transform }) => transform)).toEqual(pages.map((_, i) => `translate(0 ${1123 * i})`));
    expect(parseFloat(height) - (1123 * (pages.length - 1)) / pixelsPerMm).toBeCloseTo(297, 1);
    for (const [i, page] of pagesOf(text).entries()) expect(page).toContain(`Page ${i + 1} of ${pages.length}<`);
  });

  it('hold nothing that is turned or scaled, which Firefox would print out of place', async () => {
    const transforms = (await sheetOf(turnedRoom(27).document)).match(/transform="[^"]*"/g);
    expect(transforms.filter((each) => !/^transform="translate\([^)]*\)"$/.test(each))).toEqual([]);
  });

  it('hold every panel whole and in order, each under its heading', () => {
    const { between } = dice(1);
    const panel = (name, height) => ({ height, content: element(name, { height }) });
    const sections = Array.from({ length: 30 }, (_, i) => ({
      head: () => panel(`head${i}`, 25),
      panels: Array.from({ length: between(0, 6) }, () => panel(`panel${i}`, between(20, 700))),
      isKeptWhole: i % 2 === 0,
    }));
    const pages = paginate(sections, 'title').map(({ xml }) => [
      ...xml.matchAll(/translate\(0 (\d+)\)">\s*<(head|panel)(\d+) height="(\d+)"/g),
    ]);
    for (const page of pages) {
      expect([page[0][2], page.at(-1)[2]]).toEqual(['head', 'panel']);
      for (const [i, [, top, kind, section, height]] of page.entries()) {
        expect(Number(top) + Number(height)).toBeLessThanOrEqual(Number(page[i + 1]?.[1] ?? BODY.height));
        if (kind === 'panel') expect(page[i - 1][3]).toBe(section);
      }
    }
    const placed = pages.flat().flatMap(([, , kind, , height]) => (kind === 'panel' ? Number(height) : []));
    expect(placed).toEqual(sections.flatMap(({ panels }) => panels.map(({ height }) => height)));
  });

  it('are the same in the HTML, where names stay text too', async () => {
    const [svg, html] = [await sheetOf(hostileRoom()), await sheetOf(hostileRoom(), 'html')];
    expect(pagesOf(html).map(wordsOf)).toEqual(pagesOf(svg).map(wordsOf));
    expect(parseXml(html.replace('<!doctype html>', '')).html.head.title).toBe(HOSTILE[0]);
    expect(html).not.toMatch(/<(img|script)/);
    const ids = html.match(/ id="[^"]*"/g);
    expect(new Set(ids).size).toBe(ids.length);
  });
});

it('leads with what is gained, keeps the proof, and names regions as a person sees them', async () => {
  const analysis = await analysisOf(room([box([40, 40], [40, 40], 16), box([120, 120], [30, 30], 400)]));
  const [first] = pagesOf(await textOf(analysis, 'svg')).map(wordsOf);
  expect(first[1]).toBe(headlineOf(analysis.plan));
  expect(first.join(' ')).toContain(describeProof(analysis.plan));
  expect(first).toEqual(expect.arrayContaining(['floor', 'top at 16 cm', 'top at 400 cm']));
  expect(first.join()).not.toMatch(/region \d|infeasible/);
});

it('the legend names the marks that are drawn, and no others', async () => {
  const bare = ['edge of the map', 'where the robot begins', 'home', 'datum', 'grid, in cm from the datum'];
  expect(legendOf(await sheetOf(room([])))).toEqual(bare);
  const roofed = [
    'wall',
    'overhang: the robot fits beneath',
    'not seen',
    'kept out',
    'goal',
    'tape: PA is from P to A',
  ];
  expect(legendOf(await sheetOf(tableMap()))).toEqual(expect.arrayContaining(roofed));
  const low = legendOf(await sheetOf({ ...tableMap(), robot: { height: 100 } }));
  expect(roofed.filter((words) => !low.includes(words))).toEqual([roofed[1]]);
  expect(
    legendOf(await sheetOf(example('stairs'))).filter((words) => /wall|seen|kept|stands|skipped|crossing/.test(words)),
  ).toEqual([]);
});

it('a large room has closer views, which together number every structure', async () => {
  const pages = pagesOf(await sheetOf(HALL)).map(wordsOf);
  const scales = pages.flat().flatMap((words) => /· 1:(\d+)$/.exec(words)?.[1] ?? []);
  expect(scales.slice(0, 4)).toEqual(['200', '30', '30', '30']);
  const parts = pages.flat().flatMap((words) => /; steps .* · (Part \d)$/.exec(words)?.[1] ?? []);
  expect(parts.toSorted()).toEqual(['Part 1', 'Part 2', 'Part 3']);
  for (const [index, part] of parts.entries()) {
    expect(pages[0]).toContain(part);
    expect(pages.slice(1).find((words) => words.includes(part))).toContain(`${index + 1}`);
  }
});

it('a slope is no cliff, though a long map is drawn from few of its cells', async () => {
  const slope = { type: 'slope', center: [4900, 20], size: [200, 40], height: 100 };
  const legend = legendOf(await sheetOf({ cellSize: 2, size: [2500, 20], shapes: [slope] }));
  expect(legend).toContain('where the robot begins');
  expect(legend).not.toContain('edge too high to drive over');
});
