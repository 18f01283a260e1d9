import type { Stock } from '../model/settings.js';
import type { CandidateFacts, SearchProblem } from './problem.js';

/** So many pieces, of which so many are wedges. Where no stock tells the two kinds apart, none counts as a wedge. */
export interface Cost {
  blocks: number;
  wedges: number;
}

/** A stock with every limit given. It may be less than 0, for what is left of one. */
export type Allowance = Required<Stock>;

export const FREE: Cost = { blocks: 0, wedges: 0 };

export const allowanceOf = ({ blocks = Infinity, wedges = Infinity, total = Infinity }: Stock = {}): Allowance => ({
  blocks: Math.min(blocks, total),
  wedges: Math.min(wedges, total),
  total: Math.min(total, blocks + wedges),
});

export const fits = ({ blocks, wedges }: Cost, allowance: Allowance): boolean =>
  blocks <= allowance.total && wedges <= allowance.wedges && blocks - wedges <= allowance.blocks;

export const leftOf = (allowance: Allowance, { blocks, wedges }: Cost): Allowance => ({
  blocks: allowance.blocks - (blocks - wedges),
  wedges: allowance.wedges - wedges,
  total: allowance.total - blocks,
});

/** Whether it takes no more of either kind of piece. */
export const isNoDearer = (a: Cost, b: Cost): boolean =>
  a.wedges <= b.wedges && a.blocks - a.wedges <= b.blocks - b.wedges;

export const sumOf = (costs: Cost[]): Cost =>
  costs.reduce((sum, { blocks, wedges }) => ({ blocks: sum.blocks + blocks, wedges: sum.wedges + wedges }), FREE);

export const wedgesOf = ({ stock }: SearchProblem, { wedges }: CandidateFacts): number =>
  (stock?.blocks ?? stock?.wedges) === undefined ? 0 : wedges;

export const costOf = (problem: SearchProblem, candidate: CandidateFacts): Cost => ({
  blocks: candidate.blocks,
  wedges: wedgesOf(problem, candidate),
});

export const costOfAll = (problem: SearchProblem, built: number[]): Cost =>
  sumOf(built.map((candidate) => costOf(problem, problem.candidates[candidate])));
