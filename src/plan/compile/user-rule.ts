import { FakeError } from '../../errors/fake-error.js';
import { clone } from '../../values/clone.js';
import { memoize } from '../../values/memoize.js';
import type { Maker, Site } from '../core/site.js';
import { makeNested } from '../edits/nested-value.js';
import { patch } from '../edits/patch.js';
import { makeRaw } from '../edits/raw-value.js';
import type { PreparedRule } from '../inspect/site-rules.js';
import type { Rule } from '../options/rule.js';
import { RECURSION } from '../options/search-limits.js';
import { isDeferred, refuseDeferred } from '../steps/given-value.js';
import { isRaw } from '../steps/raw.js';
import { asNestedBuilder } from '../steps/step.js';

/**
 * How deeply each rule is nested in itself on the call stack. A run cannot hold this, because a callback may start a
 * separate build with a new schema. Rules run synchronously, so the count is zero between builds.
 */
const nestingOf = memoize<Rule, { depth: number }>(() => ({ depth: 0 }));

/**
 * Compiles one of the user's rules for `site`. The chain's edits below the site apply to its value, and `plain`
 * generates what they need beyond that.
 */
export function compileUserRule(site: Site, { produce, rule }: PreparedRule, plain: Maker): Maker {
  const isStrict = rule.effect.kind === 'value' && rule.effect.strict;
  const nesting = nestingOf(rule);
  return (random, scope, editTree) => {
    // Endless nesting is stopped here, because a stack overflow inside a callback can crash the process.
    if (nesting.depth === RECURSION.ruleDepth) {
      const problem = `${rule.name} builds a value that the same rule matches, without end; narrow it, as with "owner"`;
      throw new FakeError('CYCLE', problem, { path: site.path });
    }
    nesting.depth++;
    try {
      const value = produce(random, scope);
      const builder = asNestedBuilder(value);
      if (builder) {
        // A suggestion that does not fit is tried again with the same source, and must then give another record.
        const own = isStrict ? random : random.at(random.bits());
        return makeNested(builder, { site, random: own, scope }, editTree, (edits) => plain(random, scope, edits));
      }
      if (isRaw(value)) return makeRaw(value, site, scope, editTree, () => plain(random, scope, undefined));
      refuseDeferred(value, isDeferred, rule.name, site.path);
      return editTree ? patch(clone(value), editTree, scope.run, () => plain(random, scope, editTree)) : value;
    } finally {
      nesting.depth--;
    }
  };
}
