// Files as people save them.
export const SHAPE_NAME = '箱 ящик صندوق';
export const ODD_FILE_NAME = '地图 #1 100% é';

/** By the name of the file. */
export const ENCODINGS: Record<string, (text: string) => Buffer> = {
  windows: (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`),
  'little-endian': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'big-endian': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  [ODD_FILE_NAME]: (text) => Buffer.from(text.replace('"cellSize": 2', '"unit": "CM", "cellSize": "2"')),
};

/** It has a comment, a key that is not ours, odd spacing and trailing commas. */
export const roomWith = (height: number): string => `{
  // Keep this comment.
  "cellSize": 2,
  "size": [80, 80],
  "source": { "by":   "a test" },
  "shapes": [
    { "type": "box", "name": "${SHAPE_NAME}", "center": [80, 100], "size": [40, 40], "height": ${height}, },
  ]
}
`;

const rowOf = (first: string) => `[${first}${', 0.0'.repeat(19)}${', 8.0'.repeat(10)}]`;
export const FROM_PYTHON = `{"cellSize": 2, "heights": [${[rowOf('NaN'), ...Array(29).fill(rowOf('0.0'))].join(', ')}]}`;
