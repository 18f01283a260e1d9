import type { ModelObject } from '../content.js';

/** A file with more objects than this names its faces and not its furniture, and the names would fill the memory. */
const MOST_OBJECTS = 200_000;
const LONGEST_NAME = 200;

/** The named runs of a mesh's triangles, as a reader comes upon them. */
export class ObjectList {
  private readonly objects: ModelObject[] = [{ firstTriangle: 0, names: [] }];

  /** The triangles from this one on bear these names. */
  begin(firstTriangle: number, names: (string | undefined)[]): void {
    const { objects } = this;
    if (objects.length > MOST_OBJECTS) return;
    if (objects[objects.length - 1].firstTriangle === firstTriangle) objects.pop();
    objects.push({ firstTriangle, names: names.flatMap((name) => (name ? [name.slice(0, LONGEST_NAME)] : [])) });
  }

  /** Gives a function to be told, in order, the new number of each triangle. */
  renumbering(): (from: number, to: number) => void {
    const { objects } = this;
    let next = 0;
    return (from, to) => {
      while (next < objects.length && objects[next].firstTriangle <= from) objects[next++].firstTriangle = to;
    };
  }

  /** Those that hold any of so many triangles, if any has a name. */
  before(end: number): ModelObject[] | undefined {
    const { objects } = this;
    if (objects.length > MOST_OBJECTS || objects.every(({ names }) => names.length === 0)) return undefined;
    return objects.filter(
      ({ firstTriangle }, i) => firstTriangle < Math.min(end, objects[i + 1]?.firstTriangle ?? end),
    );
  }
}
