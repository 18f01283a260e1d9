import { readFileSync } from 'node:fs';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { mapSchema } from '../../../src/map/schema.js';
import { DEFAULT_OPTIONS } from '../../../src/model/plan.js';
import { SETTINGS } from '../../../src/model/settings.js';
import { mapOf, room } from '../../support/maps.js';

const manual = readFileSync('docs/map-format.md', 'utf8').split('\n');
const settings = Object.entries(SETTINGS).flatMap(([group, keys]) => Object.keys(keys).map((key) => [group, key]));

/** The value in "8 cm", "0.4", "true", "no limit" or "its width", for a map in centimetres. */
const valueIn = (words, group) =>
  /\d/.test(words) ? parseFloat(words) : { ...group, true: true, limit: Infinity }[words.match(/(\w+)`?$/)[1]];

test.each(settings)('the parser, the schema and the manual give %s.%s one default', (group, key) => {
  const values = mapOf(room([], { version: 2 }))[group];
  const described = v.getDescription(mapSchema.entries[group].wrapped.entries[key].wrapped);
  const row = manual.find((line) => line.startsWith(`| \`${group}.${key}\``));
  const stated = [described.match(/Default:? (.*)\.$/)[1], row.split('|')[3].trim()];
  expect(stated.map((words) => valueIn(words, values))).toEqual([values[key], values[key]]);
});

test("lengths follow the map's unit, plain numbers do not, and the passage follows the width", () => {
  const { robot, blocks } = mapOf({ unit: 'mm', cellSize: 20, size: [9, 9], robot: { width: 60 } });
  expect(robot).toEqual({ maxStep: 40, maxSlope: 1, slopeWindow: 80, width: 60, passage: 60, maxGap: 40 });
  expect(blocks).toEqual({ size: 80, flatness: 0.4 });
});

test("in version 2 a block's width and height follow its size", () => {
  const { blocks } = mapOf({ version: 2, unit: 'mm', cellSize: 20, size: [9, 9], blocks: { size: 90, height: 30 } });
  expect(blocks).toEqual({
    size: 90,
    width: 90,
    height: 30,
    wedges: true,
    flatness: 0.4,
    support: 0.9,
    maxStack: Infinity,
  });
});

test('the extension and the library have the same default options', () => {
  const { properties } = JSON.parse(readFileSync('package.json', 'utf8')).contributes.configuration;
  for (const [key, value] of Object.entries(DEFAULT_OPTIONS))
    expect(properties[`rampwright.${key}`].default).toBe(value);
});
