import { setImmediate as nextTurn } from 'node:timers/promises';
import { messageOf, RampwrightError } from '../../base/errors.js';
import { MapError } from '../../map/diagnostics.js';
import type { HeightMap } from '../../map/height-map.js';
import { locateDiagnostics, parseMap } from '../../map/parse.js';
import type { Progress } from '../../model/plan.js';
import { analyse, type Analysis } from '../../plan/pipeline.js';
import type { JobEnding, JobEvent, MapSettings, Outline, Settings } from '../../protocol/worker.js';
import type { Terrain } from '../../terrain/terrain.js';
import { sceneOfAnalysis, sceneOfTerrain } from '../scene/scene.js';
import { leaveIfHeapIsFull } from './heap-guard.js';
import { outlineOf, textPlacesOf } from './places.js';

const PROGRESS_INTERVAL_MS = 100;

function settingsOf(map: HeightMap): MapSettings {
  const settings: MapSettings & Partial<HeightMap> = { ...map };
  delete settings.heights;
  delete settings.overhangs;
  delete settings.walls;
  delete settings.shapes;
  return settings;
}

/** One text, from reading to its plan. It ends with exactly one JobEnding, and keeps its analysis for requests. */
export class Job {
  outline?: Outline;
  terrain?: Terrain;
  analysis?: Analysis;
  hasEnded = false;
  /** As soon as the text has been read; nothing if it is no map. */
  readonly map: Promise<HeightMap | undefined>;
  readonly ended: Promise<void>;
  /** When the lattice's scan begins, or the job ends without one. */
  readonly firstPlanMade: Promise<void>;

  private readonly stop = new AbortController();
  /** A file that is not open has no places to show, and nobody to look at its search. */
  private readonly text?: string;
  private isDiscarded = false;
  private wantsScenes = false;
  private hasFirstPlanGone = false;
  private onFirstPlan = () => {};
  private unsentProgress?: Progress;

  constructor(
    source: string | Uint8Array,
    readonly settings: Settings,
    private readonly send: (event: JobEvent) => void,
  ) {
    if (typeof source === 'string') this.text = source;
    const ticker = setInterval(() => {
      leaveIfHeapIsFull();
      this.sendProgress();
    }, PROGRESS_INTERVAL_MS);
    const reading = this.readInTurn(source);
    this.map = reading.catch(() => undefined);
    this.ended = reading
      .then((map): JobEnding | Promise<JobEnding> => (map ? this.solve(map) : { type: 'empty' }))
      .catch((error) => this.endingOf(error))
      .then((ending) => {
        clearInterval(ticker);
        this.hasEnded = true;
        send(ending);
      });
    this.firstPlanMade = Promise.race([this.ended, new Promise<void>((resolve) => (this.onFirstPlan = resolve))]);
  }

  get isCancelled(): boolean {
    return this.stop.signal.aborted;
  }

  cancel(): void {
    this.stop.abort();
  }

  discard(): void {
    this.isDiscarded = true;
    this.stop.abort();
  }

  sendScenes(): void {
    this.wantsScenes = true;
    if (!this.terrain || this.isDiscarded) return;
    const analysisScene = this.analysis && sceneOfAnalysis(this.analysis);
    this.send({ type: 'scenes', terrainScene: sceneOfTerrain(this.terrain), analysisScene });
  }

  /** A blank text has no map. */
  private async readInTurn(source: string | Uint8Array): Promise<HeightMap | undefined> {
    // A newer text may already be waiting behind this one.
    await nextTurn();
    this.stop.signal.throwIfAborted();
    return this.text?.trim() === '' ? undefined : this.read(source);
  }

  private async solve(map: HeightMap): Promise<JobEnding> {
    const analysis = await analyse(map, {
      ...this.settings,
      record: this.text !== undefined,
      signal: this.stop.signal,
      onProgress: (progress) => this.noteProgress(progress),
      onTerrain: (terrain) => {
        this.terrain = terrain;
        if (this.wantsScenes) this.sendScenes();
      },
    });
    if (this.isDiscarded) return { type: 'aborted' };
    this.analysis = analysis;
    return {
      type: 'done',
      plan: analysis.plan,
      textPlaces: this.outline && textPlacesOf(this.text!, this.outline, analysis),
      analysisScene: this.wantsScenes ? sceneOfAnalysis(analysis) : undefined,
    };
  }

  private read(source: string | Uint8Array): HeightMap {
    this.outline = this.text === undefined ? undefined : outlineOf(this.text);
    let map: HeightMap | undefined;
    try {
      return (map = parseMap(source));
    } finally {
      this.send({ type: 'read', outline: this.outline, map: map && settingsOf(map) });
    }
  }

  private noteProgress(progress: Progress): void {
    this.unsentProgress = { ...progress, plan: progress.plan ?? this.unsentProgress?.plan };
    if (progress.stage !== 'lattice' || this.hasFirstPlanGone) return;
    // The first plan is finished, and should be shown without waiting for the ticker.
    this.hasFirstPlanGone = true;
    this.sendProgress();
    this.onFirstPlan();
  }

  private sendProgress(): void {
    if (this.unsentProgress) this.send({ type: 'progress', progress: this.unsentProgress });
    this.unsentProgress = undefined;
  }

  private endingOf(error: unknown): JobEnding {
    if (this.isDiscarded || (this.stop.signal.aborted && error === this.stop.signal.reason)) return { type: 'aborted' };
    if (error instanceof MapError) {
      const needsPlaces = this.outline && error.problems.some(({ place }) => !place);
      return {
        type: 'invalid',
        diagnostics: needsPlaces ? locateDiagnostics(this.text!, error.problems) : error.problems,
      };
    }
    if (error instanceof RampwrightError)
      return { type: 'invalid', diagnostics: [{ message: error.message, path: [] }] };
    console.error(error);
    return { type: 'failed', message: `The synthesis failed: ${messageOf(error)}` };
  }
}
