// A structure from its side, to scale: the ground, each piece, and the bounds that Waterfall pushed along it.
import type { PlanStructure } from '../../src/model/plan.js';
import type { SideView } from '../../src/protocol/view.js';
import type { DrawnTerrain } from '../geometry/terrain.js';
import { lengthText } from '../words.js';

const [WIDTH, TALLEST] = [288, 130];
const MARGIN = { left: 50, right: 0, top: 8, bottom: 20 };
/** In pixels: a cube's side at most, and the depth of the ground under all else. */
const [LARGEST_BLOCK, SOIL] = [30, 10];

interface ChartProps {
  view: SideView;
  terrain: DrawnTerrain;
  structure: PlanStructure;
}

/** The landing that the robot comes from is on the left. */
export function SideViewChart({ view, terrain, structure: { approach, existing } }: ChartProps) {
  const { ground: profile, landings, columns } = view;
  const { block } = terrain;
  const isCrossing = columns.every(({ levels }) => Math.max(...levels) === 0);
  const surfaces = [
    ...landings.map((landing) => landing.ground),
    ...columns.flatMap((column) => [0, ...column.levels].map((level) => column.ground + level * block.height)),
  ];
  const [first, last] = [-block.width, landings[1].distance + block.width];
  const room = WIDTH - MARGIN.left - MARGIN.right;
  const [lowest, high] = [Math.min(...surfaces), Math.max(...surfaces) + block.height / 3];
  // All there is to see in a crossing is a narrow crack.
  const largest = isCrossing ? Infinity : LARGEST_BLOCK / Math.sqrt(block.length * block.height);
  const scale = Math.min(room / (last - first), (TALLEST - SOIL) / (high - lowest), largest);
  const low = lowest - ((isCrossing ? 2 : 1) * SOIL) / scale;
  const left = MARGIN.left + (room - scale * (last - first)) / 2;
  const x = (distance: number) => left + (approach === 'start' ? distance - first : last - distance) * scale;
  const y = (height: number) => MARGIN.top + (high - Math.max(low, Math.min(high, height))) * scale;
  const shape = (Tag: 'polygon' | 'polyline', kind: string, points: number[][]) => (
    <Tag class={kind} points={points.map(([distance, height]) => `${x(distance)},${y(height)}`).join(' ')} />
  );

  const reach = terrain.cellSize / terrain.stride / 4;
  const surface = profile.flatMap(({ distance, height }) => [
    [distance - reach, height],
    [distance + reach, height],
  ]);
  const pieces = columns.flatMap(({ distance, ground: floor, levels }) =>
    Array.from({ length: Math.max(...levels) }, (_, level) => {
      const [near, far] = levels.map((top) => floor + Math.min(top, level + 1) * block.height);
      const [from, to, bottom] = [
        distance - block.length / 2,
        distance + block.length / 2,
        floor + level * block.height,
      ];
      return shape('polygon', near === far ? 'block' : 'wedge', [
        [from, bottom],
        [to, bottom],
        [to, far],
        [from, near],
      ]);
    }),
  );
  const bare = columns
    .filter(({ levels }) => Math.max(...levels) === 0)
    .map(({ distance, ground: height }) => [-0.5, 0.5].map((end) => [distance + end * block.length, height]));
  const bounds = columns.flatMap(({ distance, ground: floor, forward }) =>
    forward.map((level, end) => [distance + (end - 0.5) * block.length, floor + level * block.height]),
  );
  const counts = columns.map(
    ({ distance, levels }) =>
      !isCrossing &&
      scale * block.length >= 12 && (
        <text x={x(distance)} y={y(low) + 13} class="count">
          {Math.max(...levels)}
        </text>
      ),
  );
  const isApart = Math.abs(landings[0].ground - landings[1].ground) * scale > 11;
  const heights = landings.slice(0, isApart ? 2 : 1).flatMap(({ ground: height }) => [
    shape('polyline', 'rule', [
      [first, height],
      [last, height],
    ]),
    <text x={left - 7} y={y(height) + 3.5} class="height">
      {lengthText(height, terrain)}
    </text>,
  ]);

  const stacks = (approach === 'start' ? columns : columns.toReversed()).map(({ levels }) => Math.max(...levels));
  const label = isCrossing ? 'Side view of a crossing.' : `Side view. Pieces in each column: ${stacks.join(', ')}.`;
  return (
    <svg
      class={existing ? 'side-view built' : 'side-view'}
      viewBox={`0 0 ${WIDTH} ${y(low) + (isCrossing ? MARGIN.top : MARGIN.bottom)}`}
      role="img"
      aria-label={label}
    >
      {heights}
      {shape('polygon', 'ground', [[first, low], ...surface, [last, low]])}
      {pieces}
      {['bare', 'stripes'].flatMap((kind) => bare.map((ends) => shape('polyline', kind, ends)))}
      {landings.map(({ distance, ground: height }) =>
        shape('polyline', 'landing', [
          [distance - block.width / 2, height],
          [distance + block.width / 2, height],
        ]),
      )}
      {!isCrossing && shape('polyline', 'bound', bounds)}
      {counts}
    </svg>
  );
}
