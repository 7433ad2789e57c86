import { alternativesOf } from '../../schema/algebra/navigate.js';
import type { Node, Shape } from '../../schema/tree/tree.js';
import { memoize } from '../../values/memoize.js';
import { EACH } from '../../values/path.js';
import type { Plan } from '../core/plan.js';
import type { Site } from '../core/site.js';
import { branchesOf, recurs } from './branch-list.js';

/** About how many values an item may hold before deeper optional fields are left out. */
export const BUDGET = 1000;
const USUAL_ELEMENTS = 2;
/** A level with more sites than this is estimated from an evenly spaced sample. */
const SAMPLED = 200;

/** A site, and how many values an item is expected to hold there. */
type Expected = readonly [site: Site, count: number];

/**
 * Estimates an item's size level by level, to find the depth from which fewer optional fields must be filled. The
 * estimate depends on the schema alone, so a field's presence does not depend on the values made before it.
 */
class SizeBudget {
  /** The share of optional fields to fill, indexed by depth. */
  readonly #shares = [1];
  #level: readonly Expected[];
  #spent = 0;

  constructor(root: Site) {
    this.#level = [[root, 1]];
  }

  /** The share of optional fields to fill at `depth`. The root's own fields are always filled. */
  shareAt(depth: number): number {
    if (depth <= 1) return 1;
    while (this.#shares.length <= depth && this.#spent < BUDGET) {
      this.#level = sample(this.#level.filter(mayHoldMore)).flatMap(membersOf);
      const size = this.#level.reduce((sum, [, count]) => sum + count, 0);
      this.#shares.push(Math.min(1, (BUDGET - this.#spent) / size));
      // The root's fields use at most half of the budget, so that a wide root leaves some for the next level.
      this.#spent += this.#shares.length === 2 ? Math.min(size, BUDGET / 2) : size;
    }
    return this.#shares[depth] ?? 0;
  }
}

export const sizeBudgetOf = memoize((plan: Plan) => new SizeBudget(plan.root));

function mayHoldMore([site]: Expected): boolean {
  return site.resolved.structures.length > 0 && !recurs(site);
}

function sample(level: readonly Expected[]): readonly Expected[] {
  const stride = Math.ceil(level.length / SAMPLED);
  return stride < 2 ? level : level.filter((_, at) => at % stride === 0).map(([site, count]) => [site, count * stride]);
}

function membersOf([site, count]: Expected): Expected[] {
  const branches = site.resolved.choices.length > 0 ? branchesOf(site) : undefined;
  if (branches) {
    const usual = branches.filter(({ role, outline }) => role === 'usual' && !recurs(outline));
    return sample(usual.map(({ outline }) => [outline, count / usual.length])).flatMap(membersOf);
  }
  const [base, ...options] = alternativesOf(site.node).map(({ shape }) => shapeMembers(shape));
  const holders = options.filter((members) => members.length > 0);
  const expect = (members: readonly [Node, number][], share: number): Expected[] =>
    members.map(([node, factor]) => [site.child(EACH, node), count * factor * share]);
  return [...expect(base ?? [], 1), ...holders.flatMap((members) => expect(members, 1 / holders.length))];
}

function shapeMembers({ object, array, set, map }: Shape): [Node, number][] {
  const entries = object?.properties.size ? undefined : object?.entries[0]?.value;
  const single = [...(object?.properties.values() ?? []), ...(array?.prefix ?? [])];
  const repeated = [entries, array?.rest, set?.element, map?.value].filter((member) => member !== undefined);
  return [
    ...single.map((member): [Node, number] => [member, 1]),
    ...repeated.map((member): [Node, number] => [member, USUAL_ELEMENTS]),
  ];
}
