// The colour of each cell. The alpha channel holds no opacity, but the pattern that is laid over the cell.
import { eachCellOf, shapeOfZone } from '../../src/map/paint.js';
import type { Plan, PlanRegion } from '../../src/model/plan.js';
import type { BranchView } from '../../src/protocol/view.js';
import { type DrawnTerrain, KEPT_OUT, regionAt, showsFloor, WALL } from '../geometry/terrain.js';
import type { Layers } from '../state/state.js';
import { FRAGMENT_COLOURS, HEIGHT_RAMP, type Palette, rgbOf } from './palette.js';

export const PATTERN = { none: 255, plain: 230, topOnly: 200, hatched: 150, dotted: 100, netted: 50, hidden: 0 };

const RAMP_STEPS = 256;
const SELECTED_LIGHTENING = 0.22;
const SKIPPED_FADING = 0.72;
const FRINGE_TINT = 0.7;
/** How much of a cut face is the palette's colour for it. The rest is that of the top which was cut off. */
export const CUT_SHARE = 0.6;

type Colours = Uint8ClampedArray<ArrayBuffer>;

interface Shown {
  layers: Layers;
  plan?: Plan;
  selectedRegion?: number;
  branch?: BranchView;
}

const mixed = (a: number[], b: number[], share: number) => a.map((value, i) => value + (b[i] - value) * share);
const blend = (a: string, b: string, share: number) =>
  `#${mixed(rgbOf(a), rgbOf(b), share)
    .map((value) => Math.round(value).toString(16).padStart(2, '0'))
    .join('')}`;
const packed = (rgb: number[], pattern = PATTERN.none) => new Uint32Array(Uint8Array.of(...rgb, pattern).buffer)[0];
const PATTERN_BITS = packed([0, 0, 0]);

const RAMP = Uint32Array.from({ length: RAMP_STEPS }, (_, step) => {
  const place = (step / RAMP_STEPS) * (HEIGHT_RAMP.length - 1);
  const stop = Math.floor(place);
  return packed(mixed(rgbOf(HEIGHT_RAMP[stop]), rgbOf(HEIGHT_RAMP[stop + 1]), place - stop));
});

export const regionColourOf = (terrain: DrawnTerrain, palette: Palette, region: number): string =>
  palette.regions[terrain.regionColours[region]] ?? palette.bare;

/** Whether a region is of no use to the plan: skipped, or neither asked for nor on the way. */
export const isNotNeeded = ({ required, reached, skip }: PlanRegion): boolean =>
  skip !== undefined || !(required || reached);

/** A region that is not needed all but takes the colour of ground in none. */
export const skippedColourOf = (colour: string, { bare }: Palette): string => blend(colour, bare, SKIPPED_FADING);

export const cutColourOf = (colour: string, { cut }: Palette): string => blend(colour, cut, CUT_SHARE);

/** Ground that has a pattern of its own keeps it. */
function netZones(terrain: DrawnTerrain, colours: Uint8ClampedArray): void {
  for (const zone of terrain.editableMap.keepClear) {
    eachCellOf(terrain, shapeOfZone(zone), (cell) => {
      if (colours[4 * cell + 3] === PATTERN.none) colours[4 * cell + 3] = PATTERN.netted;
    });
  }
}

/** A scanned top ends in ragged cells that are too narrow. In plain grey, they would streak its sides. */
function tintFringes(terrain: DrawnTerrain, colours: Colours): void {
  const { regions, heights, clutter, columns, cliffHeight } = terrain;
  const around = [1, 2, 3].flatMap((far) => [-1, 1, -columns, columns].map((step) => far * step));
  for (let cell = regions.indexOf(-1); cell >= 0; cell = regions.indexOf(-1, cell + 1)) {
    if (clutter![cell] || Number.isNaN(heights[cell])) continue;
    const step = around.find(
      (to) => regions[cell + to] >= 0 && Math.abs(heights[cell + to] - heights[cell]) <= cliffHeight,
    );
    if (!step || colours[4 * cell + 3] !== PATTERN.none) continue;
    for (let at = 4 * cell; at < 4 * cell + 3; at++)
      colours[at] += (colours[at + 4 * step] - colours[at]) * FRINGE_TINT;
  }
}

