// The strip under the map: the build's timeline, and what is under the pointer or else what the tool does.
import { regionName } from '../../src/plan/region-names.js';
import { fill, html } from '../dom.js';
import { icon } from '../icons.js';
import { iconButton, slider } from '../panel/controls.js';
import { playBuild } from '../state/playback.js';
import { store } from '../state/state.js';
import { structureAt } from '../tools/pick-tools.js';
import type { Pointer } from '../tools/tool.js';
import { activeToolName, TOOLS } from '../tools/tools.js';
import { blocksText, lengthText, numberText, stripName } from '../words.js';

function timeline(): HTMLElement {
  let playing: object | undefined;
  const setPlaying = (run?: object) => {
    playing = run;
    play.ariaLabel = play.title = run ? 'Pause the build' : 'Play the build';
    fill(play, icon(run ? 'pause' : 'play'));
  };
  const showPlan = () =>
    store.update({ selection: undefined, bookmark: undefined, layers: { ...store.state.layers, plan: true } });
  const play = iconButton('play', 'Play the build', () => {
    if (playing) return setPlaying();
    const run = {};
    showPlan();
    setPlaying(run);
    playBuild(
      () => playing === run,
      () => playing === run && setPlaying(),
    );
  });
  const track = slider('Pieces built', (built) => {
    if (store.state.selection || store.state.bookmark || !store.state.layers.plan) showPlan();
    store.update({ built: built < store.state.plan!.blocks ? built : undefined });
  });
  const count = html('span', { class: 'value' });
  const element = html('div', { class: 'timeline' }, play, html('span', {}, 'Build'), track, count);
  store.watch(['plan', 'built'], ({ plan, built }) => {
    const total = plan?.blocks ?? 0;
    element.hidden = total === 0;
    Object.assign(track, { max: total, value: built ?? total });
    count.textContent = `${numberText(built ?? total)} / ${numberText(total)}`;
  });
  return element;
}

/** What became of the build point nearest to a place, if one is near. */
function verdictNear({ terrain, hit }: Pointer): string | undefined {
  const { buildPoints } = store.state;
  if (!buildPoints || !hit) return undefined;
  const { points, verdictOfPoint, verdicts } = buildPoints;
  const [x, y] = [hit.point[0] - terrain.origin[0], hit.point[1] - terrain.origin[1]];
  let [nearest, least] = [-1, (terrain.layout.blocks.size / 2) ** 2];
  for (let i = 0; i < verdictOfPoint.length; i++) {
    const distance = (points[5 * i] - x) ** 2 + (points[5 * i + 1] - y) ** 2;
    if (distance < least) [nearest, least] = [i, distance];
  }
  return verdicts[verdictOfPoint[nearest]]?.words;
}

function describe(pointer: Pointer): string | undefined {
  const { terrain, hit } = pointer;
  const { plan } = store.state;
  const structure = plan?.structures[structureAt(pointer) ?? -1];
  if (structure) return `${stripName(plan, structure)} · ${blocksText(structure.blocks)}`;
  if (!hit) return undefined;
  const [x, y, z] = hit.point.map((length) => lengthText(length, terrain));
  const region = terrain.regions[hit.cell];
  const what = region >= 0 ? regionName(plan, region) : terrain.steep[hit.cell] ? 'too steep' : 'too narrow';
  const parts = Number.isNaN(terrain.heights[hit.cell])
    ? ['unknown ground']
    : [verdictNear(pointer), what, `height ${z}`];
  return [...parts, `x ${x}`, `y ${y}`].filter(Boolean).join(' · ');
}

export function footer(): { element: HTMLElement; describePointer(pointer?: Pointer): void } {
  const hint = html('span', { id: 'hint' });
  const readout = html('span', { class: 'readout' });
  store.watch(['tool', 'lock'], (state) => (hint.textContent = TOOLS[activeToolName(state)].hint));
  return {
    element: html('footer', {}, timeline(), readout, hint),
    describePointer: (pointer) => (readout.textContent = (pointer && describe(pointer)) ?? ''),
  };
}
