import { counted, grouped } from '../base/text.js';
import { meetsGoal, type Plan, targetsOf } from '../model/plan.js';
import { regionName } from '../plan/explain/region-names.js';
import { gainOf, OVER } from '../plan/explain/summary.js';

const MAX_NAMES = 3;

interface Column {
  heading: string;
  cellOf(plan: Plan, before: Plan | undefined): string;
  isText?: boolean;
}

/** To a square centimetre, since neighbouring plans may differ by little. */
const areaText = (area: number, { unit }: Plan) => (unit === 'm' ? area.toFixed(4) : grouped(Math.round(area)));

function shareOf(plan: Plan): string {
  const { gained, wanted } = gainOf(plan);
  // Rounded down, so that only all is 100%.
  return `${(gained === wanted ? 100 : Math.floor((1000 * gained) / wanted) / 10).toFixed(1)}%`;
}

/** "+ desk, - box": the required regions that a plan reaches and the one before does not, and the reverse. */
function changeOf(plan: Plan, before: Plan | undefined): string {
  const wasReached = (id: number) =>
    before?.regions[id].reached ?? (id === plan.home?.region && plan.regions[id].reached);
  const changed = plan.regions
    .filter(({ id, required, reached }) => required && reached !== wasReached(id))
    .sort((a, b) => Number(b.reached) - Number(a.reached) || b.area - a.area);
  const names = changed.slice(0, MAX_NAMES).map(({ id, reached }) => `${reached ? '+' : '-'} ${regionName(plan, id)}`);
  if (changed.length > MAX_NAMES) names.push(`and ${changed.length - MAX_NAMES} more`);
  return names.join(', ').replaceAll('\n', ' ');
}

function columnsFor(first: Plan): Column[] {
  const areas: Column[] = [
    { heading: `gain, ${first.unit}²`, cellOf: (plan) => areaText(gainOf(plan).gained, plan) },
    { heading: 'share', cellOf: shareOf },
  ];
  return [
    { heading: 'blocks', cellOf: ({ blocks }) => grouped(blocks) },
    { heading: 'of them wedges', cellOf: ({ bill }) => grouped(bill.wedges) },
    {
      heading: first.points ? 'points' : 'regions',
      cellOf: (plan) => `${targetsOf(plan).filter(({ reached }) => reached).length} of ${targetsOf(plan).length}`,
    },
    ...(first.points ? [] : areas),
    { heading: 'proved', cellOf: ({ proved, scope }) => (proved ? OVER[scope ?? 'candidates'] : 'no'), isText: true },
    { heading: 'change', cellOf: changeOf, isText: true },
  ];
}

/** A trade-off as a table for people to read on a terminal. There is always a plan. */
export function describeTradeOff(title: string, plans: Plan[], isWithinStock: boolean): string {
  const columns = columnsFor(plans[0]).map(({ heading, cellOf, isText }) => {
    const cells = [heading, ...plans.map((plan, index) => cellOf(plan, plans[index - 1]))];
    const width = cells.reduce((most, { length }) => Math.max(most, length), 0);
    return cells.map((cell) => (isText ? cell.padEnd(width) : cell.padStart(width)));
  });
  const rows = columns[0].map((_, row) => `  ${columns.map((cells) => cells[row]).join('  ')}`.trimEnd());
  const unproved = plans.filter(({ proved }) => !proved).length;
  const facts = [
    `${counted(plans.length, 'plan')}${isWithinStock ? ' within the stock' : ''}`,
    meetsGoal(plans.at(-1)!) ? 'the last meets the goal' : 'none meets the whole goal',
    ...(unproved > 0 ? [`${grouped(unproved)} not proved; a longer --time-limit may better them`] : []),
  ];
  return [`${title}: ${facts.join(' · ')}`, ...rows].join('\n');
}
