import type { Choice } from '../../schema/algebra/choice.js';
import { intersect } from '../../schema/algebra/intersect.js';
import { likelyTypes, NULLISH } from '../../schema/algebra/navigate.js';
import { settledPart } from '../../schema/algebra/resolve.js';
import { shapeOf, typeNames } from '../../schema/tree/nodes.js';
import { JSON_TYPES, Type, type Node } from '../../schema/tree/tree.js';
import { memoize, once } from '../../values/memoize.js';
import type { Site } from '../core/site.js';
import { optionHeight } from './overrun.js';

/** One option of a union, or one type of a schema that allows several. */
export interface Branch {
  /**
   * The site of the option as written. It is cheap to inspect, because it does not exclude the other options of a
   * `oneOf`.
   */
  readonly outline: Site;
  /** The site to generate from. In a `oneOf` it also excludes the other options. */
  readonly site: () => Site;
  /**
   * How deeply the option's smallest value nests, if excluding the other options may make that deeper than `outline`
   * shows.
   */
  readonly height?: () => number;
  /** A `fallback` is a type that the schema allows but does not describe, such as a number for `{ minLength: 1 }`. */
  readonly role: 'usual' | 'null' | 'undefined' | 'fallback';
}

/** A schema that prefers no type gets the first of these that it allows. */
const FALLBACK_ORDER = [Type.string, Type.number, Type.boolean, Type.object, Type.array];

/** The branches of a site whose only choice is one union, or one list of types. Any other site has none. */
export const branchesOf: (site: Site) => readonly Branch[] | undefined = memoize(
  (site: Site): readonly Branch[] | undefined => {
    const { shape, choices, pendingUnevaluated } = site.resolved;
    const [choice] = choices;
    if (!choice) return shape.values || typeNames(shape.types).length < 2 ? undefined : typeBranches(site);
    if (choices.length > 1 || choice.kind !== 'union' || pendingUnevaluated.length > 0) return undefined;
    if (isChosenAbove(site, choice)) return [];
    const narrowed = (option: Node): Site => site.branch(intersect(settledPart(site.resolved), option));
    return choice.plainOptions.flatMap((plain, at) => {
      const outline = narrowed(plain);
      const option = choice.options[at] as Node;
      const { types } = outline.resolved.shape;
      const isIntended = shape.preferred === 0 || (shape.preferred & types) !== 0;
      if (types === 0) return [];
      return [
        {
          outline,
          site: option === plain ? () => outline : once(() => narrowed(option)),
          height: option === plain ? undefined : () => optionHeight(choice, plain),
          role: roleOf(likelyTypes(outline.node), isIntended),
        },
      ];
    });
  },
);

function typeBranches(site: Site): Branch[] {
  const { types, preferred } = site.resolved.shape;
  const intended = preferred & types & ~NULLISH || (FALLBACK_ORDER.find((type) => type & types) ?? 0);
  return typeNames(types & (JSON_TYPES | preferred) || types).map((name) => {
    const outline = site.branch(intersect(settledPart(site.resolved), shapeOf(name)));
    const isOffered = (Type[name] & (NULLISH & preferred)) !== 0;
    const role = Type[name] & intended ? 'usual' : isOffered ? roleOf(Type[name], true) : 'fallback';
    return { outline, site: () => outline, role };
  });
}

function roleOf(types: number, isIntended: boolean): Branch['role'] {
  if (types === Type.undefined) return 'undefined';
  return types & ~NULLISH ? (isIntended ? 'usual' : 'fallback') : 'null';
}

/**
 * Whether this union was already entered at the same path. An option that leads back to its own union adds no values.
 */
function isChosenAbove({ branchOf }: Site, choice: Choice): boolean {
  // One earlier visit is allowed, because a `map` rule repeats the site's schema in a branch.
  let visits = 0;
  for (let above = branchOf; above; above = above.branchOf) if (above.resolved.choices[0] === choice) visits++;
  return visits > 1;
}

/** Whether the schema names no type, as `{}` and `z.custom` do not. */
export function isUntyped({ resolved }: Site): boolean {
  return resolved.shape.preferred === 0 && resolved.choices.length === 0;
}

/** The site itself, or the one branch that is left when `null` and `undefined` are set aside. */
export function coreOf(site: Site): Site {
  const usual = branchesOf(site)?.filter(({ role }) => role === 'usual');
  return usual?.length === 1 && usual[0] && !isUntyped(site) ? coreOf(usual[0].outline) : site;
}

/** Whether every value here, apart from `null`, would exceed the `recursion` option. */
export function recurs(site: Site): boolean {
  if (site.repeats > site.plan.settings.recursion) return true;
  const usual = site.resolved.choices.length > 0 ? branchesOf(site)?.filter(({ role }) => role === 'usual') : undefined;
  return !!usual?.length && usual.every(({ outline }) => recurs(outline));
}
