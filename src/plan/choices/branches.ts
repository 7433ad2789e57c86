import { DeadEnd } from '../../errors/dead-end.js';
import type { Random } from '../../generators/random.js';
import type { Choice } from '../../schema/algebra/choice.js';
import { intendedHeightOf } from '../../schema/algebra/height.js';
import { intersect } from '../../schema/algebra/intersect.js';
import { likelyTypes, NULLISH } from '../../schema/algebra/navigate.js';
import { shapeOf, typeNames } from '../../schema/tree/nodes.js';
import { settledPart } from '../../schema/algebra/resolve.js';
import { JSON_TYPES, Type, type Node } from '../../schema/tree/tree.js';
import { memoize, once } from '../../values/memoize.js';
import type { EditTree } from '../steps/edit-tree.js';
import { optionHeight } from '../inspect/overrun.js';
import type { Run } from '../core/run.js';
import type { Maker, Site } from '../core/site.js';
import { clashIn, isShadowed, narrow } from './steered-branches.js';

export interface Branch {
  /** The option as written. It is cheap to inspect, as it does not exclude its rivals in a `oneOf`. */
  readonly outline: Site;
  readonly site: () => Site;
  /** How deeply its smallest value nests, where that may be more than the outline shows. */
  readonly height?: () => number;
  /** A `fallback` is allowed, but is not what the author had in mind. */
  readonly role: 'usual' | 'null' | 'undefined' | 'fallback';
}

const PICK = 0x5b1c4;
/** For a schema that allows anything: a string, unless a search needs more. */
const FALLBACK_ORDER = [Type.string, Type.number, Type.boolean, Type.object, Type.array];

/** The options of a site that has just one choice to make: a union, or a type. */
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

/** An option that leads straight back to its own union adds no value to it. */
function isChosenAbove({ branchOf }: Site, choice: Choice): boolean {
  // A mapping may add one visit of its own.
  let visits = 0;
  for (let above = branchOf; above; above = above.branchOf) if (above.resolved.choices[0] === choice) visits++;
  return visits > 1;
}

function nestingOf(site: Site): number {
  return site.branchOf ? nestingOf(site.branchOf) + 1 : 0;
}

/** The site itself, or the one branch that is left when `null` and `undefined` are set aside. */
export function coreOf(site: Site): Site {
  const usual = branchesOf(site)?.filter(({ role }) => role === 'usual');
  const isUntyped = site.resolved.choices.length === 0 && site.resolved.shape.preferred === 0;
  return usual?.length === 1 && usual[0] && !isUntyped ? coreOf(usual[0].outline) : site;
}

/** Whether any value here, `null` aside, would recur more often than allowed. */
export function recurs(site: Site): boolean {
  if (site.repeats > site.plan.settings.recursion) return true;
  const usual = site.resolved.choices.length > 0 ? branchesOf(site)?.filter(({ role }) => role === 'usual') : undefined;
  return !!usual?.length && usual.every(({ outline }) => recurs(outline));
}

export function compileBranches(site: Site, branches: readonly Branch[]): Maker {
  const key = PICK + nestingOf(site);
  const tiers = rank(site, branches);
  const nulls = branches.filter(({ role }) => role === 'null');
  // Whether a property is there is its object's business.
  const absences = site.path.length === 0 ? branches.filter(({ role }) => role === 'undefined') : [];
  // Within a container that nothing describes, more such containers would multiply without end.
  const isImprovised = site.parent?.resolved.structures.length === 0 && !site.branchOf;
  const isScalar = ({ outline }: Branch): boolean => !(outline.resolved.shape.types & (Type.object | Type.array));
  const present = branches.filter((branch) => branch.role !== 'undefined' && (!isImprovised || isScalar(branch)));
  const steered = new WeakMap<EditTree, Branch[][]>();

  function tiersFor(random: Random, run: Run, editTree: EditTree | undefined): readonly (readonly Branch[])[] {
    if (editTree?.isDemanded || editTree?.keys.some((key) => editTree.child(key)?.ignore)) {
      const narrowed = (!editTree.isComputedBelow && steered.get(editTree)) || narrow(site, tiers, editTree, run);
      steered.set(editTree, narrowed);
      if (editTree.isDemanded) return narrowed;
      return nulls.length > 0 && random.at(-key).chance(run.preferences.nulls) ? [nulls, ...narrowed] : narrowed;
    }
    if (run.preferences.isVaried && !site.isMinimal && random.at(-key).chance(0.5)) return [present, ...tiers];
    if (nulls.length > 0 && random.at(-key).chance(run.preferences.nulls)) return [nulls, ...tiers];
    return absences.length > 0 && !random.at(~key).chance(run.preferences.optionals) ? [absences, ...tiers] : tiers;
  }

  return (random, scope, editTree) => {
    const { run } = scope;
    const { size } = run;
    let failure: DeadEnd | undefined;
    for (const tier of tiersFor(random, run, editTree)) {
      const start = tier.length > 1 ? random.at(key).below(tier.length) : 0;
      for (let offset = 0; offset < tier.length; offset++) {
        const branch = tier[(start + offset) % tier.length] as Branch;
        // What the user asked for must not give way to null.
        if (failure?.code === 'INVALID_ASSIGNMENT' && branch.role !== 'usual') continue;
        try {
          const value = branch.site().make(random, scope, editTree);
          if (failure && value == null) run.omit({ site, path: site.pathIn(scope), failure });
          const mayBeStripped = editTree?.isDemanded && site.plan.schema.parses;
          if (!mayBeStripped || !isShadowed(value, branches.slice(0, branches.indexOf(branch)), editTree)) return value;
          run.discard(size);
          run.isShadowed = true;
          return run.withPreferences({ ...run.preferences, optionals: 0 }, () =>
            branch.site().make(random, scope, editTree),
          );
        } catch (error) {
          failure = moreInformativeFailure(failure, run.recover(error, size));
        }
      }
    }
    if (failure?.code === 'INVALID_ASSIGNMENT' && editTree) throw clashIn(branches, editTree) ?? failure;
    throw (
      failure ??
      new DeadEnd(
        'UNSATISFIABLE',
        'none of the options of its union ("anyOf", "oneOf") fits the rest of the schema; correct the schema',
      )
    );
  };
}

/** Keeps a failure certain only while all are. */
export function moreInformativeFailure(held: DeadEnd | undefined, next: DeadEnd): DeadEnd {
  return held && (!held.isCertain || next.isCertain) ? held : next;
}

/** Groups the branches, best first. Within a group the pick is random. */
function rank(site: Site, branches: readonly Branch[]): Branch[][] {
  const rankOf = ({ outline, role, height }: Branch): number => {
    if (role === 'undefined') return site.isMinimal ? 1 : 11;
    if (role === 'null') return site.isMinimal ? 0 : 10;
    if (role === 'usual' && !site.isMinimal && !recurs(outline)) return 0;
    // An intended type that recurs without end comes after even the unintended ones.
    return (
      20 + Math.min(Math.max(intendedHeightOf(outline.node), height?.() ?? 0), 2000) + (role === 'fallback' ? 1000 : 0)
    );
  };
  const groups = new Map<number, Branch[]>();
  for (const branch of branches) {
    const order = rankOf(branch);
    if (!groups.get(order)?.push(branch)) groups.set(order, [branch]);
  }
  return [...groups].sort(([a], [b]) => a - b).map(([, group]) => group);
}
