import { FakeError } from '../../errors/fake-error.js';
import { keyOf, type Random } from '../../generators/random.js';
import { memoize } from '../../values/memoize.js';
import { pathKey } from '../../values/path.js';
import type { Scope } from '../core/scope.js';
import type { Site } from '../core/site.js';
import type { Prepared } from '../inspect/site-rules.js';
import type { Rule } from '../options/rule.js';
import { RECURSION } from '../options/search-limits.js';
import { refuseDeferredValues } from '../steps/deferred-values.js';
import { asNestedBuilder } from '../steps/nested-builder.js';

/** By rule, since a callback may make a new schema, and so a new site, each time. */
const nestingOf = memoize<Rule, { depth: number }>(() => ({ depth: 0 }));

/** What a rule of the user's gives at `site`, with a builder turned into its value. */
export function compileUserRule(site: Site, { produce, rule }: Prepared): (random: Random, scope: Scope) => unknown {
  // Ids count from the stream's address, so two fields that one builder serves need an address each.
  const address = keyOf(pathKey(site.path));
  const nesting = nestingOf(rule);
  return (random, scope) => {
    // Left to overflow the stack, this can end the process.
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
