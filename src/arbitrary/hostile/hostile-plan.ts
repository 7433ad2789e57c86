import { keyOf, type Random } from '../../generators/random.js';
import { planFor } from '../../plan/compile/plan-for.js';
import type { Plan } from '../../plan/core/plan.js';
import type { Preferences } from '../../plan/options/preferences.js';
import type { Field, Production, Rule, Surroundings } from '../../plan/options/rule.js';
import { nodesBelow } from '../../plan/steps/restored-inputs.js';
import { ANY_SIZE } from '../../schema/tree/nodes.js';
import { Type } from '../../schema/tree/tree.js';
import { EACH, formatPath } from '../../values/path.js';
import { isSafeText } from '../parts/guards.js';
import { AWKWARD_KEYS } from './fragments.js';
import { isPlain, leanOf } from './mood.js';
import { hostileScalar } from './scalars.js';

const DEEPEST_RECURSION = 16;
const MOOD = 0x300d;
/** Each fills whole pages of a usual size, or is just past that. */
const LONG = [11, 20, 25, 51, 100, 101, 101, 120, 257, 1001];
const SHORT = 10;
/** About how many values a long list may hold. */
const MOST_VALUES = 1200;
/** A plan keeps a site for each path that a value has taken, and a recursive schema has no end of paths. */
const MOST_SITES = 20_000;

const latest = new WeakMap<Plan, { readonly plan: Plan; readonly sites: { count: number } }>();

/**
 * The plan that draws hostile values for the same schema. The user's rules stay, and one rule takes the place of the
 * believable ones.
 */
export function hostilePlanOf(plan: Plan): Plan {
  const known = latest.get(plan);
  if (known && known.sites.count < MOST_SITES) return known.plan;
  const sites = { count: 0 };
  const hostile = compileHostilePlan(plan, () => void sites.count++);
  latest.set(plan, { plan: hostile, sites });
  return hostile;
}

function compileHostilePlan(plan: Plan, noteSite: () => void): Plan {
  const rule: Rule = {
    name: 'hostile',
    isBuiltIn: true,
    matches: () => true,
    effect: { kind: 'value', strict: false, prepare: (field) => (noteSite(), prepareScalar(plan, field)) },
    keysOf: () => AWKWARD_KEYS,
    lengthOf: prepareLength,
  };
  return planFor(plan.schema, {
    ...plan.settings,
    isHostile: true,
    isTypical: false,
    optionals: 0.6,
    nulls: 0.2,
    arrayLength: { min: 0, max: 4 },
    recursion: DEEPEST_RECURSION,
    defaults: false,
    examples: false,
    rules: [...plan.settings.rules.filter(({ isBuiltIn }) => !isBuiltIn), rule],
  });
}

/** Items differ in how full they are, since even odds would seldom leave every field out, or fill them all. */
export function drawPreferences(random: Random): Preferences {
  return {
    optionals: random.pick([0.1, 0.5, 0.5, 0.7, 0.9, 1]),
    nulls: random.pick([0, 0.15, 0.3, 0.5, 0.8]),
    arrayLength: { min: 0, max: random.pick([2, 2, 4, 4, 4, 8, 8, 30]) },
  };
}

function prepareScalar(plan: Plan, { shape, type, path }: Field): Production | undefined {
  const draw = type && hostileScalar(plan, shape, Type[type]);
  if (!draw) return undefined;
  // The validator also tries the text on the other options of each union above it.
  const rivals = type === 'string' ? nodesBelow([plan.schema.tree], path) : [];
  return {
    produce(random, { streamRandom }) {
      // A declined value is asked for again, and must get the same answer.
      const mood = random.at(MOOD);
      if (isPlain(streamRandom, mood)) return undefined;
      const value = draw(random, leanOf(streamRandom, mood));
      return typeof value === 'string' && !rivals.every((node) => isSafeText(node, value)) ? undefined : value;
    },
  };
}

function prepareLength({ shape, path, element }: Field): ReturnType<NonNullable<Rule['lengthOf']>> {
  if (shape.array?.prefix.length) return undefined;
  const { min, max } = shape.array?.length ?? shape.set?.size ?? shape.map?.size ?? ANY_SIZE;
  const depth = path.filter((segment) => segment === EACH).length;
  const breadth = 1 + (element?.shape.object?.properties.size ?? 0);
  const longest = Math.min(max, Math.floor(MOST_VALUES / breadth / 30 ** depth));
  const address = keyOf(formatPath(path));
  return ({ streamRandom, ordinal, isRedrawn }: Surroundings, drawn) => {
    if (isRedrawn) return drawn;
    const random = streamRandom.at(address).at(ordinal | 0);
    // Within other lists about one element each lets a tree grow deep without growing vast.
    if (depth > 1) return max <= SHORT && random.chance(0.1) ? max : random.pick([0, 0, 1, 1, 1, 1, 2, 2]);
    const lean = leanOf(streamRandom, random);
    if (lean === 'least' || (lean === 'blank' && random.chance(0.3))) return min;
    if (lean === 'most' && max <= longest) return max;
    if (lean === 'most' && depth === 0) return Math.min(longest, random.pick(LONG));
    return depth === 0 ? random.pick([1, 1, 2, 2, 3, 3, 4, 5, 6, 8, 10]) : random.pick([0, 1, 1, 2, 2, 3, 4]);
  };
}
