import { fill, html, type Child } from '../dom.js';
import type { DrawnTerrain } from '../geometry/terrain.js';
import { swatch } from '../panel/controls.js';
import { HEIGHT_RAMP, VERDICT_COLOURS } from '../picture/palette.js';
import { store } from '../state/state.js';
import { memo } from '../state/store.js';
import { lengthText } from '../words.js';

function findKinds({ heights, steep, regions }: DrawnTerrain) {
  let [unknown, isSteep, tight] = [false, false, false];
  for (let cell = 0; cell < heights.length; cell++) {
    if (regions[cell] >= 0) continue;
    if (Number.isNaN(heights[cell])) unknown = true;
    else if (steep[cell]) isSteep = true;
    else tight = true;
  }
  return { unknown, steep: isSteep, tight };
}

function stripes(colours: string[], kind: string): HTMLElement {
  const element = swatch('', kind);
  element.style.backgroundImage = `linear-gradient(to right, ${colours.join(', ')})`;
  return element;
}

/** It explains only what is in the picture. */
export function legend(): HTMLElement {
  const list = html('ul', { class: 'legend', 'aria-label': 'Legend' });
  const kindsIn = memo(findKinds);
  const item = (isShown: unknown, ...parts: Child[]) => Boolean(isShown) && html('li', {}, ...parts);
  store.watch(['terrain', 'plan', 'search', 'layers', 'palette', 'selection', 'route', 'branch'], (state) => {
    const { terrain, plan, search, layers, palette, selection, route, branch } = state;
    if (!terrain) return;
    const kinds = kindsIn(terrain);
    const isConflict = branch?.culprits.length;
    const built = branch ? !isConflict && branch.tree.length : layers.plan && plan?.blocks;
    const tints = palette.regions.slice(1, 4).map((colour, i) => `${colour} ${i * 33.3}% ${(i + 1) * 33.3}%`);
    fill(
      list,
      item(built, swatch(palette.block), 'cube'),
      item(built, swatch(palette.wedge, 'wedge'), 'wedge'),
      item(isConflict, swatch(palette.conflict), !branch?.cellPieces && swatch(palette.rival), 'in conflict'),
      item(isConflict && branch.tree.length, swatch(palette.tried), 'also tried'),
      item(layers.regions, stripes(tints, ''), 'regions'),
      item(
        layers.height,
        lengthText(terrain.base, terrain),
        stripes(HEIGHT_RAMP, 'ramp'),
        lengthText(terrain.base + terrain.relief, terrain),
      ),
      item(
        layers.plan && !branch && plan?.regions.some(({ required, reached }) => required && !reached),
        swatch(palette.regions[1], 'hatched'),
        'not reached',
      ),
      item(layers.regions && kinds.tight, swatch(palette.bare), 'too narrow'),
      item(layers.cliffs && !layers.height && kinds.steep, swatch(palette.steep), 'too steep'),
      item(layers.unknown && kinds.unknown, swatch(palette.unknown, 'dotted'), 'unknown'),
      item(
        layers.conflicts && !selection && search?.conflicts.length,
        swatch(palette.conflict, 'diamond'),
        'conflict met',
      ),
      item(layers.buildPoints, swatch(VERDICT_COLOURS[0], 'line'), 'build point'),
      item(layers.candidates, swatch(palette.candidate, 'line'), 'candidate'),
      item(route?.points.length, swatch(palette.route, 'line'), 'route'),
    );
  });
  return list;
}
