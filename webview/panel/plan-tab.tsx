import { computed } from '@preact/signals';
import { blockNoun, isCrossing } from '../../src/model/pieces.js';
import type { PlanRegion, PlanStructure } from '../../src/model/plan.js';
import { regionLabel } from '../../src/plan/explain/region-names.js';
import { Section, Swatch } from '../controls/parts.js';
import { Button } from '../controls/toolkit-controls.js';
import { send } from '../host.js';
import type { Palette } from '../picture/palette.js';
import { regionColourOf } from '../picture/surface.js';
import { state } from '../state/state.js';
import { costText, isMissed, numberText, regionSizeText, sentence, stripName } from '../words.js';
import { DiagnosticList } from './diagnostic-list.js';
import { List, type Row } from './list.js';

function noteOn(region: PlanRegion): string | undefined {
  if (isMissed(region)) return region.why && sentence(region.why);
  return region.reached ? undefined : 'Not needed for the goal.';
}

const regionRows = (isListed: (region: PlanRegion) => boolean) =>
  computed((): Row[] => {
    const [plan, terrain, palette] = [state.plan.value, state.terrain.value, state.palette.value];
    if (!plan || !terrain) return [];
    return plan.regions
      .filter(isListed)
      .sort((a, b) => Number(b.reached) - Number(a.reached) || b.area - a.area)
      .map((region) => ({
        selects: { kind: 'region', index: region.id },
        content: () => ({
          mark: (
            <Swatch colour={regionColourOf(terrain, palette, region.id)} pattern={isMissed(region) ? 'hatched' : ''} />
          ),
          name: regionLabel(region),
          value: regionSizeText(region, terrain),
          note: noteOn(region),
        }),
      }));
  });

const missedRows = regionRows(isMissed);
const otherRegionRows = regionRows((region) => !isMissed(region));

function markOf(structure: PlanStructure, palette: Palette) {
  if (isCrossing(structure)) return <Swatch colour={palette.crossing} pattern="striped" />;
  return structure.bill.wedges > 0 ? (
    <Swatch colour={palette.wedge} pattern="wedge" />
  ) : (
    <Swatch colour={palette.block} />
  );
}

const structureRows = computed((): Row[] => {
  const [plan, palette] = [state.plan.value, state.palette.value];
  if (!plan || !state.terrain.value) return [];
  return plan.structures.map((structure, index) => ({
    selects: { kind: 'structure', index },
    content: () => ({
      mark: markOf(structure, palette),
      name: `${index + 1}. ${stripName(plan, structure)}`,
      value: costText(structure),
    }),
  }));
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
    <Warnings />
    <List title="Not reached" class="missed" rows={missedRows.value} />
    <List title="Structures" remark="in build order" rows={structureRows.value} />
    <Bill />
    <List title="Regions" rows={otherRegionRows.value} />
  </>
);
