import type { Stock } from './settings.js';

/** The stock, unless it sets no limit. */
export const limitingStock = (stock?: Stock): Stock | undefined =>
  (stock?.blocks ?? stock?.wedges ?? stock?.total) === undefined ? undefined : stock;

/** Whether it matters which of a plan's pieces are wedges. */
export const countsWedges = (stock?: Stock): boolean => (stock?.blocks ?? stock?.wedges) !== undefined;
