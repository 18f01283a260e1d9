/** File name extensions by format. They stand apart from the readers, so that a file dialog need not load those. */
export const EXTENSIONS = {
  OctoMap: ['bt', 'ot'],
  PCD: ['pcd'],
  PLY: ['ply'],
  NumPy: ['npy'],
  STL: ['stl'],
  OBJ: ['obj'],
  glTF: ['gltf', 'glb'],
  PNG: ['png'],
  PGM: ['pgm'],
  // Point clouds are saved as .asc too, so an ESRI grid is told by its header alone.
  'delimited text': ['xyz', 'pts', 'csv', 'tsv', 'txt', 'asc'],
  'ESRI ASCII': [] as string[],
};
