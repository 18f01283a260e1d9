import { grouped } from '../base/text.js';
import { inlineJson, listed } from '../map/write.js';
import { findRouteOnto, type Waypoint } from '../plan/route/route.js';
import { type Subject, textFile, type Writer } from './formats.js';

/** Each route starts at home, so a long chain of regions can outgrow the longest string that a reader can hold. */
const MAX_ROUTE_CHARACTERS = 400_000_000;

/** To each reached point of the goal, or without such points to each reached region. Undefined if they are too long. */
function routeLines(subject: Subject): string[] | undefined {
  const { points, regions } = subject.plan;
  const places = points ?? regions.map(({ id, point, reached }) => ({ region: id, point, reached }));
  const texts = new Map<Waypoint[], string>();
  const textOf = (stretch: Waypoint[]) => {
    if (!texts.has(stretch)) texts.set(stretch, stretch.map(inlineJson).join(', '));
    return texts.get(stretch)!;
  };
  const lines: string[] = [];
  let length = 0;
  for (const { region, point } of places.filter(({ reached }) => reached)) {
    const route = findRouteOnto(subject, region, point)!;
    lines.push(`{ "region": ${region}, "waypoints": [${route.map(textOf).join(', ')}] }`);
    if ((length += lines.at(-1)!.length) > MAX_ROUTE_CHARACTERS) return undefined;
  }
  return lines;
}

/** One region, structure or route a line, so that diffs stay readable. */
export const write: Writer = (subject) => {
  const routes = routeLines(subject);
  const lines = Object.entries(subject.plan).map(
    ([key, value]) => `"${key}": ${Array.isArray(value) ? listed(value.map(inlineJson)) : inlineJson(value)}`,
  );
  if (routes) lines.push(`"routes": ${listed(routes)}`);
  const excess = `The routes would take over ${grouped(MAX_ROUTE_CHARACTERS / 1e6)} MB, so they are left out.`;
  return textFile(`{\n  ${lines.join(',\n  ')}\n}\n`, routes ? [] : [excess]);
};
