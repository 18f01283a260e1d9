import { LATEST_MAP_VERSION, SETTINGS } from '../../src/model/settings.js';
import { Note, Section } from '../controls/parts.js';
import { Button, Checkbox } from '../controls/toolkit-controls.js';
import { commit, lock } from '../state/editing.js';
import { state } from '../state/state.js';
import { upgrade } from '../state/upgrade.js';
import { MapFields } from './map-fields.js';
import { setting } from './setting-fields.js';

const FLATNESS = setting('Flatness', 'blocks', 'flatness', '');
const CUBES = [setting('Block size', 'blocks', 'size'), FLATNESS];
const ANY_SHAPE = [
  setting('Block length', 'blocks', 'size'),
  setting('Block width', 'blocks', 'width'),
  setting('Block height', 'blocks', 'height'),
  setting('Tallest column', 'blocks', 'maxStack', 'blocks'),
  FLATNESS,
  setting('Support', 'blocks', 'support', ''),
];

const setWedges = (value: boolean) => commit([{ kind: 'set', path: ['blocks', 'wedges'], value }]);

const UpgradeOffer = () => (
  <div class="upgrade">
    <Note>
      This is a version-1 map. Version 2 has blocks of any shape, room beneath furniture, a stock and a deepest drop. It
      keeps columns on firm ground and tries every placement, so the plan may change.
    </Note>
    <Button disabled={lock.value !== undefined} onClick={upgrade}>
      Upgrade to version 2
    </Button>
  </div>
);

function Wedges() {
  const { about, default: byDefault } = SETTINGS.blocks.wedges;
  const checked = state.editableMap.value?.blocks.wedges ?? byDefault;
  return (
    <Checkbox title={about} disabled={lock.value !== undefined} checked={checked} onChange={setWedges}>
      Wedges
    </Checkbox>
  );
}

export function BlocksForm() {
  const version = state.editableMap.value?.version;
  if (!version) return null;
  const isOld = version < LATEST_MAP_VERSION;
  return (
    <Section title="Blocks">
      {/* A field's fault covers what is under it, and may advise switching the wedges off. */}
      {!isOld && <Wedges />}
      <MapFields specs={isOld ? CUBES : ANY_SHAPE} />
      {isOld && <UpgradeOffer />}
    </Section>
  );
}
