import { DeadEnd } from '../../errors/dead-end.js';
import { compileBigInt } from '../../generators/bigint.js';
import { compileInstant } from '../../generators/instant.js';
import { compileNumber } from '../../generators/number.js';
import type { Random } from '../../generators/random.js';
import type { GenerateText } from '../../generators/string.js';
import { WORDS } from '../../generators/words.js';
import { namingKeywords } from '../../schema/algebra/clash.js';
import { fits } from '../../schema/check/violation.js';
import { ANY, ANY_NUMBER, ANY_STRING } from '../../schema/tree/nodes.js';
import { Type, type Shape, type StringRules } from '../../schema/tree/tree.js';
import { clone } from '../../values/clone.js';
import type { Scope } from '../core/scope.js';
import type { Maker, Site } from '../core/site.js';
import { patch } from '../edits/patch.js';
import { demandsAt } from '../edits/demands.js';
import { UNITS_PER_STEP } from '../options/search-limits.js';
import type { EditTree } from '../steps/edit-tree.js';

/** A string of this length or more counts as several values towards the item's size. */
const LONG = 256;
const CHARACTERS_PER_VALUE = 16;
/** A pattern that costs more steps than this is recorded even before a search has started. */
const NOTABLE_STEPS = 5000;

export function compileScalar(site: Site): Maker {
  const { shape } = site.resolved;
  const { now } = site.plan.settings;
  if (shape.values) return compileEditableListed(site, shape.values);
  switch (shape.types) {
    case Type.string:
      return withKeywordsInErrors(shape, () =>
        withBudget(site.plan.stringFor(shape.string ?? ANY_STRING), shape.string),
      );
    case Type.number:
      return withKeywordsInErrors(shape, () => compileNumber(shape.number ?? ANY_NUMBER));
    case Type.boolean:
      return (random) => random.below(2) === 0;
    case Type.bigint:
      return compileBigInt(shape.bigint ?? {});
    case Type.date: {
      const instant = compileInstant(shape.date ?? ANY_NUMBER, now);
      return (random) => new Date(instant(random));
    }
    case Type.symbol:
      return (random) => Symbol(random.pick(WORDS));
    default:
      return () => (shape.types === Type.null ? null : undefined);
  }
}

/** Adds the conflicting keywords to a failure, whether it comes while compiling or only at a draw. */
function withKeywordsInErrors(shape: Shape, compile: () => Maker): Maker {
  if (!shape.keywords) return compile();
  let make: Maker;
  try {
    make = compile();
  } catch (error) {
    throw namingKeywords(error, shape);
  }
  return (random, scope, editTree) => {
    try {
      return make(random, scope, editTree);
    } catch (error) {
      throw namingKeywords(error, shape);
    }
  };
}

/** Wraps a string generator so that long strings and costly patterns are charged to the budget. */
function withBudget(generate: GenerateText, rules: StringRules | undefined): Maker {
  const isShort = !rules || (rules.length.min < LONG && rules.patterns.length + rules.negatedPatterns.length === 0);
  if (isShort) return (random) => generate(random);
  let steps = 0;
  const report = (work: number): void => void (steps = Math.ceil(work / UNITS_PER_STEP.patternWork));
  return (random, { run }) => {
    let text: string;
    try {
      text = generate(random, report);
    } catch (error) {
      run.budget.noteFailedGenerator(generate, steps);
      throw error;
    }
    if (run.budget.isSearching || steps > NOTABLE_STEPS) run.budget.noteGenerator(generate, steps);
    if (text.length >= LONG) run.budget.grow(Math.floor(text.length / CHARACTERS_PER_VALUE));
    return text;
  };
}

/**
 * Compiles an `enum` or `const`. If edits reach into its values, it picks one that agrees with them and applies them.
 */
function compileEditableListed(site: Site, values: readonly unknown[]): Maker {
  const pick = compileListed(values);
  const makeEdited = (random: Random, scope: Scope, editTree: EditTree): unknown => {
    const [demand = ANY] = demandsAt(site, editTree, scope.run);
    const fitting = values.filter((value) => fits(demand, value));
    return patch(clone(random.pick(fitting.length > 0 ? fitting : values)), editTree, scope.run, () => undefined);
  };
  // A list of primitives needs neither a copy nor the share of nulls.
  if (values.every((value) => value !== undefined && typeof value !== 'object'))
    return (random, scope, editTree) => (editTree ? makeEdited(random, scope, editTree) : random.pick(values));
  return (random, scope, editTree) => (editTree ? makeEdited(random, scope, editTree) : pick(random, scope, undefined));
}

function compileListed(values: readonly unknown[]): Maker {
  if (values.length === 0)
    throw new DeadEnd('UNSATISFIABLE', 'the list of allowed values is empty; correct the schema');
  const nonNullish = values.filter((value) => value !== null && value !== undefined);
  if (nonNullish.length === values.length || nonNullish.length === 0) return (random) => clone(random.pick(values));
  const isNullable = values.includes(null);
  return (random, { run }) => {
    if (random.exhaustive) return clone(random.pick(values));
    const value = random.pick(nonNullish);
    return isNullable && random.chance(run.preferences.nulls) ? null : clone(value);
  };
}
