// The library's public types reach this file, so it must need none of Node's.
export const AXES = {
  z: [0, 0, 1],
  y: [0, 1, 0],
  '-y': [0, -1, 0],
  '-z': [0, 0, -1],
  x: [1, 0, 0],
  '-x': [-1, 0, 0],
} satisfies Record<string, [x: number, y: number, z: number]>;
export type Axis = keyof typeof AXES;
