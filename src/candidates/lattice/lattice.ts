import type { Work } from '../../base/work.js';
import { FootprintSampler } from '../../terrain/footprint-sampler.js';
import type { Terrain } from '../../terrain/terrain.js';
import type { Candidate } from '../candidate.js';
import { candidateOf, settleRow } from '../settled-row.js';
import { Waterfall } from '../waterfall.js';
import { Census, type Tally } from './census.js';
import { LineScanner } from './line-scanner.js';
import type { LatticeLink } from './link.js';
import { AXES_COARSE_TO_FINE, type Placement, rowOf } from './points.js';
import type { Found, Quarry } from './row-walker.js';
import { Sample } from './sample.js';
import { type ScanArea, scanAreaOf } from './scan-area.js';
import { type Survey, surveyOf } from './survey.js';
import { TakenGround } from './taken-ground.js';

/**
 * Every lattice structure of a map, without holding them. One scan counts them by link and keeps a sample of each
 * pair's cheapest. More of a link are found by scanning again, only where it lies.
 */
export class Lattice {
  /** The share of the first scan that is done. */
  fraction = 0;
  private readonly census: Census;
  private readonly sampler: FootprintSampler;
  private readonly waterfall: Waterfall;

  private constructor(
    private readonly terrain: Terrain,
    private readonly survey: Survey,
    private readonly area: ScanArea,
    private readonly mostBlocks: number,
    private readonly taken?: TakenGround,
  ) {
    this.census = new Census(terrain);
    for (const ramps of survey.passedOver) if (ramps.blocks <= mostBlocks) this.census.estimate(ramps);
    this.sampler = new FootprintSampler(terrain);
    this.waterfall = new Waterfall(terrain.rules);
  }

  /**
   * `known` are the candidates that the search has. Structures that take more than `mostBlocks` are left out, and so
   * are those that overlap one which stands already.
   */
  static *of(terrain: Terrain, known: readonly Candidate[], mostBlocks: number): Work<Lattice> {
    const { map } = terrain;
    const survey = yield* surveyOf(terrain, known);
    const headings = { asFirst: survey.asFirstUnlessPlain, belowRise: survey.belowRise };
    const area = yield* scanAreaOf(map, headings, [[0, 0, map.columns, map.rows]]);
    const existing = known.filter(({ entry }) => entry !== undefined);
    return new Lattice(
      terrain,
      survey,
      area,
      mostBlocks,
      existing.length > 0 ? new TakenGround(terrain, existing) : undefined,
    );
  }

  get links(): readonly LatticeLink[] {
    return this.census.tallies;
  }

  /** The cells in which structures may begin: a measure of how long a scan takes. */
  get busyCells(): number {
    return this.area.count;
  }

  /** Counts the structures along some axes. Each axis is to be counted once. */
  *count(axes: readonly number[]): Work<void> {
    const { terrain, census, mostBlocks } = this;
    const limits = new Float64Array(terrain.regions.length).fill(mostBlocks);
    const scanner = this.scannerFor(this.area, {
      mostBlocks: limits,
      onFound: (found) => found.blocks > mostBlocks || census.count(found),
    });
    for (const axis of axes) {
      yield* scanner.scan(axis);
      this.fraction += 1 / AXES_COARSE_TO_FINE.length;
    }
  }

  /** Makes candidates of more structures of each link, until it has as many as are asked for, or all. */
  *take(wanted: Map<LatticeLink, number>): Work<Candidate[]> {
    const tallies = wanted as Map<Tally, number>;
    const samples = new Map<Tally, Sample>();
    for (const [tally, most] of tallies) {
      if (Math.min(most, tally.count) <= Math.max(tally.held, tally.spread)) continue;
      // Its first sample was not drawn from all of it, so it is drawn afresh.
      if (tally.isEstimate) Object.assign(tally, { held: 0, lastRank: -1, spread: 0, sample: undefined });
      samples.set(tally, new Sample(most - tally.held, tally.lastRank));
    }
    if (samples.size > 0) yield* this.scanAgain(samples);
    const candidates: Candidate[] = [];
    for (const [tally, most] of tallies) {
      const placements = samples.get(tally)?.best() ?? tally.sample?.best().slice(tally.held, most) ?? [];
      for (const placement of placements) {
        tally.held++;
        tally.lastRank = placement.rank;
        if (candidates.push(this.candidateAt(placement)) % 256 === 0) yield;
      }
    }
    return candidates;
  }

  /** Candidates from the samples so far, that are not counted as held: a sample changes until the scan ends. */
  *glimpse(wanted: Map<LatticeLink, number>): Work<Candidate[]> {
    const candidates: Candidate[] = [];
    for (const [{ sample }, most] of wanted as Map<Tally, number>) {
      candidates.push(...(sample?.best().slice(0, most) ?? []).map((placement) => this.candidateAt(placement)));
      yield;
    }
    return candidates;
  }

  private *scanAgain(samples: Map<Tally, Sample>): Work<void> {
    const { census } = this;
    const mostBlocks = new Float64Array(this.terrain.regions.length).fill(-1);
    for (const { regions, blocks } of samples.keys()) {
      for (const region of regions) mostBlocks[region] = Math.max(mostBlocks[region], blocks);
    }
    const tallies = [...samples.keys()];
    const boxes = tallies.map(({ box }) => box);
    const counts = new Map(tallies.map((tally) => [tally, 0]));
    const onFound = (found: Found) => {
      const tally = census.tallyOf(found);
      const sample = tally && samples.get(tally);
      if (!sample) return;
      counts.set(tally, counts.get(tally)! + 1);
      if (!found.isTooHigh) sample.offer(found);
    };
    const scanner = this.scannerFor(yield* scanAreaOf(this.terrain.map, this.survey, boxes), { mostBlocks, onFound });
    for (const axis of AXES_COARSE_TO_FINE) if (tallies.some(({ axes }) => axes[axis])) yield* scanner.scan(axis);
    for (const [tally, count] of counts) Object.assign(tally, { count, isEstimate: false });
  }

  private scannerFor(area: ScanArea, quarry: Quarry): LineScanner {
    return new LineScanner(this.terrain, this.survey, area, this.taken?.avoidedBy(quarry) ?? quarry);
  }

  private candidateAt(placement: Placement): Candidate {
    const { terrain, sampler, waterfall } = this;
    const row = rowOf(terrain, placement);
    settleRow(terrain, sampler, waterfall, row.ray, row, placement.columnCount);
    return candidateOf(terrain, sampler, waterfall, row.ray, row) as Candidate;
  }
}
