import { textFile, type Writer } from './formats.js';
import { rounded } from './pose.js';
import { sheetOf } from './sheet/contents.js';
import { INK, PIXELS_PER_MM } from './sheet/draw.js';
import { PAGE, PAGE_RULE, TYPEFACE } from './sheet/pages.js';
import { element, xmlDocument } from './xml.js';

/** Chromium rounds a page up to whole pixels as it cuts a drawing into pages. At 297 mm they would creep upward. */
const PITCH = Math.ceil(PAGE.height);

/** The pages, one under another. */
export const write: Writer = (subject) => {
  const { pages, notes } = sheetOf(subject);
  const [width, height] = [PAGE.width, (pages.length - 1) * PITCH + PAGE.height].map((side) => rounded(side, 3));
  const [widthOnPaper, heightOnPaper] = [width, height].map((side) => `${rounded(side / PIXELS_PER_MM, 2)}mm`);
  const seams = pages.slice(1).map((_, page) => `M0 ${(page + 1) * PITCH}H${width}`);
  const sheet = element(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      width: widthOnPaper,
      height: heightOnPaper,
      viewBox: `0 0 ${width} ${height}`,
      ...TYPEFACE,
    },
    element('title', {}, subject.title),
    element('style', {}, `${PAGE_RULE} @media print { .seams { display: none } }`),
    element('rect', { width, height, fill: '#fff' }),
    pages.map((page, index) =>
      element('g', { id: `page-${index + 1}`, transform: `translate(0 ${index * PITCH})` }, page),
    ),
    seams.length > 0 && element('path', { class: 'seams', d: seams.join(''), stroke: INK.rule, 'stroke-width': 6 }),
  );
  return textFile(xmlDocument(sheet), notes);
};
