// Lays panels out on A4 pages. A panel is never cut.
import type { Content } from '../xml.js';
import { at, clipped, FONT_SIZE, INK, type Panel, PIXELS_PER_MM, RIGHT, rule, SMALL, text } from './draw.js';

export const PAGE = { width: 210 * PIXELS_PER_MM, height: 297 * PIXELS_PER_MM };
export const PAGE_RULE = '@page { size: A4; margin: 0 }';
export const TYPEFACE = { 'font-family': 'Helvetica, Arial, sans-serif', 'font-size': FONT_SIZE, fill: INK.text };

/** What the panels may fill. It leaves margins of 12 mm or more, and room for the footer. */
export const BODY = { width: 700, height: 1000 };
const MARGIN = { left: (PAGE.width - BODY.width) / 2, top: 46 };
const FOOTER = 14;

/** Panels that belong together. The head is repeated on each page that they run onto. */
export interface Section {
  head?: (isContinued: boolean) => Panel;
  panels: Panel[];
  /** It begins a new page rather than run onto one, if a page can hold it. */
  isKeptWhole?: boolean;
}

const SECTION_GAP = 18;

function footer(title: string, page: number, count: number): Content {
  return at(
    0,
    BODY.height + FOOTER,
    rule(0, BODY.width),
    text([0, 14], clipped(title, 0.5 * BODY.width, 10), SMALL),
    text([BODY.width, 14], `Scales hold on A4 at 100%. Page ${page} of ${count}`, { ...SMALL, ...RIGHT }),
  );
}

/** Each page's content, from its top-left corner. */
export function paginate(sections: Section[], title: string): Content[] {
  const pages: Content[][] = [[]];
  let y = 0;
  const put = ({ height, content }: Panel) => {
    pages.at(-1)!.push(at(0, y, content));
    y += height;
  };
  for (const { head, panels, isKeptWhole } of sections) {
    const headHeight = head?.(false).height ?? 0;
    const whole = panels.reduce((sum, { height }) => sum + height, headHeight);
    for (const [index, panel] of panels.entries()) {
      const heading = head?.(index > 0);
      if (index === 0 && y > 0 && heading) y += SECTION_GAP;
      const opening = isKeptWhole && whole <= BODY.height ? whole : headHeight + panel.height;
      const needed = index === 0 ? opening : panel.height;
      const turns = y > 0 && y + needed > BODY.height;
      if (turns) {
        pages.push([]);
        y = 0;
      }
      if (heading && (turns || index === 0)) put(heading);
      put(panel);
    }
  }
  return pages.map((page, index) => at(MARGIN.left, MARGIN.top, page, footer(title, index + 1, pages.length)));
}
