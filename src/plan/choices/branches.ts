import { DeadEnd } from '../../errors/dead-end.js';
import type { Random } from '../../generators/random.js';
import { intendedHeightOf } from '../../schema/algebra/height.js';
import { Type } from '../../schema/tree/tree.js';
import { once } from '../../values/memoize.js';
import type { Run } from '../core/run.js';
import type { Maker, Site } from '../core/site.js';
import { isUntyped, recurs, type Branch } from '../inspect/branch-list.js';
import { endsRecursion } from '../inspect/lengths.js';
import type { EditTree } from '../steps/edit-tree.js';
import { clashIn, isShadowed, narrow } from './edited-branches.js';

const PICK = 0x5b1c4;
/** How often a hostile value that may be `undefined` is something else. */
const DEFINED = 0.9;

function nestingOf(site: Site): number {
  return site.branchOf ? nestingOf(site.branchOf) + 1 : 0;
}

/**
 * Compiles a site with one choice. Its maker picks a branch at random, and tries each other branch once if that fails.
 */
export function compileBranches(site: Site, branches: readonly Branch[]): Maker {
  const key = PICK + nestingOf(site);
  const tiers = rank(branches, site.isMinimal);
  const smallestFirst = once(() => rank(branches, true));
  const nulls = branches.filter(({ role }) => role === 'null');
  // For a property, the owning object decides whether it is present. So only the root picks `undefined` here, unless
  // all that the schema allows is wanted.
  const isRoot = site.path.length === 0;
  const absences = isRoot || site.plan.settings.isHostile ? branches.filter(({ role }) => role === 'undefined') : [];
  // Inside a container that the schema does not describe, only scalars are picked, or containers would nest without
  // end.
  const isInUndescribedContainer = site.parent?.resolved.structures.length === 0 && !site.branchOf;
  const isScalar = ({ outline }: Branch): boolean => !(outline.resolved.shape.types & (Type.object | Type.array));
  const present = branches.filter(
    (branch) => branch.role !== 'undefined' && (!isInUndescribedContainer || isScalar(branch)),
  );
  const takesAnyType = site.plan.settings.isHostile && isUntyped(site);
  const tiersByEdits = new WeakMap<EditTree, Branch[][]>();

  function tiersFor(random: Random, run: Run, editTree: EditTree | undefined): readonly (readonly Branch[])[] {
    if (editTree?.isDemanded || editTree?.keys.some((key) => editTree.child(key)?.ignore)) {
      const narrowed = (!editTree.isComputedBelow && tiersByEdits.get(editTree)) || narrow(site, tiers, editTree, run);
      tiersByEdits.set(editTree, narrowed);
      if (editTree.isDemanded) return narrowed;
      return nulls.length > 0 && random.at(-key).chance(run.preferences.nulls) ? [nulls, ...narrowed] : narrowed;
    }
    if (!site.isMinimal && endsRecursion(site, run)) return smallestFirst();
    if ((run.preferences.isVaried || takesAnyType) && !site.isMinimal && random.at(-key).chance(0.5))
      return [present, ...tiers];
    if (nulls.length > 0 && random.at(-key).chance(run.preferences.nulls)) return [nulls, ...tiers];
    return absences.length > 0 && !random.at(~key).chance(isRoot ? run.preferences.optionals : DEFINED)
      ? [absences, ...tiers]
      : tiers;
  }

  return (random, scope, editTree) => {
    const { run } = scope;
    const { size } = run.budget;
    let failure: DeadEnd | undefined;
    for (const tier of tiersFor(random, run, editTree)) {
      const start = tier.length > 1 ? random.at(key).below(tier.length) : 0;
      for (let offset = 0; offset < tier.length; offset++) {
        const branch = tier[(start + offset) % tier.length] as Branch;
        // If an assigned value failed, report that, and do not hide it by falling back to null or another type.
        if (failure?.code === 'INVALID_ASSIGNMENT' && branch.role !== 'usual') continue;
        try {
          const value = branch.site().make(random, scope, editTree);
          if (failure && value == null) run.findings.omit({ site, path: site.pathIn(scope), failure });
          const mayBeStripped = editTree?.isDemanded && site.plan.schema.parses;
          if (!mayBeStripped || !isShadowed(value, branches.slice(0, branches.indexOf(branch)), editTree)) return value;
          run.budget.discard(size);
          run.findings.markShadowed();
          return run.withPreferences({ ...run.preferences, optionals: 0 }, () =>
            branch.site().make(random, scope, editTree),
          );
        } catch (error) {
          failure = moreInformativeFailure(failure, run.budget.recover(error, size));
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

/** Prefers a failure that a retry might avoid, because a choice is unsatisfiable only if every option is. */
export function moreInformativeFailure(held: DeadEnd | undefined, next: DeadEnd): DeadEnd {
  return held && (!held.isCertain || next.isCertain) ? held : next;
}

/** Groups the branches, best first. Within a group the pick is random. */
function rank(branches: readonly Branch[], isMinimal: boolean): Branch[][] {
  const rankOf = ({ outline, role, height }: Branch): number => {
    if (role === 'undefined') return isMinimal ? 1 : 11;
    if (role === 'null') return isMinimal ? 0 : 10;
    if (role === 'usual' && !isMinimal && !recurs(outline)) return 0;
    // The rest are ordered by height. A usual branch that recurs without end ranks below even the fallbacks.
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
