import type { Shape } from '../../src/map/schema.js';
import { Rules } from '../../src/model/rules.js';
import { Note } from '../controls/parts.js';
import type { DrawnTerrain } from '../geometry/terrain.js';
import { state } from '../state/state.js';
import { canWriteVersionTwo } from '../state/upgrade.js';
import { beneathOf } from '../tools/beneath.js';
import { cellOf } from '../tools/snap.js';
import { lengthText } from '../words.js';

function describeBeneath(terrain: DrawnTerrain, shape: Shape | undefined): string {
  if (shape?.bottom === undefined) return 'It is solid. Give it a bottom to leave room beneath.';
  const top = Math.max(shape.height ?? Infinity, ('from' in shape ? shape.from : undefined) ?? -Infinity);
  if (shape.bottom > top) return 'Its bottom is above its top. The bottom is the height of its underside.';
  const beneath = beneathOf(terrain, shape);
  if (!beneath) return 'No floor is known beneath it.';
  if (beneath.room <= 0) return 'No room beneath: its bottom is not above the floor.';
  const { editableMap } = terrain;
  const fits = new Rules({ ...editableMap, cellSize: cellOf(terrain) }).isRoofed(0, beneath.room);
  const room = `${beneath.isEven ? '' : 'Up to '}${lengthText(beneath.room, terrain)} of room beneath`;
  return `${room}: the robot, ${lengthText(editableMap.robot.height!, terrain)} high, ${fits ? 'fits' : 'does not fit'}.`;
}

/** How much room there is under a shape. It is taken from the scene, whose shapes and heights are of the same text. */
export function BeneathNote({ index }: { index: number }) {
  const terrain = state.terrain.value;
  if (!terrain) return null;
  if (state.editableMap.value?.version !== 1)
    return <Note>{describeBeneath(terrain, terrain.editableMap.shapes[index])}</Note>;
  return (
    <Note>
      {'It is solid. '}
      <button class="link" type="button" onClick={() => canWriteVersionTwo('Room beneath a shape')}>
        Leave room beneath…
      </button>
    </Note>
  );
}
