import { readdirSync } from 'node:fs';

export const FOLDER = '../shared/imports';

/** The scale of each image and grid, from the folder's README. */
export const SCALES = {
  'myo_relief.npy': { cellSize: '4cm', heightRange: '0m:0.3m' },
  'gridmap_terrain.png': { cellSize: '2cm', heightRange: '-0.5m:1m' },
  'straight_stairs_1m_1m_60cm.png': { cellSize: '2cm', heightRange: '0m:0.6m' },
  'arc_heightmap_depth16.png': { cellSize: '2mm', heightRange: '0m:6.5535m' },
  'quadsdk_step_z_data.csv': { cellSize: '20cm' },
  'landlab_hugo_site.asc': { cellSize: '10m' },
};

export const publicFiles = () => readdirSync(FOLDER).filter((name) => /\.(?!md$|bin$)\w+$/.test(name));
