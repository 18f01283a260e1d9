import { useLayoutEffect } from 'preact/hooks';
import { Button } from '../controls/toolkit-controls.js';
import { Form } from './form.js';
import { Status } from './status.js';
import type { ImportStore } from './store.js';
import { TopView } from './top-view.js';

function Notes({ store }: { store: ImportStore }) {
  const state = store.outcome.value?.state;
  return (
    <ul class="notes" aria-label="What was done">
      {state?.phase === 'ready' && state.notes.map((note, i) => <li key={i}>{note}</li>)}
    </ul>
  );
}

export function ImportPage({ store }: { store: ImportStore }) {
  const { phase } = store.state.value;
  const drawn = store.drawn.value;
  useLayoutEffect(() => {
    document.body.dataset.phase = phase;
  }, [phase]);

  return (
    <>
      <aside>
        <h1>Import {store.file.value}</h1>
        <div class="details">
          <Form store={store} />
          <Notes store={store} />
        </div>
        <footer>
          <Button appearance="primary" disabled={phase !== 'ready'} onClick={() => store.save()}>
            Save Map…
          </Button>
          <Button onClick={() => store.close()}>Close</Button>
        </footer>
      </aside>
      <main>
        <Status store={store} />
        {drawn && <TopView {...drawn} />}
      </main>
    </>
  );
}