function coloursOfRegions(
  terrain: DrawnTerrain,
  palette: Palette,
  { layers, plan, selectedRegion, branch }: Shown,
): Uint32Array {
  return Uint32Array.from(terrain.regionColours, (_, id) => {
    const region = plan?.regions[id];
    const tint = layers.regions ? regionColourOf(terrain, palette, id) : palette.bare;
    const isQuiet = region && isNotNeeded(region) && (id !== selectedRegion || region.skip !== undefined);
    const own = rgbOf(isQuiet ? skippedColourOf(tint, palette) : tint);
    // While a branch is shown the regions step back, so that its conflict stands out.
    const rgb = branch ? mixed(own, rgbOf(palette.regions[0]), 0.72) : own;
    const shown = id === selectedRegion ? mixed(rgb, [255, 255, 255], SELECTED_LIGHTENING) : rgb;
    const isHatched = region?.required && !region.reached && layers.plan && !branch;
    return packed(shown, isHatched ? PATTERN.hatched : PATTERN.none);
  });
}

/** The colours of the tops, and the same with the floor beneath each overhang in place of its top. */
export function paintSurfaces(
  terrain: DrawnTerrain,
  palette: Palette,
  shown: Shown,
): { surface: Colours; groundSurface: Colours } {
  const { heights, ground, undersides, blanks, clutter, steep, relief } = terrain;
  const { layers, branch } = shown;
  const fragmentOfCell = branch?.cellFragments;
  const [bare, clutterColour, wallTop] = [palette.bare, palette.clutter, palette.wallTop].map((hex) =>
    packed(rgbOf(hex)),
  );
  const steepColour = packed(rgbOf(palette.steep), PATTERN.topOnly);
  const unseen = packed(rgbOf(palette.unseen), layers.unknown ? PATTERN.plain : PATTERN.hidden);
  const keptOut = packed(rgbOf(palette.keptOut), layers.unknown ? PATTERN.dotted : PATTERN.hidden);
  const fragmentColours = FRAGMENT_COLOURS.map((colour) => packed(rgbOf(colour)));
  const regionColours = coloursOfRegions(terrain, palette, shown);
  const rampScale = (RAMP_STEPS - 1) / (relief || 1);
  const byHeight = (height: number, colour: number) =>
    (RAMP[(height * rampScale) | 0] & ~PATTERN_BITS) | (colour & PATTERN_BITS);

  const tops = new Uint32Array(heights.length);
  for (let cell = 0; cell < tops.length; cell++) {
    const region = regionAt(terrain, cell, false);
    const colour = region < 0 ? bare : regionColours[region];
    const blank = blanks ? blanks[cell] : 0;
    if (blank) tops[cell] = blank === WALL ? wallTop : blank === KEPT_OUT ? keptOut : unseen;
    else if (fragmentOfCell?.[cell]) tops[cell] = fragmentColours[(fragmentOfCell[cell] - 1) % fragmentColours.length];
    else if (layers.height) tops[cell] = byHeight(heights[cell], colour);
    else if (clutter?.[cell]) tops[cell] = clutterColour;
    else tops[cell] = layers.cliffs && steep[cell] ? steepColour : colour;
  }
  const surface = new Uint8ClampedArray(tops.buffer);
  if (clutter && !layers.height) tintFringes(terrain, surface);
  if (layers.keepClear) netZones(terrain, surface);
  if (!undersides) return { surface, groundSurface: surface };

  const floors = tops.slice();
  for (let cell = 0; cell < floors.length; cell++) {
    if (Number.isNaN(undersides[cell])) continue;
    const region = regionAt(terrain, cell, true);
    const colour = region >= 0 ? regionColours[region] : clutter?.[cell] ? clutterColour : bare;
    floors[cell] = layers.height ? byHeight(ground[cell], colour) : colour;
  }
  return { surface, groundSurface: new Uint8ClampedArray(floors.buffer) };
}

/** The colour and the level of each cell from straight above, where the scene is cut at a height above `base`. */
export function seenFromAbove(terrain: DrawnTerrain, tops: Colours, floors: Colours, cut: number, palette: Palette) {
  const [surface, levels] = [tops.slice(), terrain.levels.slice()];
  const [colours, floorColours, cutColour] = [
    new Uint32Array(surface.buffer),
    new Uint32Array(floors.buffer),
    rgbOf(palette.cut),
  ];
  for (let cell = 0; cell < levels.length; cell++) {
    if (showsFloor(terrain, cell, cut)) [colours[cell], levels[cell]] = [floorColours[cell], terrain.ground[cell]];
    if (levels[cell] <= cut) continue;
    levels[cell] = cut;
    for (let i = 0; i < 3; i++) surface[4 * cell + i] += (cutColour[i] - surface[4 * cell + i]) * CUT_SHARE;
    surface[4 * cell + 3] = PATTERN.none;
  }
  return { surface, levels };
}
