import { Button, ProgressRing } from '../controls/toolkit-controls.js';
import type { ImportStore } from './store.js';

const ASKS = { cellSize: 'the size of a cell', heightRange: 'the heights of black and white' };

/** The progress of the import, or why there is no map. */
export function Status({ store }: { store: ImportStore }) {
  const state = store.state.value;
  const tryAgain = <Button onClick={() => store.convert()}>Try Again</Button>;
  return (
    <div class="status" role="status">
      {state.phase === 'working' && (
        <div class="progress">
          <ProgressRing />
          <span>{state.stage}…</span>
          <Button onClick={() => store.cancel()}>Cancel</Button>
        </div>
      )}
      {state.phase === 'cancelled' && (
        <div class="notice">
          <p>Cancelled.</p>
          {tryAgain}
        </div>
      )}
      {state.phase === 'unscaled' && (
        <div class="notice ask">
          <p>{`This ${state.kind} has no scale. Enter ${state.missing.map((key) => ASKS[key]).join(' and ')}.`}</p>
        </div>
      )}
      {state.phase === 'failed' && (
        <div class="notice error" role="alert">
          <p>{state.message[0].toUpperCase() + state.message.slice(1)}</p>
          {!state.kind && tryAgain}
        </div>
      )}
    </div>
  );
}
