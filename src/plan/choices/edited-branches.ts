import { DeadEnd } from '../../errors/dead-end.js';
import { intersect } from '../../schema/algebra/intersect.js';
import { membersAt } from '../../schema/algebra/navigate.js';
import { isEmpty } from '../../schema/algebra/resolve.js';
import { fits } from '../../schema/check/violation.js';
import { ANY } from '../../schema/tree/nodes.js';
import type { Run } from '../core/run.js';
import type { Site } from '../core/site.js';
import { declares, demandsAt } from '../edits/demands.js';
import type { Branch } from '../inspect/branch-list.js';
import type { EditTree } from '../steps/edit-tree.js';

/**
 * Keeps the branches that declare the assigned paths and can hold the assigned values. This is where an assigned
 * discriminator, such as `type: 'card'`, picks its union option.
 */
export function narrow(site: Site, tiers: readonly Branch[][], editTree: EditTree, run: Run): Branch[][] {
  const keep = (groups: readonly Branch[][], test: (branch: Branch) => boolean): Branch[][] | undefined => {
    const kept = groups.map((group) => group.filter(test)).filter((group) => group.length > 0);
    return kept.length > 0 ? kept : undefined;
  };
  const declaring = keep(tiers, ({ outline }) => declares(outline.node, editTree)) ?? [...tiers];
  if (declaring.flat().length === 1) return declaring;
  for (const demand of demandsAt(site, editTree, run)) {
    const kept = keep(declaring, ({ outline }) => demand === ANY || !isEmpty(intersect(outline.node, demand)));
    if (kept) return kept;
  }
  return declaring;
}

/** Whether a parser would match the value to one of the `earlier` options, and so strip what was assigned. */
export function isShadowed(value: unknown, earlier: readonly Branch[], editTree: EditTree): boolean {
  return earlier.some(({ outline: { node } }) => !declares(node, editTree) && fits(node, value));
}

/** The failure to report where each assigned field suits some option, but no option suits them all. */
export function clashIn(branches: readonly Branch[], editTree: EditTree): DeadEnd | undefined {
  const suiting = editTree.keys.flatMap((key) => {
    const step = editTree.child(key)?.assignment;
    if (step?.kind !== 'set') return [];
    const suits = ({ outline }: Branch): boolean => membersAt(outline.node, key).some((node) => fits(node, step.value));
    return [{ key, options: branches.filter(suits) }];
  });
  const isShared = branches.some((branch) => suiting.every(({ options }) => options.includes(branch)));
  if (isShared || suiting.some(({ options }) => options.length === 0)) return undefined;
  const names = suiting.filter(({ options }) => options.length < branches.length).map(({ key }) => key);
  const problem = `the values assigned to ${names.join(' and ')} belong to different options; assign those of one`;
  return new DeadEnd('INVALID_ASSIGNMENT', problem);
}
