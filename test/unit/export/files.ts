import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { expect } from 'vitest';
import { exportPlan } from '../../../src/export/export-plan.js';
import { box, room } from '../../support/maps.js';

export const HOSTILE = ['<img src=x onerror="alert(1)">', '=1+1', 'a,"b";@c\n-d', ']]> & --> \u0007 стол 🪑'];

/** Off the origin, with a turned ramp, a stack, and names that try to be markup. */
export const hostileRoom = () =>
  room(
    [
      box([140, -30], [40, 40], 24, { name: HOSTILE[1] }),
      box([220, -30], [40, 30], 8, { name: HOSTILE[2], angle: 30 }),
      box([220, 60], [30, 30], 16, { name: HOSTILE[3] }),
      box([130, 70], [20, 20], 400, { name: HOSTILE[0] }),
    ],
    { name: HOSTILE[0], origin: [100, -70] },
  );

export const exported = (analysis, format) => exportPlan(analysis, { format, fileName: `my room.${format}` });
export const textOf = async (analysis, format) => Buffer.from((await exported(analysis, format)).content).toString();

export const wordsOf = (svg) => [...svg.matchAll(/>([^<]+)<\/text>/g)].map(([, words]) => words);

export function parseXml(text, lists = []) {
  expect(XMLValidator.validate(text)).toBe(true);
  const options = { ignoreAttributes: false, attributeNamePrefix: '', parseTagValue: false };
  return new XMLParser({ ...options, isArray: (name) => lists.includes(name) }).parse(text);
}
