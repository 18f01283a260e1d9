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

/** A small version-2 room. The step takes 1 block and gains 400 cm², the crate 3 blocks and 900 cm². */
export const YARD = `{
  "version": 2,
  "cellSize": 2,
  "size": [56, 40],
  "shapes": [
    { "type": "box", "name": "crate", "center": [15, 65], "size": [30, 30], "height": 16 },
    { "type": "box", "name": "step", "center": [102, 10], "size": [20, 20], "height": 8 }
  ]
}
`;

/** A slot of 4 cm is the only way to the den, and so to the stool in it. */
export const DEN = `{
  "cellSize": 2,
  "size": [60, 20],
  "goal": { "start": [10, 20] },
  "labels": [{ "name": "the \\"den\\" <b>", "point": [70, 20] }],
  "shapes": [
    { "type": "box", "center": [44, 18], "size": [8, 36], "height": null },
    { "type": "box", "name": "stool", "center": [110, 20], "size": [20, 40], "height": 8 }
  ]
}
`;

export const yardWith = (keys: string): string => YARD.replace('"shapes"', `${keys},\n  "shapes"`);
