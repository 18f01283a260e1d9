import { inlineJson } from '../map/write.js';
import { findRoute } from '../plan/route.js';
import { type Subject, textFile, type Writer } from './formats.js';

/** To each reached point of the goal, or without such points to each reached region. */
function routesOf(subject: Subject) {
  const { points, regions, structures } = subject.plan;
  const places = points ?? regions.map(({ id, point, reached }) => ({ region: id, point, reached }));
  return places
    .filter(({ reached }) => reached)
    .map(({ region, point }) => {
      // Columns may have shut off the sliver of a region that holds its point; a landing is never shut off.
      const toLanding = () => {
        const way = structures.find(({ from, to }) => from === region || to === region);
        return way && findRoute(subject, way.from === region ? way.start : way.end);
      };
      return { region, waypoints: findRoute(subject, point) ?? toLanding() };
    });
}

/** One region, structure or route a line, so that diffs stay readable. */
export const write: Writer = (subject) => {
  const lines = Object.entries({ ...subject.plan, routes: routesOf(subject) }).map(([key, value]) => {
    const isList = Array.isArray(value) && value.length > 0;
    return `  "${key}": ${isList ? `[\n    ${value.map(inlineJson).join(',\n    ')}\n  ]` : inlineJson(value)}`;
  });
  return textFile(`{\n${lines.join(',\n')}\n}\n`);
};
