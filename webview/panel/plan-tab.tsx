import { computed } from '@preact/signals';
import { blockNoun, isCrossing, standingOf } from '../../src/model/pieces.js';
import type { PlanRegion, PlanStructure } from '../../src/model/plan.js';
import { regionName } from '../../src/plan/explain/region-names.js';
import { Section, Swatch } from '../controls/parts.js';
import { Button } from '../controls/toolkit-controls.js';
import { send } from '../host.js';
import type { Palette } from '../picture/palette.js';
import { isNotNeeded, regionColourOf, skippedColourOf } from '../picture/surface.js';
import { state } from '../state/state.js';
import { leadsWithTradeOff } from '../state/trade-off.js';
import { areaText, costText, isMissed, isSkipped, numberText, regionSizeText, sentence, stripName } from '../words.js';
import { DiagnosticList } from './diagnostic-list.js';
import { List, type Row } from './list.js';
import { TradeOff } from './trade-off.js';

/** A list of no more is not worth folding. */
const FEW_ROWS = 3;

const isSetAside = (region: PlanRegion): boolean =>
  isSkipped(region) || (!region.required && region.area < (state.terrain.value?.editableMap.goal.minArea ?? 0));

function noteOn(region: PlanRegion): string | undefined {
  if (isMissed(region)) return region.why && sentence(region.why);
  if (isSkipped(region)) return region.reached ? 'Skipped, but reached all the same.' : 'Skipped: not needed.';
  // A scan has dozens of small ones, and their list says as much.
  return region.reached || isSetAside(region) ? undefined : 'Not needed for the goal.';
}

function swatchOf(region: PlanRegion, colour: string, palette: Palette) {
  if (isNotNeeded(region)) return <Swatch colour={skippedColourOf(colour, palette)} />;
  return <Swatch colour={colour} pattern={isMissed(region) ? 'hatched' : ''} />;
}

const regionRows = (isListed: (region: PlanRegion) => boolean) =>
  computed((): Row[] => {
    const [plan, terrain, palette] = [state.plan.value, state.terrain.value, state.palette.value];
    if (!plan || !terrain) return [];
    return plan.regions
      .filter(isListed)
      .sort((a, b) => Number(b.required) - Number(a.required) || b.area - a.area)
      .map((region) => ({
        selects: { kind: 'region', index: region.id },
        content: () => ({
          mark: swatchOf(region, regionColourOf(terrain, palette, region.id), palette),
          name: regionName(plan, region.id),
          // The height is in the name of one that has none of its own.
          value: region.name ? regionSizeText(region, terrain) : areaText(region.area, terrain),
          note: noteOn(region),
        }),
      }));
  });

const missedRows = regionRows(isMissed);
const otherRegionRows = regionRows((region) => !isMissed(region) && !isSetAside(region));
const setAsideRows = regionRows(isSetAside);

function markOf(structure: PlanStructure, palette: Palette) {
  if (isCrossing(structure)) return <Swatch colour={palette.crossing} pattern="striped" />;
  const [block, wedge] = structure.existing ? [palette.builtBlock, palette.builtWedge] : [palette.block, palette.wedge];
  return structure.bill.wedges > 0 ? <Swatch colour={wedge} pattern="wedge" /> : <Swatch colour={block} />;
}

/** Numbered as in the exports and the warnings, where those that stand come first. */
const structureRows = computed((): Record<'built' | 'toBuild', Row[]> => {
  const [plan, palette] = [state.plan.value, state.palette.value];
  if (!plan || !state.terrain.value) return { built: [], toBuild: [] };
  const first = standingOf(plan.structures).length;
  const rows = plan.structures.map((structure, index): Row => ({
    selects: { kind: 'structure', index },
    content: () => ({
      mark: markOf(structure, palette),
      name: `${index + 1}. ${stripName(plan, structure)}`,
      value: costText(structure),
    }),
  }));
  return { built: rows.slice(0, first), toBuild: rows.slice(first) };
});

/** Heights in the wrong unit, a key that is ignored or a robot too wide for the blocks give a plan that looks right. */
function Warnings() {
  const [ofMap = [], ofPlan = []] = [state.warnings.value, state.plan.value?.warnings];
  if (ofMap.length + ofPlan.length === 0) return null;
  return (
    <Section title="Warnings" class="warnings">
      <DiagnosticList ofMap={ofMap} ofPlan={ofPlan} />
    </Section>
  );
}

const BillItem = ({
  count,
  noun,
  colour,
  pattern,
}: {
  count: number;
  noun: string;
  colour: string;
  pattern?: string;
}) => (
  <span>
    <Swatch colour={colour} pattern={pattern} />
    <b>{numberText(count)}</b>
    {` ${noun}${count === 1 ? '' : 's'}`}
  </span>
);

function Bill() {
  const [plan, terrain, palette] = [state.plan.value, state.terrain.value, state.palette.value];
  if (!plan) return null;
  const hasWedges = terrain?.editableMap.blocks.wedges !== false;
  return (
    <Section title="Bill">
      <div class="actions spread">
        <div class="bill">
          <BillItem count={plan.bill.blocks} noun={blockNoun(terrain?.block)} colour={palette.block} />
          {hasWedges && <BillItem count={plan.bill.wedges} noun="wedge" colour={palette.wedge} pattern="wedge" />}
        </div>
        <Button onClick={() => send({ type: 'command', command: 'exportPlan' })}>Export…</Button>
      </div>
    </Section>
  );
}

export const PlanTab = () => (
  <>
    {!leadsWithTradeOff.value && <Warnings />}
    <TradeOff />
    {leadsWithTradeOff.value && <Warnings />}
    <List title="Not reached" class="missed" rows={missedRows.value} />
    <List title="Structures" remark="in build order" rows={structureRows.value.toBuild} />
    <Bill />
    <List title="Built" remark="not in the bill" rows={structureRows.value.built} />
    <List title="Regions" rows={otherRegionRows.value} />
    <List title="Skipped or small" rows={setAsideRows.value} isFolded={setAsideRows.value.length > FEW_ROWS} />
  </>
);
