// The card that explains whatever is selected.
import { Fragment, type ComponentChildren } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { counted } from '../../src/base/text.js';
import { billText, isCrossing } from '../../src/model/pieces.js';
import type { Plan } from '../../src/model/plan.js';
import { regionName } from '../../src/plan/explain/region-names.js';
import type { BranchView } from '../../src/protocol/view.js';
import { Figures, IconButton, Swatch } from '../controls/parts.js';
import { Button } from '../controls/toolkit-controls.js';
import { lengthOfPath } from '../geometry/path.js';
import { overlapOf } from '../geometry/strips.js';
import type { DrawnTerrain } from '../geometry/terrain.js';
import { canEditFromPlan } from '../state/editing.js';
import { drive } from '../state/playback.js';
import { select } from '../state/selection.js';
import { answers, runState, state } from '../state/state.js';
import { blocksText, lengthText, numberText, regionSizeText, stripName } from '../words.js';
import { type CardAction, CardButton, regionAction, structureAction } from './card-actions.js';
import { NotReached } from './not-reached.js';
import { RegionNameField } from './region-name-field.js';
import { outcomeText } from './search-words.js';
import { SideViewChart } from './side-view.js';

interface Result {
  plan: Plan;
  terrain: DrawnTerrain;
}
interface CardParts {
  title: string;
  /** After the title: what the plan's JSON calls it. */
  aside?: string;
  value: ComponentChildren;
  body: ComponentChildren;
  action?: CardAction;
}
type Card = CardParts | undefined;

/** The worker answers only when the search has ended, which the lattice can put off for seconds. */
const Waiting = ({ what, otherwise }: { what: string; otherwise?: string }) => {
  const words = runState.value === 'running' ? `The ${what} comes when the search has ended.` : otherwise;
  return words ? <p>{words}</p> : null;
};

const SideViewKey = ({ hasBound }: { hasBound: boolean }) => (
  <p class="key">
    <span>
      <Swatch colour={state.palette.value.route} pattern="line" />
      landing
    </span>
    {hasBound ? (
      <span title="The least height that each column needs, seen from the top of the cliff alone">
        <Swatch pattern="dashed" />
        Waterfall's outward bound
      </span>
    ) : (
      <span>
        <Swatch colour={state.palette.value.crossing} pattern="striped" />
        bare ground
      </span>
    )}
  </p>
);

function structureCard({ plan, terrain }: Result, index: number): Card {
  const structure = plan.structures[index];
  const view = answers.sideView.value;
  if (!structure) return undefined;
  return {
    title: stripName(plan, structure),
    value: isCrossing(structure) ? (
      'crossing: the robot drives straight over'
    ) : (
      <>
        {`${blocksText(structure.blocks)}${structure.existing ? ', built' : ''}: `}
        <span>{billText(structure.bill, terrain.block)}</span>
      </>
    ),
    action: structureAction(structure),
    body: view ? (
      <>
        <SideViewChart view={view} terrain={terrain} structure={structure} />
        <SideViewKey hasBound={!isCrossing(structure)} />
      </>
    ) : (
      <Waiting what="side view" />
    ),
  };
}

function Route({ terrain }: { terrain: DrawnTerrain }) {
  const [selection, points] = [state.selection.value, answers.route.value?.points];
  if (!points?.length) return <Waiting what="route" otherwise="Finding the route…" />;
  const clicked = selection?.kind === 'region' && selection.point;
  const [x, y] = points.at(-1)!;
  const stopsShort = clicked && Math.hypot(x - clicked[0], y - clicked[1]) > terrain.editableMap.robot.width;
  return (
    <div class="actions spread">
      <p>
        A drive of <b>{lengthText(lengthOfPath(points), terrain)}</b> from home
        {stopsShort ? ', to the nearest ground that the blocks leave open.' : '.'}
      </p>
      <Button onClick={drive}>Drive again</Button>
    </div>
  );
}

