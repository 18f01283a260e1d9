import { counted } from '../../src/base/text.js';
import { blockNoun } from '../../src/model/pieces.js';
import type { BlockSize } from '../../src/model/rules.js';
import type { Stock } from '../../src/model/settings.js';
import { countsWedges } from '../../src/model/stock.js';
import { describeArea, type Unit } from '../../src/model/units.js';
import { OVER } from '../../src/plan/explain/summary.js';
import type { SceneStep, TradeOffScene } from '../../src/protocol/view.js';
import { blocksText } from '../words.js';
import { type Proof, proofOf } from './trade-off-layout.js';

export const PROOF_WORDS: Record<Proof, string> = {
  lattice: `proved ${OVER.lattice}`,
  candidates: `proved ${OVER.candidates}`,
  unproved: 'not proved',
};

/** In full: "proved the best over every placement". */
export const proofText = (step: SceneStep): string => PROOF_WORDS[proofOf(step)].replace('proved', 'proved the best');

/** "40 blocks gain 5,520 cm²", or "1 block reaches 2 points". */
export function stepText({ blocks, gain }: SceneStep, measure: TradeOffScene['measure'], unit: Unit): string {
  const isOne = blocks === 1;
  const [verb, what] =
    measure === 'points'
      ? [isOne ? 'reaches' : 'reach', counted(gain, 'point')]
      : [isOne ? 'gains' : 'gain', gain > 0 ? describeArea(gain, unit) : 'nothing'];
  return `${blocksText(blocks)} ${verb} ${what}`;
}

/** "40 cubes, 15 wedges", or "55 blocks". Empty for no limit. */
export const stockText = ({ blocks, wedges, total }: Stock = {}, block?: BlockSize): string =>
  [
    blocks !== undefined && counted(blocks, blockNoun(block)),
    wedges !== undefined && counted(wedges, 'wedge'),
    total !== undefined && blocksText(total) + (countsWedges({ blocks, wedges }) ? ' in all' : ''),
  ]
    .filter(Boolean)
    .join(', ');
