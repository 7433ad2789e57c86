import { fromCallback } from '../../errors/callback.js';
import { DeadEnd } from '../../errors/dead-end.js';
import type { Random } from '../../generators/random.js';
import { intersect } from '../../schema/algebra/intersect.js';
import { compileFit } from '../../schema/algebra/quick-fit.js';
import { fits } from '../../schema/check/violation.js';
import { clone } from '../../values/clone.js';
import { once } from '../../values/memoize.js';
import type { Scope } from '../core/scope.js';
import type { Compiled, Maker, Site } from '../core/site.js';
import { checkGiven } from '../edits/given-checks.js';
import { rulesAt, type PreparedRule } from '../inspect/site-rules.js';
import { REDRAWS } from '../options/search-limits.js';
import type { EditTree } from '../steps/edit-tree.js';
import { compileUserRule } from './user-rule.js';

/** Compiles a maker that tries the rules, and the schema's own defaults and examples, before plain generation. */
export function withRules(site: Site, compilePlain: () => Compiled): Compiled {
  const { suggestions, value, mapping } = rulesAt(site);
  const [chosen, builtIn] = [
    suggestions.filter(({ rule }) => !rule.isBuiltIn),
    suggestions.filter(({ rule }) => rule.isBuiltIn),
  ];
  const suggesting = (list: readonly PreparedRule[], last: () => Compiled): (() => Compiled) =>
    list.reduceRight((next, suggestion) => () => suggested(site, suggestion, once(next)), last);
  const withoutUserRules = (): Compiled => withDefaultsAndExamples(site, suggesting(builtIn, compilePlain));
  if (value) return suggesting(chosen, () => strict(site, value, once(compilePlain)))();
  if (mapping?.effect.kind !== 'map') return suggesting(chosen, withoutUserRules)();
  const target = site.branch(
    intersect(site.node, mapping.effect.tree(site.plan.settings)),
    site.rules.filter((rule) => rule !== mapping),
  );
  return suggesting(chosen, () => ({
    make: target.make.bind(target),
    describe: () => `${mapping.name}: ${target.compiled.describe()}`,
  }))();
}

/** `plain` is what the site would make without the rule. */
function producerOf(site: Site, prepared: PreparedRule, plain: () => Compiled): Maker {
  if (prepared.rule.isBuiltIn) return prepared.produce;
  return compileUserRule(site, prepared, (random, scope, editTree) => plain().make(random, scope, editTree));
}

function produce(
  site: Site,
  producer: Maker,
  { rule }: PreparedRule,
  random: Random,
  scope: Scope,
  editTree?: EditTree,
): unknown {
  try {
    return producer(random, scope, editTree);
  } catch (error) {
    throw fromCallback(error, rule.name, site.pathIn(scope));
  }
}

function strict(site: Site, prepared: PreparedRule, plain: () => Compiled): Compiled {
  const producer = producerOf(site, prepared, plain);
  const make: Maker = (random, scope, editTree) => {
    const { run } = scope;
    const value = clone(produce(site, producer, prepared, random, scope, editTree));
    if (run.validatesEagerly)
      checkGiven(site, value, scope, `from ${prepared.source}, the value`, () => 'change the rule');
    run.trace?.credit(prepared.source);
    return value;
  };
  return { make, describe: () => prepared.source };
}

function suggested(site: Site, prepared: PreparedRule, next: () => Compiled): Compiled {
  const producer = producerOf(site, prepared, next);
  const isFit = compileFit(site.node);
  const { isBuiltIn } = prepared.rule;
  // A built-in rule was already tested on samples against the patterns and formats, so those checks are skipped here.
  // Validation of the item catches a rare miss.
  const seemsFit = isBuiltIn ? compileFit(site.node, false) : isFit;
  const make: Maker = (random, scope, editTree) => {
    const { run } = scope;
    const isSkipped = editTree !== undefined || (isBuiltIn && (random.exhaustive || run.preferences.isVaried));
    for (let draw = 0; draw < REDRAWS.suggestion && !isSkipped; draw++) {
      let value: unknown;
      try {
        value = produce(site, producer, prepared, random, scope);
      } catch (error) {
        if (error instanceof DeadEnd && error.path === undefined) break;
        throw error;
      }
      if (value === undefined || !(run.validatesEagerly ? isFit : seemsFit)(value)) continue;
      run.trace?.credit(prepared.source);
      return clone(value);
    }
    const fallback = next();
    run.trace?.credit(fallback.describe());
    return fallback.make(random, scope, editTree);
  };
  const firstTry = isBuiltIn ? { draw: prepared.produce, fits: seemsFit } : undefined;
  return { make, describe: () => prepared.source, firstTry };
}

/** Uses the schema's own default or examples, if the options ask for them, before falling back to `next`. */
function withDefaultsAndExamples(site: Site, next: () => Compiled): Compiled {
  const { defaults, examples } = site.plan.settings;
  const { annotations } = site.resolved;
  const getDefault = defaults ? annotations.find((annotation) => annotation.default)?.default : undefined;
  const samples = examples
    ? annotations.flatMap((annotation) => annotation.examples ?? []).filter((example) => fits(site.node, example))
    : [];
  const usual = next();
  if (!getDefault && samples.length === 0) return usual;
  const make: Maker = (random, scope, editTree) => {
    const { run } = scope;
    if (!editTree && !random.exhaustive && !run.preferences.isVaried) {
      const fallback = getDefault?.();
      const usesDefault = fallback !== undefined && fits(site.node, fallback);
      if (usesDefault || samples.length > 0) {
        run.trace?.credit(usesDefault ? 'default' : 'example');
        return clone(usesDefault ? fallback : random.pick(samples));
      }
    }
    run.trace?.credit(usual.describe());
    return usual.make(random, scope, editTree);
  };
  return { make, describe: () => (getDefault ? 'default' : 'example') };
}