function regionCard({ plan, terrain }: Result, index: number): Card {
  const region = plan.regions[index];
  if (!region) return undefined;
  return {
    title: regionName(plan, index),
    aside: `region ${index}`,
    value: regionSizeText(region, terrain),
    body: region.reached ? <Route terrain={terrain} /> : <NotReached {...{ plan, terrain, region }} />,
    action: regionAction(plan, region),
  };
}

function Conflict({ plan, terrain, branch, region }: Result & { branch: BranchView; region?: number }) {
  const { conflict, rival } = state.palette.value;
  const { culprits } = branch;
  const named = (i: number) => (
    <b>
      <Swatch colour={i === 0 ? conflict : rival} />
      {stripName(plan, culprits[i])}
      {isCrossing(culprits[i]) && ' (a crossing)'}
    </b>
  );
  if (branch.cellFragments) {
    const isAlone = culprits.length === 1;
    return (
      <p>
        {isAlone ? named(0) : <Swatch colour={conflict} />}
        {isAlone ? ' cuts ' : `${culprits.length} structures cut `}
        <b>{regionName(plan, region ?? -1)}</b>
        {` into ${counted(branch.fragments.length, 'fragment')}, and not all of them are linked.`}
      </p>
    );
  }
  const overlaps = overlapOf(culprits[0], culprits[1], terrain.block.width).length > 0;
  return (
    <p>
      {named(0)} and {named(1)}
      {overlaps ? ' need the same ground.' : " are too close: one blocks the other's landing."}
    </p>
  );
}

function branchCard(result: Result, index: number): Card {
  const [search, branch] = [state.search.value, answers.branch.value];
  if (!search?.branches[index]) return undefined;
  const step = search.branches[index];
  const { outcome, bound, best, depth, conflict } = step;
  const { kind, region } = search.conflicts[conflict ?? -1] ?? {};
  const figures = {
    structures: branch && numberText(branch.tree.length + branch.culprits.length),
    bound: bound === undefined ? 'none' : blocksText(bound),
    'best so far': best === undefined ? 'none yet' : blocksText(best),
    depth: numberText(depth),
  };
  return {
    title: `Branch ${numberText(index + 1)} of ${numberText(result.plan.stats.branches)}`,
    value: kind ?? outcome,
    body: (
      <>
        {branch?.culprits.length ? (
          <Conflict {...result} branch={branch} region={region} />
        ) : (
          <p>{outcomeText(result.plan, step)}</p>
        )}
        <Figures of={figures} />
      </>
    ),
  };
}

const noCard = (): Card => undefined;
const CARDS = { structure: structureCard, region: regionCard, branch: branchCard, shape: noCard, zone: noCard };

export function Details() {
  const [selection, plan, terrain] = [state.selection.value, state.plan.value, state.terrain.value];
  const card = selection && plan && terrain && CARDS[selection.kind]({ plan, terrain }, selection.index);
  const region = selection?.kind === 'region' ? plan?.regions[selection.index] : undefined;
  const [isRenaming, setRenaming] = useState(false);
  useLayoutEffect(() => setRenaming(false), [region?.id, canEditFromPlan.value]);
  return (
    <div class="details" role="region" aria-label="Selection" aria-live="polite" hidden={!card}>
      {card && (
        <h2>
          <span class="name" title={card.title}>
            {card.title}
            {card.aside && <small title="Its id in the plan's JSON">{` ${card.aside}`}</small>}
          </span>
          {region && (
            <IconButton
              icon="rename"
              class="tool rename"
              label="Name this region"
              aria-disabled={!canEditFromPlan.value}
              onClick={() => setRenaming(canEditFromPlan.value)}
            />
          )}
          <span class="value">{card.value}</span>
          {card.action && <CardButton {...card.action} />}
          <IconButton icon="close" label="Clear the selection" onClick={() => select()} />
        </h2>
      )}
      {card && region && isRenaming && (
        <RegionNameField key={region.id} plan={plan} region={region} onDone={() => setRenaming(false)} />
      )}
      {/* A screen reader reads out what is new, so each selection gets a new body. */}
      <Fragment key={`${selection?.kind} ${selection?.index}`}>{card?.body}</Fragment>
    </div>
  );
}
