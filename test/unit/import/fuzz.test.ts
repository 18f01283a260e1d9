import { expect, test } from 'vitest';
import { RampwrightError } from '../../../src/base/errors.js';
import { seededRandom } from '../../../src/base/random.js';
import { SAMPLES } from './samples.js';
import { imported, read } from './support.js';

const READS = 300;
/** A whole import costs far more than a read. */
const IMPORTS = 4;
const ODD_NUMBERS = ['0', '-1', '3', '1e99', '1e-99', '0.5', '99999', '4294967296', 'NaN', 'null', '""', '[]', ''];

function mutated(original, random) {
  const below = (count) => Math.floor(random() * count);
  const at = below(original.length);
  const text = original.toString('latin1');
  const ways = [
    () => text.slice(0, at),
    () => text.slice(0, at) + String.fromCharCode(below(256)) + text.slice(at + 1),
    () => text.slice(0, at) + '\xff\xff\xff\x7f' + text.slice(at + 4),
    () => text.slice(0, at) + text.slice(at + below(20)),
    () => text.slice(0, at) + text.slice(below(at + 1)),
    () => text.slice(0, at) + text.slice(at).replace(/\d+/, ODD_NUMBERS[below(ODD_NUMBERS.length)]),
  ];
  const result = Buffer.from(ways[below(ways.length)](), 'latin1');
  return random() < 0.4 ? mutated(result, random) : result;
}

test.each(Object.keys(SAMPLES))('damaged copies of %s give a valid map or one of our errors', async (name) => {
  const random = seededRandom(7);
  const options = /png|pgm|grid/.test(name) ? { cellSize: '2cm', heightRange: '0:1m' } : { cellSize: '8cm' };
  let [refused, accepted] = [0, 0];
  for (let round = 0; round < READS; round++) {
    const content = mutated(Buffer.from(SAMPLES[name]), random);
    try {
      await read(name, content);
      if (++accepted <= IMPORTS) await imported(name, content, options);
    } catch (error) {
      // A MapError would mean that the import wrote a map that cannot be used.
      expect(error.constructor, `${error.stack}\nfrom ${content.toString('base64')}`).toBe(RampwrightError);
      refused++;
    }
  }
  expect(refused).toBeGreaterThan(0);
});
