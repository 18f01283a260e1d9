import { finish } from '../../../src/base/work.js';
import { sceneOfTerrain } from '../../../src/extension/scene/scene.js';
import { parseMap } from '../../../src/map/parse.js';
import { analyseTerrain } from '../../../src/terrain/terrain.js';
import { drawnTerrainOf } from '../../../webview/geometry/terrain.js';

export const terrainOfMap = (document) =>
  drawnTerrainOf(sceneOfTerrain(finish(analyseTerrain(parseMap(JSON.stringify({ cellSize: 2, ...document }))))));

export const SEEDED = { seed: 7, numRuns: 100 };
