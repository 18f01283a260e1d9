// The top view on a 2D canvas, for when there is no WebGL.
import { Vector3 } from 'three';
import type { Point3 } from '../../src/protocol/view.js';
import { extentOf, type DrawnTerrain } from '../geometry/terrain.js';
import { patternSizeOf } from '../geometry/scale.js';
import { rgbOf, type Palette } from '../picture/palette.js';
import type { Mark, Painter, Picture, Solid, ViewCamera } from '../picture/picture.js';
import { PATTERN, seenFromAbove } from '../picture/surface.js';
import { memo } from '../memo.js';

const IMAGE_SIDE = 1000;
const SQUARE: Point3[] = [
  [-0.5, -0.5, 0],
  [0.5, -0.5, 0],
  [0.5, 0.5, 0],
  [-0.5, 0.5, 0],
];
/** It points uphill. */
const CHEVRON: Point3[] = [
  [-0.2, -0.3, 0],
  [0.2, 0, 0],
  [-0.2, 0.3, 0],
];

/** Several pixels a cell, where there is room, so that cliffs and patterns are thin lines. */
function imageOf(
  terrain: DrawnTerrain,
  tops: Picture['surface'],
  floors: Picture['surface'],
  cut: number,
  palette: Palette,
  showsCliffs: boolean,
): OffscreenCanvas {
  const { columns, rows, cliffHeight } = terrain;
  const { surface, levels } = seenFromAbove(terrain, tops, floors, cut, palette);
  const zoom = Math.max(1, Math.floor(IMAGE_SIDE / Math.max(columns, rows)));
  const image = new ImageData(columns * zoom, rows * zoom);
  const period = Math.max(4, Math.round((patternSizeOf(terrain) / terrain.cellSize) * zoom));
  const [cliff, hatch, dot, plinth, net] = [
    palette.cliff,
    palette.hatch,
    palette.bare,
    palette.plinth,
    palette.zone,
  ].map(rgbOf);
  const cellAt = (x: number, y: number) => Math.floor(y / zoom) * columns + Math.floor(x / zoom);
  for (let y = 0, at = 0; y < image.height; y++) {
    for (let x = 0; x < image.width; x++, at += 4) {
      const cell = cellAt(x, y);
      const pattern = surface[4 * cell + 3];
      const dropTo = (other: number) => Math.abs(levels[cell] - levels[other]);
      let ink = pattern === PATTERN.hidden ? plinth : undefined;
      if (pattern === PATTERN.hatched && (x + image.height - y) % period < period / 3) ink = hatch;
      if (pattern === PATTERN.dotted && x % period < period / 5 && y % period < period / 5) ink = dot;
      if (pattern === PATTERN.netted && ((x + y) % period === 0 || (x + image.height - y) % period === 0)) ink = net;
      const drop = Math.max(dropTo(cellAt(Math.max(0, x - 1), y)), dropTo(cellAt(x, Math.max(0, y - 1))));
      if (showsCliffs && drop > cliffHeight) ink = cliff;
      for (let i = 0; i < 3; i++) image.data[at + i] = ink ? ink[i] : surface[4 * cell + i];
      image.data[at + 3] = 255;
    }
  }
  const canvas = new OffscreenCanvas(image.width, image.height);
  canvas.getContext('2d')!.putImageData(image, 0, 0);
  return canvas;
}

export class FlatPainter implements Painter {
  readonly canvas = document.createElement('canvas');
  private readonly pen = this.canvas.getContext('2d')!;
  private readonly imageOf = memo(imageOf);

  paint(picture: Picture, camera: ViewCamera, width: number, height: number): number {
    const { terrain, palette } = picture;
    const { canvas, pen } = this;
    canvas.width = width * devicePixelRatio;
    canvas.height = height * devicePixelRatio;
    pen.fillStyle = palette.backdrop;
    pen.fillRect(0, 0, canvas.width, canvas.height);

    // From here on the pen works in the map's unit, from its origin.
    const corner = new Vector3(...terrain.origin, 0).project(camera);
    const scale = (camera.projectionMatrix.elements[0] * width) / 2;
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.transform(scale, 0, 0, -scale, ((1 + corner.x) * width) / 2, ((1 - corner.y) * height) / 2);
    this.paintTerrain(picture);
    this.paintMarks(terrain, picture.groundMarks, scale);

    pen.lineWidth = 1 / scale;
    pen.strokeStyle = palette.outline;
    const topOf = ({ matrix }: Solid) => matrix.elements[14];
    const pieces = picture.pieces.filter((piece) => topOf(piece) - terrain.block.height / 2 < picture.cut);
    for (const solid of [...pieces.sort((a, b) => topOf(a) - topOf(b)), ...picture.robot]) this.paintSolid(solid);
    for (const { colour, segments } of picture.hairlines) {
      pen.strokeStyle = colour;
      pen.beginPath();
      for (let i = 0; i < segments.length; i += 6) {
        pen.moveTo(segments[i], segments[i + 1]);
        pen.lineTo(segments[i + 3], segments[i + 4]);
      }
      pen.stroke();
    }
    this.paintMarks(terrain, picture.marks, scale);
    return 0;
  }

  private paintMarks({ origin }: DrawnTerrain, marks: Mark[], scale: number): void {
    const { pen } = this;
    const local = (points: Point3[]) => points.map(([x, y]) => ({ x: x - origin[0], y: y - origin[1] }));
    for (const { colour, lines = [], faces = [], width = 1, opacity = 1, isOnlyWhereHidden } of marks) {
      if (isOnlyWhereHidden) continue;
      pen.fillStyle = pen.strokeStyle = colour;
      pen.lineWidth = width / scale;
      pen.globalAlpha = opacity;
      // Filled as one path, faces that touch show no seam.
      const area = new Path2D();
      for (const face of faces) local(face).forEach(({ x, y }, i) => (i === 0 ? area.moveTo(x, y) : area.lineTo(x, y)));
      pen.fill(area);
      pen.globalAlpha = 1;
      for (const line of lines) this.trace(local(line)).stroke();
    }
  }

  private paintTerrain({ terrain, surface, groundSurface, cut, palette, showsCliffs }: Picture): void {
    const [width, depth] = extentOf(terrain);
    this.pen.save();
    this.pen.scale(1, -1);
    this.pen.drawImage(
      this.imageOf(terrain, surface, groundSurface, cut, palette, showsCliffs),
      0,
      -depth,
      width,
      depth,
    );
    this.pen.restore();
  }

  private paintSolid({ form, matrix, colour }: Solid): void {
    const placed = (points: Point3[]) => points.map((point) => new Vector3(...point).applyMatrix4(matrix));
    this.pen.fillStyle = colour;
    this.trace(placed([...SQUARE, SQUARE[0]])).fill();
    this.pen.stroke();
    if (form === 'wedge') this.trace(placed(CHEVRON)).stroke();
  }

  private trace(points: { x: number; y: number }[]): CanvasRenderingContext2D {
    this.pen.beginPath();
    for (const { x, y } of points) this.pen.lineTo(x, y);
    return this.pen;
  }
}
