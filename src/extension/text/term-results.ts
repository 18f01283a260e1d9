// What a plan makes of `built`, `keepClear`, `labels`, `goal.skip` and `goal.stock`, for lenses and hovers.
import { counted, sentence } from '../../base/text.js';
import { billOf, billText, isCrossing, regionsJoinedBy, standingOf, totalOf } from '../../model/pieces.js';
import type { Plan } from '../../model/plan.js';
import { type BlockSize, blockSizeOf } from '../../model/rules.js';
import { describeArea, describeLength } from '../../model/units.js';
import { regionName, regionPairName } from '../../plan/explain/region-names.js';
import {
  describeShortage,
  describeStanding,
  describeStock,
  isSkipped,
  missedForPieces,
  stockUseOf,
} from '../../plan/explain/terms.js';
import type { RevealTarget } from '../../protocol/view.js';
import type { MapSettings, TermPlace } from '../../protocol/worker.js';
import type { Synthesis } from '../synthesis/synthesis.js';
import { idleItemsOf, type IdleList } from './idle-items.js';

export interface TermResult {
  /** For a lens. */
  line: string;
  /** For a hover. Empty sentences are left out. */
  sentences: string[];
  isWarning?: boolean;
  target?: RevealTarget;
  /** The items here that a click should offer to remove. */
  idle?: { list: IdleList; indices: number[] };
}

const KEPT_CLEAR = 'The robot may drive here, but no new block is placed here.';

const joined = (...facts: (string | false)[]) => facts.filter(Boolean).join(' · ');

export class TermResults {
  private readonly block: BlockSize;
  private readonly idle: Record<IdleList, Map<number, string>>;

  private constructor(
    private readonly map: MapSettings,
    private readonly plan: Plan,
    private readonly skipRegions: number[],
  ) {
    this.block = blockSizeOf(map.blocks);
    this.idle = { built: idleItemsOf({ map, plan }, 'built'), skip: idleItemsOf({ map, plan }, 'skip') };
  }

  /** Undefined until the synthesis has ended with a plan. */
  static of({ map, plan, textPlaces }: Synthesis): TermResults | undefined {
    return map && plan && textPlaces && new TermResults(map, plan, textPlaces.skipRegions);
  }

  at({ key, index }: Pick<TermPlace, 'key' | 'index'>): TermResult {
    if (key === 'labels') return index === undefined ? this.labels() : this.label(index);
    if (this.map.version < 2) return { line: 'no effect in a version-1 map', sentences: [] };
    switch (key) {
      case 'built':
        return index === undefined ? this.built() : this.entry(index);
      case 'skip':
        return index === undefined ? this.skip() : this.skipPoint(index);
      case 'keepClear':
        return { line: `${counted(this.map.keepClear.length, 'zone')} kept clear of blocks`, sentences: [KEPT_CLEAR] };
      case 'stock':
        return this.stock();
    }
  }

  private idleIn(list: IdleList, indices = [...this.idle[list].keys()]): Partial<TermResult> {
    return indices.length > 0 ? { isWarning: true, idle: { list, indices } } : {};
  }

  private built(): TermResult {
    const standing = standingOf(this.plan.structures);
    const [blocks, { size }] = [totalOf(billOf(standing)), this.idle.built];
    const line = joined(
      standing.length > 0 ? counted(standing.length, 'structure stands', 'structures stand') : 'nothing stands',
      blocks > 0 && `${counted(blocks, 'block')}, not in the bill`,
      size > 0 && counted(size, 'entry no longer fits', 'entries no longer fit'),
    );
    return { line, sentences: [describeStanding(this.plan, this.block)], ...this.idleIn('built') };
  }

  private entry(entry: number): TermResult {
    const { plan } = this;
    const index = plan.structures.findIndex((structure) => structure.entry === entry);
    if (index < 0) {
      // The warning names the entry first, and a hover shows it anyway.
      const line = this.idle.built.get(entry)?.replace(/^\S+ /, '') ?? 'not in the plan';
      return { line, sentences: [], ...this.idleIn('built', [entry]) };
    }
    const structure = plan.structures[index];
    const [from, to] = regionsJoinedBy(structure);
    const isReached = plan.regions[from].reached || plan.regions[to].reached;
    const pieces = isCrossing(structure) ? 'a crossing' : billText(structure.bill, this.block);
    return {
      line: joined(`stands as structure ${index + 1}`, regionPairName(plan, from, to), !isReached && 'not reached'),
      sentences: [
        `Structure ${index + 1} stands already, between ${regionName(plan, from)} and ${regionName(plan, to)}: ${pieces}.`,
        `It costs nothing, and takes no stock.${isReached ? '' : ' The plan reaches neither of its ends.'}`,
      ],
      target: { kind: 'structure', index },
    };
  }

  private skip(): TermResult {
    const { plan } = this;
    const skipped = plan.regions.filter(isSkipped);
    const area = describeArea(
      skipped.reduce((sum, region) => sum + region.area, 0),
      plan.unit,
    );
    const which = skipped.length === 1 ? regionName(plan, skipped[0].id) : counted(skipped.length, 'region');
    const skips = skipped.length > 0 ? `skips ${which}, ${area}` : 'skips nothing';
    const { size } = this.idle.skip;
    return {
      line: joined(skips, size > 0 && `${counted(size, 'point has', 'points have')} no effect`),
      sentences: [sentence(skips)],
      ...(skipped.length === 1 && { target: { kind: 'region', index: skipped[0].id } }),
      ...this.idleIn('skip'),
    };
  }

  private skipPoint(index: number): TermResult {
    const region = this.plan.regions[this.skipRegions[index]];
    if (!region || !isSkipped(region)) return { line: 'no effect', sentences: [] };
    const line = `skips ${regionName(this.plan, region.id)}, ${describeArea(region.area, this.plan.unit)}`;
    return { line, sentences: [sentence(line), region.reached ? 'The plan reaches it all the same.' : ''] };
  }

  private labels(): TermResult {
    const named = this.plan.regions.filter(({ label }) => label !== undefined);
    const idle = this.map.labels.length - named.length;
    const line = joined(
      named.length > 0 ? `names ${counted(named.length, 'region')}` : 'names nothing',
      idle > 0 && `${counted(idle, 'label has', 'labels have')} no effect`,
    );
    const target = named.length === 1 ? ({ kind: 'region', index: named[0].id } as const) : undefined;
    return { line, sentences: [sentence(line.replace(' · ', '; '))], target };
  }

  private label(index: number): TermResult {
    const { regions, unit } = this.plan;
    const region = regions.find(({ label }) => label === index);
    const line = region
      ? `names the region of ${describeArea(region.area, unit)} at ${describeLength(region.height, unit)}`
      : 'no effect: its point lies on no region, or on one that a later label names';
    return { line, sentences: index < this.map.labels.length ? [sentence(line)] : [] };
  }

  private stock(): TermResult {
    const { plan, block } = this;
    const uses = stockUseOf(plan, block);
    const isShort = missedForPieces(plan) > 0;
    return {
      line: joined(
        uses.length > 0 ? `takes ${uses.join(', ')}` : 'the stock sets no limit',
        isShort && 'the pieces ran out',
      ),
      sentences: [describeStock(plan, block), describeShortage(plan)],
      isWarning: isShort,
    };
  }
}
