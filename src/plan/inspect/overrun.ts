import { DeadEnd } from '../../errors/dead-end.js';
import type { Choice } from '../../schema/algebra/choice.js';
import { intendedHeightOf } from '../../schema/algebra/height.js';
import { resolve } from '../../schema/algebra/resolve.js';
import { fits } from '../../schema/check/violation.js';
import type { Node } from '../../schema/tree/tree.js';
import { memoize } from '../../values/memoize.js';
import type { Maker, Site } from '../core/site.js';
import { RECURSION } from '../options/search-limits.js';

/**
 * Makes a site fail once its schema has recurred too far past the `recursion` option. Any value that would end the
 * recursion deeper down also fits here, so backtracking is better than descending to the depth limit.
 */
export function withinOverrun(site: Site, make: Maker): Maker {
  const excess = site.repeats - site.plan.settings.recursion - RECURSION.overrun;
  if (excess <= 0) return make;
  return (random, scope, editTree) => {
    if (editTree || excess <= scope.run.editDepth) return make(random, scope, editTree);
    throw new DeadEnd(
      'SEARCH_EXHAUSTED',
      'the schema kept recurring in every value that was tried; assign it, or make the field optional',
    );
  };
}

/** Which empty containers a `oneOf` rules out, as several of its options take them. */
const sharedEmpties = memoize(({ options, plainOptions }: Choice) => {
  const isShared = (empty: object): boolean =>
    options !== plainOptions && plainOptions.filter((option) => fits(option, empty)).length > 1;
  return { object: isShared({}), array: isShared([]) };
});

/** How deeply the smallest value of an option nests, given that in a `oneOf` it must not fit the other options. */
export function optionHeight(choice: Choice, option: Node): number {
  const height = intendedHeightOf(option);
  const { object, array } = resolve(option).shape;
  const shared = sharedEmpties(choice);
  const members = [
    ...(object && shared.object && fits(option, {})
      ? [...object.properties.values(), ...object.entries.map(({ value }) => value)]
      : []),
    ...(array && shared.array && fits(option, []) ? [array.prefix[0] ?? array.rest] : []),
  ].filter((member) => resolve(member).shape.types !== 0);
  if (members.length === 0) return height;
  // A member that is itself a choice may have its height underestimated in the same way, so it counts one level more.
  const heights = members.map((member) => intendedHeightOf(member) + Math.min(1, resolve(member).choices.length));
  return Math.max(height, 1 + heights.reduce((least, each) => Math.min(least, each)));
}
