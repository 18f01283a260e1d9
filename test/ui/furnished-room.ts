// A bedsit made of boxes, as an OBJ with named objects. It is in metres, with z up.
type Span = [from: number, to: number];
type Box = [x: Span, y: Span, z: Span];

/** A digit names a corner of a box: 1 is x, 2 is y and 4 is z. Faces go anticlockwise. */
const FACES = ['0231', '4576', '0154', '1375', '3267', '2046'];

const ends = ([from, to]: Span, inset: number, side: number): Span[] => [
  [from + inset, from + inset + side],
  [to - inset - side, to - inset],
];

const onLegs = (x: Span, y: Span, z: Span, leg = 0.04, inset = 0.02): Box[] => [
  [x, y, z],
  ...ends(x, inset, leg).flatMap((legX) => ends(y, inset, leg).map((legY): Box => [legX, legY, [0, z[0]]])),
];

/** Its back is on the west, or else on the east. */
const chair = (x: number, y: number, backSide: 0 | 1): Box[] => {
  const [across, along]: Span[] = [
    [x, x + 0.44],
    [y, y + 0.44],
  ];
  const back = ends(across, 0, 0.04)[backSide];
  return [...onLegs(across, along, [0.4, 0.44], 0.04, 0), [back, along, [0.44, 0.84]]];
};

const TALL: Span = [0, 2.4];

// prettier-ignore
const OBJECTS: Record<string, Box[]> = {
  floor: [[[-0.1, 4.5], [-0.1, 3.7], [-0.1, 0]]],
  walls: [
    [[-0.1, 0], [-0.1, 3.7], TALL],
    [[4.4, 4.5], [-0.1, 3.7], TALL],
    [[0, 4.4], [-0.1, 0], TALL],
    // The north wall has the doorway.
    [[0, 2.7], [3.6, 3.7], TALL],
    [[2.7, 3.5], [3.6, 3.7], [2, 2.4]],
    [[3.5, 4.4], [3.6, 3.7], TALL],
  ],
  step: [[[2.5, 3.7], [3.1, 3.6], [0, 0.16]], [[2.7, 3.5], [3.6, 3.7], [0, 0.16]]],
  bed: [...onLegs([0.04, 2.04], [2.4, 3.6], [0.22, 0.4], 0.06), [[0, 0.04], [2.4, 3.6], [0, 0.8]]],
  'bedside table': onLegs([0, 0.4], [1.92, 2.36], [0.36, 0.56]),
  shelf: [
    [[0, 0.4], [0.3, 1.88], [0.68, 0.72]],
    ...[0.3, 1.08, 1.84].map((y): Box => [[0, 0.4], [y, y + 0.04], [0, 0.68]]),
  ],
  table: onLegs([2.6, 3.8], [1.0, 1.8], [0.68, 0.72], 0.06, 0.04),
  chair: chair(2.2, 0.46, 0),
  'desk chair': chair(3.9, 2.5, 1),
  footstool: onLegs([0.9, 1.3], [0.5, 0.9], [0.16, 0.24]),
};

export function furnishedRoom(): string {
  const lines: string[] = [];
  let vertices = 0;
  for (const [name, boxes] of Object.entries(OBJECTS)) {
    lines.push(`o ${name}`);
    for (const box of boxes) {
      for (let corner = 0; corner < 8; corner++)
        lines.push(`v ${box.map((span, axis) => span[(corner >> axis) & 1].toFixed(3)).join(' ')}`);
      for (const face of FACES) lines.push(`f ${[...face].map((corner) => vertices + 1 + Number(corner)).join(' ')}`);
      vertices += 8;
    }
  }
  return `${lines.join('\n')}\n`;
}
