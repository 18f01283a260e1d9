const ring = (x: number, y: number, r: number) =>
  `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

/** Strokes on a square of 16. */
const PATHS = {
  inspect: `${ring(3.5, 12.5, 1.8)}${ring(12.5, 3.5, 1.8)}M5.3 12.5H11a2.25 2.25 0 0 0 0-4.5H5a2.25 2.25 0 0 1 0-4.5h5.7`,
  select: 'M3.5 1.8v11l3-2.7 1.9 4.2 2-.9-1.9-4.1 4-.3z',
  box: 'M8 1.5l6 3v7l-6 3-6-3v-7zM2 4.5l6 3 6-3M8 7.5v7',
  cylinder: 'M2.5 4a5.5 2.3 0 1 0 11 0a5.5 2.3 0 1 0-11 0v8a5.5 2.3 0 0 0 11 0V4',
  slope: 'M1.5 13.5h13v-10z',
  stairs: 'M1.5 13.5v-3.5h4.3V6.5h4.4V3h4.3v10.5z',
  table: 'M1.5 3.5h13V6h-13zM3.5 6v7.5M12.5 6v7.5',
  keepOut: `${ring(8, 8, 6)}M3.8 12.2l8.4-8.4`,
  keepClear:
    'M2 5V2h3M11 2h3v3M14 11v3h-3M5 14H2v-3M7.2 2h1.6M7.2 14h1.6M2 7.2v1.6M14 7.2v1.6M5.7 5.7l4.6 4.6M10.3 5.7l-4.6 4.6',
  start: 'M1.5 8L8 2l6.5 6M3.5 6.5v7.5h9V6.5M6.5 14v-4h3v4',
  reach: 'M3.5 15V2h9.5l-2.2 3.2L13 8.5H3.5',
  brush: 'M14 2L6.5 8.2l1.7 1.7zM6.5 8.2C3 8.5 4.5 12 1.5 13.5c4 1.2 7-.2 6.7-3.6',
  fit: 'M2 5.5V2h3.5M10.5 2H14v3.5M14 10.5V14h-3.5M5.5 14H2v-3.5M6 6h4v4H6z',
  turn: 'M13 8a5 5 0 1 1-1.8-3.8M12 1.5v3.3H8.7',
  raise: 'M8 2v12M5 5l3-3 3 3M5 11l3 3 3-3',
  play: 'M4.5 2.5v11l9-5.5z',
  pause: 'M5 3v10M11 3v10',
  previous: 'M10 3L5 8l5 5',
  next: 'M6 3l5 5-5 5',
  close: 'M3.5 3.5l9 9M12.5 3.5l-9 9',
  rename: 'M2.5 13.5l.7-3.2 7.8-7.8 2.5 2.5-7.8 7.8zM9.5 4l2.5 2.5',
  check: 'M2.5 8.5l3.5 3.5 7.5-8',
  partial: `${ring(8, 8, 6)}M8 2v6l4.2 4.2`,
  warning: 'M8 2l6.5 11.5h-13zM8 6.5v3.3M8 11.6v.2',
};
export type IconName = keyof typeof PATHS;

export const Icon = ({ name }: { name: IconName }) => (
  <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
    <path d={PATHS[name]} />
  </svg>
);
