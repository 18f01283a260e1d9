// Whatever keeps the view from being a true picture of the text is said here, over the map.
import type { Report } from '../../src/protocol/view.js';
import { Icon } from '../controls/icon.js';
import { IconButton, Note } from '../controls/parts.js';
import { Button } from '../controls/toolkit-controls.js';
import { send } from '../host.js';
import { DiagnosticList } from '../panel/diagnostic-list.js';
import { runState, state } from '../state/state.js';
import { upgrade } from '../state/upgrade.js';

function Errors({ report }: { report: Report }) {
  const count = report.diagnostics.length;
  const errors = count === 1 ? 'an error' : `${count} errors`;
  return (
    <div class="banner errors">
      <h2>
        <Icon name="warning" />
        {report.state === 'failed' ? 'The synthesis failed' : `The map has ${errors}`}
      </h2>
      <DiagnosticList ofMap={report.diagnostics} />
      {state.isTerrainStale.value && <Note>Stale: this is the last version that could be read.</Note>}
    </div>
  );
}

const Invitation = ({ readOnly }: { readOnly: boolean }) => (
  <div class="banner invitation">
    <Icon name="stairs" />
    <h2>This file is empty</h2>
    <Note>Start from an empty room, an example or a random map.</Note>
    {!readOnly && (
      <Button appearance="primary" onClick={() => send({ type: 'command', command: 'newMap' })}>
        Start a map
      </Button>
    )}
  </div>
);

const Notice = ({ text }: { text: string }) => (
  <div class="banner notice">
    <span>{text}</span>
    <IconButton icon="close" label="Dismiss" onClick={() => (state.notice.value = undefined)} />
  </div>
);

const UpgradeOffer = ({ what }: { what: string }) => (
  <div class="banner notice offer">
    <span>{`${what} needs version 2, and this is a version-1 map. An upgrade may change the plan.`}</span>
    <Button appearance="primary" onClick={upgrade}>
      Upgrade to version 2
    </Button>
    <IconButton icon="close" label="Dismiss" onClick={() => (state.needsUpgrade.value = undefined)} />
  </div>
);

const Remark = ({ children }: { children: string }) => <div class="banner quiet">{children}</div>;

export function Banners() {
  const [report, notice] = [state.report.value, state.notice.value];
  const isEmpty = runState.value === 'empty';
  return (
    <div class="banners" role="alert">
      {isEmpty && <Invitation readOnly={report!.readOnly} />}
      {report && report.diagnostics.length > 0 && <Errors report={report} />}
      {runState.value === 'cancelled' && state.isTerrainStale.value && (
        <Remark>Stale: the synthesis was cancelled before it had read the map.</Remark>
      )}
      {notice && <Notice text={notice} />}
      {state.needsUpgrade.value && <UpgradeOffer what={state.needsUpgrade.value} />}
      {report?.readOnly && <Remark>Read-only</Remark>}
      {!state.hasWebGl.value && !isEmpty && <Remark>WebGL is not available, so this is the top view.</Remark>}
    </div>
  );
}
