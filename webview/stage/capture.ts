import { receive, send } from '../host.js';

import type { Stage } from './stage.js';

/** Copies a pin from the page, where it is an element, to the picture. */
function drawPin(pen: OffscreenCanvasRenderingContext2D, pin: Element): void {
  const { x, y, width, height } = pin.getBoundingClientRect();
  pen.fillStyle = getComputedStyle(pin).backgroundColor;
  pen.beginPath();
  pen.roundRect(x, y, width, height, 4);

  pen.fill();
  pen.textBaseline = 'middle';
  for (const part of pin.children) {
    const { color, fontWeight, fontSize, fontFamily } = getComputedStyle(part);
    const box = part.getBoundingClientRect();
    pen.fillStyle = color;
    pen.font = `${fontWeight} ${fontSize} ${fontFamily}`;
    pen.fillText(part.textContent, box.x, box.y + box.height / 2, box.width);
  }
}

async function pngOf(stage: Stage): Promise<Uint8Array | undefined> {
  const canvas = stage.draw();
  if (!canvas) return undefined;
  const pins = stage.surface.parentElement!.querySelector('.pins')!;
  const picture = new OffscreenCanvas(canvas.width, canvas.height);
  const pen = picture.getContext('2d')!;
  pen.drawImage(canvas, 0, 0);
  const { x, y, width } = canvas.getBoundingClientRect();
  pen.scale(canvas.width / width, canvas.width / width);
  for (const leader of pins.querySelectorAll('.leader.shown')) {
    pen.strokeStyle = getComputedStyle(leader).stroke;
    pen.stroke(new Path2D(leader.getAttribute('d')!));
  }
  pen.translate(-x, -y);
  for (const pin of pins.querySelectorAll('.pin.shown')) drawPin(pen, pin);
  return new Uint8Array(await (await picture.convertToBlob()).arrayBuffer());
}

export function answerCaptures(stage: Stage): void {
  receive('capture', async () => send({ type: 'captured', png: await pngOf(stage).catch(() => undefined) }));
}
