import { useSignal } from '@preact/signals';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { cellAt } from '../../src/model/grid.js';
import { describeLength } from '../../src/model/units.js';
import type { Picture } from '../../src/protocol/import.js';
import { HEIGHT_RAMP } from '../picture/palette.js';
import { heightRangeOf, shaded, SKIPPED_COLOUR, WALL_COLOUR } from './shading.js';

interface Props {
  picture: Picture;
  /** Without a scale there are no lengths to tell. */
  isScaled: boolean;
}

const centimetres = (length: number) => describeLength(Math.round(10 * length) / 10, 'cm');

function describePlace(picture: Picture, across: number, down: number): string {
  const { columns, rows, cellSize, origin, heights, headroom, skipped } = picture;
  const [x, y] = [origin[0] + across * columns * cellSize, origin[1] + (1 - down) * rows * cellSize];
  const cell = cellAt(picture, x, y);
  const height = heights[cell] ?? NaN;
  const what = Number.isNaN(height) ? 'not seen' : Number.isFinite(height) ? `${centimetres(height)} high` : 'wall';
  const beneath = headroom?.[cell] ? `, ${centimetres(headroom[cell])} clear beneath` : '';
  return `x ${Math.round(x)}, y ${Math.round(y)} cm: ${what}${beneath}${skipped?.[cell] ? ', skipped' : ''}`;
}

function Legend({ picture, isScaled, range }: Props & { range: [number, number] }) {
  const [low, high] = range.map((end) => (isScaled ? centimetres(end) : String(Number(end.toPrecision(5)))));
  return (
    <div class="legend">
      <span>
        {low}
        <span class="swatch ramp" style={{ background: `linear-gradient(to right, ${HEIGHT_RAMP.join(', ')})` }} />
        {high}
      </span>
      {picture.heights.includes(Infinity) && (
        <span>
          <span class="swatch wall" style={{ background: WALL_COLOUR }} />
          wall
        </span>
      )}
      {picture.heights.includes(NaN) && (
        <span>
          <span class="swatch unseen" />
          not seen
        </span>
      )}
      {picture.headroom && (
        <span>
          <span class="swatch hatched" style={{ backgroundColor: HEIGHT_RAMP[HEIGHT_RAMP.length >> 1] }} />
          space beneath
        </span>
      )}
      {picture.skipped && (
        <span>
          <span class="swatch" style={{ background: SKIPPED_COLOUR }} />
          skipped
        </span>
      )}
    </div>
  );
}

/** The heights from above, with a legend and the height under the pointer. */
export function TopView({ picture, isScaled }: Props) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const readout = useSignal('');
  const range = useMemo(() => heightRangeOf(picture), [picture]);
  useLayoutEffect(() => canvas.current!.getContext('2d')!.putImageData(shaded(picture, range), 0, 0), [picture, range]);

  function followPointer({ offsetX, offsetY }: PointerEvent): void {
    const { clientWidth, clientHeight } = canvas.current!;
    readout.value = isScaled ? describePlace(picture, offsetX / clientWidth, offsetY / clientHeight) : '';
  }
  function clearReadout(): void {
    readout.value = '';
  }

  return (
    <figure>
      <div class="frame">
        <canvas
          ref={canvas}
          role="img"
          aria-label="The heights, seen from above"
          width={picture.columns}
          height={picture.rows}
          style={{ '--aspect': picture.columns / picture.rows }}
          onPointerMove={followPointer}
          onPointerLeave={clearReadout}
        />
      </div>
      <figcaption>
        <Legend picture={picture} isScaled={isScaled} range={range} />
        {/* Given the signal itself, Preact changes this text alone. */}
        <span class="readout">{readout}</span>
      </figcaption>
    </figure>
  );
}
