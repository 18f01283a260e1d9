// The colour of each cell. The alpha channel holds no opacity, but the pattern that is laid over the cell.
import { eachCellOf, shapeOfZone } from '../../src/map/paint.js';
import type { Plan } from '../../src/model/plan.js';
import type { BranchView } from '../../src/protocol/view.js';
import type { DrawnTerrain } from '../geometry/terrain.js';
import type { Layers } from '../state/state.js';
import { FRAGMENT_COLOURS, HEIGHT_RAMP, type Palette, rgbOf } from './palette.js';

export const PATTERN = { none: 255, topOnly: 200, hatched: 150, dotted: 100, netted: 50, hidden: 0 };

const RAMP_STEPS = 256;
const SELECTED_LIGHTENING = 0.22;
const SKIPPED_FADING = 0.8;

const mixed = (a: number[], b: number[], share: number) => a.map((value, i) => value + (b[i] - value) * share);
const packed = (rgb: number[], pattern = PATTERN.none) => new Uint32Array(Uint8Array.of(...rgb, pattern).buffer)[0];
const PATTERN_BITS = packed([0, 0, 0]);

const RAMP = Uint32Array.from({ length: RAMP_STEPS }, (_, step) => {
  const place = (step / RAMP_STEPS) * (HEIGHT_RAMP.length - 1);
  const stop = Math.floor(place);
  return packed(mixed(rgbOf(HEIGHT_RAMP[stop]), rgbOf(HEIGHT_RAMP[stop + 1]), place - stop));
});

export const regionColourOf = (terrain: DrawnTerrain, palette: Palette, region: number): string =>
  palette.regions[terrain.regionColours[region]] ?? palette.bare;

/** A region that is skipped all but takes the colour of the slab under the map. */
export const skippedColourOf = (colour: string, { slab }: Palette): string =>
  `#${mixed(rgbOf(colour), rgbOf(slab), SKIPPED_FADING)
    .map((value) => Math.round(value).toString(16).padStart(2, '0'))
    .join('')}`;

/** Ground that has a pattern of its own keeps it. */
function netZones(terrain: DrawnTerrain, colours: Uint8ClampedArray): void {
  for (const zone of terrain.editableMap.keepClear) {
    eachCellOf(terrain, shapeOfZone(zone), (cell) => {
      if (colours[4 * cell + 3] === PATTERN.none) colours[4 * cell + 3] = PATTERN.netted;
    });
  }
}

export function paintSurface(
  terrain: DrawnTerrain,
  palette: Palette,
  layers: Layers,
  plan: Plan | undefined,
  selectedRegion: number | undefined,
  branch: BranchView | undefined,
): Uint8ClampedArray<ArrayBuffer> {
  const { heights, regions, steep, relief } = terrain;
  const fragmentOfCell = branch?.cellFragments;
  const bare = packed(rgbOf(palette.bare));
  const steepColour = packed(rgbOf(palette.steep), PATTERN.topOnly);
  const unknown = packed(rgbOf(palette.unknown), layers.unknown ? PATTERN.dotted : PATTERN.hidden);
  const fragmentColours = FRAGMENT_COLOURS.map((colour) => packed(rgbOf(colour)));
  const regionColours = Uint32Array.from(terrain.regionColours, (_, region) => {
    const { required, reached, skip } = plan?.regions[region] ?? {};
    const tint = layers.regions ? regionColourOf(terrain, palette, region) : palette.bare;
    // While a branch is shown the regions step back, so that its conflict stands out.
    const own = rgbOf(skip === undefined ? tint : skippedColourOf(tint, palette));
    const rgb = branch ? mixed(own, rgbOf(palette.regions[0]), 0.72) : own;
    const shown = region === selectedRegion ? mixed(rgb, [255, 255, 255], SELECTED_LIGHTENING) : rgb;
    return packed(shown, required && !reached && layers.plan && !branch ? PATTERN.hatched : PATTERN.none);
  });

  const colours = new Uint32Array(heights.length);
  const rampScale = (RAMP_STEPS - 1) / (relief || 1);
  for (let cell = 0; cell < colours.length; cell++) {
    const height = heights[cell];
    const colour = regions[cell] < 0 ? bare : regionColours[regions[cell]];
    if (Number.isNaN(height)) colours[cell] = unknown;
    else if (fragmentOfCell?.[cell])
      colours[cell] = fragmentColours[(fragmentOfCell[cell] - 1) % fragmentColours.length];
    else if (layers.height) colours[cell] = (RAMP[(height * rampScale) | 0] & ~PATTERN_BITS) | (colour & PATTERN_BITS);
    else colours[cell] = layers.cliffs && steep[cell] ? steepColour : colour;
  }
  const surface = new Uint8ClampedArray(colours.buffer);
  if (layers.keepClear) netZones(terrain, surface);
  return surface;
}
