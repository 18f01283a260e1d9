// The body of the card of a region that is not reached: the reason, the nearest miss, and what would change it.
import type { NearestMiss, Plan, PlanRegion } from '../../src/model/plan.js';
import { regionName } from '../../src/plan/explain/region-names.js';
import type { DrawnTerrain } from '../geometry/terrain.js';
import { select } from '../state/selection.js';
import { answers, runState } from '../state/state.js';
import { applyRemedy } from '../tools/plan-actions.js';
import { isMissed, isSkipped, lengthText, sentence } from '../words.js';
import { CardButton, regionAction } from './card-actions.js';

interface Props {
  plan: Plan;
  terrain: DrawnTerrain;
  region: PlanRegion;
}

const RegionLink = ({ plan, id }: { plan: Plan; id: number }) => (
  <button class="link" type="button" title="Select this region" onClick={() => select({ kind: 'region', index: id })}>
    {regionName(plan, id)}
  </button>
);

/** The words, with the id of each region in place of its quoted name. Of names that begin alike, the longest counts. */
function splitAtMentions(plan: Plan, words: string, mentions: number[]): (string | number)[] {
  const quoted = mentions.map((id) => ({ id, name: `"${regionName(plan, id)}"` }));
  quoted.sort((a, b) => b.name.length - a.name.length);
  const parts: (string | number)[] = [];
  let start = 0;
  for (let at = words.indexOf('"'); at >= 0; at = words.indexOf('"', Math.max(at + 1, start))) {
    const mention = quoted.find(({ name }) => words.startsWith(name, at));
    if (!mention) continue;
    parts.push(words.slice(start, at), mention.id);
    start = at + mention.name.length;
  }
  return [...parts, words.slice(start)];
}

/** Where the stock is the reason, `why` has the numbers. */
function Reason({ plan, region }: Props) {
  const { wouldTake, why = '', mentions = [] } = region;
  const [lead, reason] = isSkipped(region)
    ? ['Not needed', 'the goal skips it']
    : [wouldTake ? 'The pieces ran out' : 'Not reached', why];
  const others = mentions.filter((id) => id !== region.id);
  return (
    <p class="reason">
      <b>{`${lead}. `}</b>
      {splitAtMentions(plan, reason && sentence(reason), others).map((part) =>
        typeof part === 'string' ? part : <RegionLink plan={plan} id={part} />,
      )}
    </p>
  );
}

/** The reason says how near it is, and mostly between which regions. */
function Miss({ plan, terrain, region, miss: { from, to, regions } }: Props & { miss: NearestMiss }) {
  const [x, y] = [0, 1].map((axis) => lengthText((from[axis] + to[axis]) / 2, terrain));
  const [near, far] = regions.map((id) => (id === region.id ? 'this region' : <RegionLink plan={plan} id={id} />));
  const isNamed = regions.every((id) => id === region.id || region.mentions?.includes(id));
  return (
    <p class="nearest-miss">
      {`The map marks the nearest miss, at x ${x}, y ${y}`}
      {!isNamed && (
        <>
          , between {near} and {far}
        </>
      )}
      .
    </p>
  );
}

function Remedies({ plan, region }: Props) {
  const remedies = answers.remedies.value?.remedies;
  if (!remedies) {
    const when = runState.value === 'running' ? ' when the search has ended.' : '…';
    return <p class="note">{`Looking for a setting that would help${when}`}</p>;
  }
  const orSkip = regionAction(plan, region) ? ' If the robot can do without it, choose Not needed.' : '';
  if (remedies.length === 0) return <p class="note">{`No single setting was found that helps.${orSkip}`}</p>;
  return (
    <ul class="remedies">
      {remedies.map((remedy) => (
        <li key={remedy.action}>
          <CardButton label={remedy.action} title="Write it into the map" run={() => applyRemedy(remedy)} />
          <small>{sentence(remedy.effect)}</small>
        </li>
      ))}
    </ul>
  );
}

export const NotReached = (props: Props) => (
  <>
    <Reason {...props} />
    {isMissed(props.region) && props.region.nearestMiss && <Miss {...props} miss={props.region.nearestMiss} />}
    {isMissed(props.region) && <Remedies {...props} />}
  </>
);
