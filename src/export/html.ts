import { textFile, type Writer } from './formats.js';
import { rounded } from './pose.js';
import { sheetOf } from './sheet/contents.js';
import { PAGE, PAGE_RULE, TYPEFACE } from './sheet/pages.js';
import { element } from './xml.js';

// A hair short of 297 mm, since a page that is rounded up would spill onto a blank one.
const STYLE = [
  PAGE_RULE,
  'body { margin: 0 }',
  '.page { display: block; width: 210mm; height: 296.5mm; break-inside: avoid }',
  '.page + .page { break-before: page }',
  '@media screen { body { background: #8a919b } .page { margin: 6mm auto; background: #fff } }',
];

/** The SVG's pages as a drawing each, so that the page breaks do not depend on how a browser cuts a tall one. */
export const write: Writer = (subject) => {
  const { pages, notes } = sheetOf(subject);
  const frame = {
    class: 'page',
    viewBox: `0 0 ${rounded(PAGE.width, 3)} ${rounded(PAGE.height, 3)}`,
    preserveAspectRatio: 'xMinYMin slice',
    ...TYPEFACE,
  };
  const head = [
    element('meta', { charset: 'utf-8' }),
    element('title', {}, subject.title),
    element('style', {}, STYLE.join(' ')),
  ];
  const body = pages.map((page, index) => element('svg', { id: `page-${index + 1}`, ...frame }, page));
  const html = element('html', { lang: 'en' }, element('head', {}, head), element('body', {}, body));
  return textFile(`<!doctype html>\n${html.xml}\n`, notes);
};
