import { FakeError } from '../../errors/fake-error.js';
import { keyOf, type Random } from '../../generators/random.js';
import { memoize } from '../../values/memoize.js';
import { pathKey } from '../../values/path.js';
import type { Scope } from '../core/scope.js';
import type { Site } from '../core/site.js';
import type { PreparedRule } from '../inspect/site-rules.js';
import type { Rule } from '../options/rule.js';
import { RECURSION } from '../options/search-limits.js';
import { refuseDeferredValues } from '../steps/deferred-values.js';
import { asNestedBuilder } from '../steps/nested-builder.js';

/**
 * How deeply each rule is nested in itself on the call stack. A run cannot hold this, because a callback may start a
 * separate build with a new schema. Rules run synchronously, so the count is zero between builds.
 */
const nestingOf = memoize<Rule, { depth: number }>(() => ({ depth: 0 }));

/** Compiles one of the user's rules for `site`. If the rule returns a builder, the builder's value is used. */
export function compileUserRule(
  site: Site,
  { produce, rule }: PreparedRule,
): (random: Random, scope: Scope) => unknown {
  // Ids are derived from the stream's random source, so each field that uses the same builder needs its own source.
  const address = keyOf(pathKey(site.path));
  const nesting = nestingOf(rule);
  return (random, scope) => {
    // Endless nesting is stopped here, because a stack overflow inside a callback can crash the process.
    if (nesting.depth === RECURSION.ruleDepth) {
      const problem = `${rule.name} builds a value that the same rule matches, without end; narrow it, as with "owner"`;
      throw new FakeError('CYCLE', problem, { path: site.path });
    }
    nesting.depth++;
    try {
      const value = produce(random, scope);
      const nested = asNestedBuilder(value);
      if (!nested) return (refuseDeferredValues(value, rule.name, site.path), value);
      const { run } = scope;
      const host = { streamRandom: scope.streamRandom.at(address), related: undefined, verdicts: run.verdicts };
      const result = nested.make(random, scope.ordinal * nested.count, host);
      run.findings.adopt(result, site.path);
      return result.value;
    } finally {
      nesting.depth--;
    }
  };
}
