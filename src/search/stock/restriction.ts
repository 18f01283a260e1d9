import type { Link } from '../region-graph.js';

/** A statement about a plan: that it reaches a target, or that it builds so many or more of a link's candidates. */
export type Fact = { holds: boolean } & ({ target: number } | { link: Link; times: number });

/** The plans of one branch of the search: those of which some facts are true. */
export class Restriction {
  constructor(
    /** Whether each of these targets is reached. */
    readonly targets: ReadonlyMap<number, boolean> = new Map(),
    /** How often each of these links is used. */
    readonly uses: ReadonlyMap<Link, { least: number; most: number }> = new Map(),
  ) {}

  /** Undefined when no plan is left. */
  and(fact: Fact): Restriction | undefined {
    const { targets, uses } = this;
    if ('target' in fact) {
      if (targets.get(fact.target) === !fact.holds) return undefined;
      return new Restriction(new Map(targets).set(fact.target, fact.holds), uses);
    }
    let { least, most } = uses.get(fact.link) ?? { least: 0, most: Infinity };
    if (fact.holds) least = Math.max(least, fact.times);
    else most = Math.min(most, fact.times - 1);
    return least > most ? undefined : new Restriction(targets, new Map(uses).set(fact.link, { least, most }));
  }

  /** Shares out its plans, none of which has all of these facts, by the first that they lack. */
  splitBy(facts: Fact[]): Restriction[] {
    const branches: (Restriction | undefined)[] = [];
    facts.reduce<Restriction | undefined>((rest, fact) => {
      branches.push(rest?.and({ ...fact, holds: !fact.holds }));
      return rest?.and(fact);
    }, this);
    return branches.filter((branch) => branch !== undefined);
  }

  /** The links that all of its plans use, each as often as they do. */
  get used(): Link[] {
    return [...this.uses].flatMap(([link, { least }]) => new Array<Link>(least).fill(link));
  }
}
