// Texts for the tests of the editor, here and in VS Code.
import { readFileSync } from 'node:fs';

/** An example under version 1's rules, whose placements never change. */
export const versionOneText = (name: string): string =>
  readFileSync(`media/examples/${name}.heightmap.json`, 'utf8').replace(/"version": \d+/, '"version": 1');

/** A room with one crate, which takes 3 blocks. It has a comment, a key that is not ours, and odd spacing. */
export const ROOM = `{
  // Keep this comment.
  "cellSize": 2,
  "size": [80, 80],
  "source": { "by":   "a test" },
  "shapes": [
    { "type": "box", "name": "crate", "center": [80, 100], "size": [40, 40], "height": 16 }
  ]
}
`;

/** It takes 6 blocks. */
export const TALLER = ROOM.replace('"height": 16', '"height": 24');

const BIN = '{ "type": "box", "name": "bin", "center": [30, 30], "size": [30, 30], "height": 8 }';

/** It takes one block more than the room. */
export const WITH_BIN = ROOM.replace('16 }', `16 }, ${BIN}`);

export const WARNED = ROOM.replace('"source"', '"furniture"').replace('[80, 100]', '[900, 100]');
