import { DeadEnd } from '../../errors/dead-end.js';
import type { Choice } from '../../schema/algebra/choice.js';
import { propertyNode } from '../../schema/algebra/property-node.js';
import { resolve, settledPart, withoutChoices, type Resolved } from '../../schema/algebra/resolve.js';
import { unevaluatedShape, NOTHING_EVALUATED, mergeEvaluated } from '../../schema/tree/evaluated.js';
import { allOf, ANY, ANY_OBJECT, literals } from '../../schema/tree/nodes.js';
import type { Evaluated, Node } from '../../schema/tree/tree.js';
import { identityOf } from '../../values/identity.js';
import { BoundedCache } from '../../values/memoize.js';
import type { Run } from '../core/run.js';
import type { Maker, Site } from '../core/site.js';
import { declares, demandsAt } from '../edits/demands.js';
import { endsRecursion } from '../inspect/lengths.js';
import { CHOICES } from '../options/search-limits.js';
import { moreInformativeFailure } from './branches.js';
import { searchChoices, type Picks } from './choice-search.js';

const SEARCH = 0x3c401;
const CACHED_VARIANTS = 128;
const HELD_VARIANTS = 1024;

/**
 * Compiles a site with several choices, or with conditions or negations. Its maker picks an option for each, and then
 * generates from the variant, the schema that those picks add up to.
 */
export function compileVariants(site: Site): Maker {
  const { resolved } = site;
  const variants = new BoundedCache<string, Site>(CACHED_VARIANTS);
  const attempts = site.repeats > site.plan.settings.recursion ? CHOICES.recurringAttempts : CHOICES.attempts;
  const byKind = (kind: Choice['kind']): Choice[] => resolved.choices.filter((choice) => choice.kind === kind);
  const usualOrder = [
    ...byKind('union'),
    ...discriminatorChoices(resolved),
    ...byKind('condition'),
    ...byKind('negation'),
  ];

  function variantFor(picks: Picks, run: Run): Site {
    const key = keyOf(picks);
    const cached = (): Site => variants.get(key, () => site.branch(variantOf(site, picks)));
    const tried = run.memory.variantsAt(site);
    const variant = tried.get(key) ?? cached();
    if (run.budget.isSearching || tried.size < HELD_VARIANTS) tried.set(key, variant);
    return variant;
  }

  return (random, scope, editTree) => {
    const { run } = scope;
    const { size } = run.budget;
    const known = editTree ? undefined : run.memory.failures.get(site);
    if (known) throw known;
    const demands = editTree ? demandsAt(site, editTree, run) : [ANY];
    const suits = (option: Node): boolean =>
      !editTree || declares(site.node, editTree) === declares(allOf([resolved.shape, option]), editTree);
    let choices = usualOrder;
    let failure: DeadEnd | undefined;
    for (let attempt = 0; attempt < attempts && demands[0]; attempt++) {
      const order = {
        random: random.at(SEARCH + attempt),
        isMinimal: endsRecursion(site, run),
        ignoresPreferences: attempt >= CHOICES.preferredAttempts,
        suits,
      };
      const found = searchChoices([resolved.shape, resolve(demands[0]).shape], choices, order, run);
      if (found === 'impossible') demands.shift();
      else if (!(found instanceof Map)) choices = resolved.choices.includes(found) ? [found, ...choices] : choices;
      else {
        const variant = variantFor(found, run);
        try {
          return variant.make(random, scope, editTree);
        } catch (error) {
          failure = moreInformativeFailure(failure, run.budget.recover(error, size));
        }
      }
    }
    const final = finalFailure(failure, demands.length === 0);
    if (!editTree) run.memory.failures.set(site, final);
    throw final;
  };
}

function finalFailure(failure: DeadEnd | undefined, isProven: boolean): DeadEnd {
  if (isProven)
    return new DeadEnd(
      'UNSATISFIABLE',
      'no combination of its options ("anyOf", "oneOf"), conditions ("if", dependencies) and negations ("not") can hold; correct the schema',
    );
  if (failure && !failure.isCertain) return failure;
  const problem =
    failure?.problem ?? 'the search found no combination of its options and conditions; assign the deciding fields';
  return Object.assign(new DeadEnd(failure?.code === 'LIMIT_EXCEEDED' ? failure.code : 'SEARCH_EXHAUSTED', problem), {
    path: failure?.path,
  });
}

function keyOf(picks: Picks): string {
  return [...picks].map(([choice, index]) => `${identityOf(choice)}:${index}`).join();
}

function variantOf(site: Site, picks: Picks): Node {
  const picked = (choice: Choice): Resolved[] => {
    const option = choice.options[picks.get(choice) ?? -1];
    return option ? [resolve(option)] : [];
  };
  const evaluatedBy = (start: Resolved): Evaluated => {
    const parts = new Set([start]);
    for (const { choices } of parts) for (const option of choices.flatMap(picked)) parts.add(option);
    return mergeEvaluated([...parts].map(({ shape }) => shape.evaluates ?? NOTHING_EVALUATED));
  };
  const options = [...picks.keys()].flatMap(picked);
  const unevaluated = [site.resolved, ...options]
    .flatMap(({ pendingUnevaluated }) => pendingUnevaluated)
    .map((pending) => unevaluatedShape(pending, evaluatedBy(resolve(pending.inner))));
  // An `enum` or `const` is picked and not constructed, so its values must be checked against the whole schema.
  const whole = options.some(({ shape }) => shape.values) ? [site.node] : [];
  return allOf([settledPart(site.resolved), ...options.map(withoutChoices), ...unevaluated, ...whole]);
}

/**
 * Makes an extra choice for each enum field that conditions test, so that its value is picked evenly and first.
 * Otherwise the first condition would hold half of the time, and the twentieth almost never.
 */
function discriminatorChoices({ shape: { object }, choices }: Resolved): Choice[] {
  const tested = choices.flatMap(({ kind, subject }) =>
    kind === 'condition' && subject ? [...(resolve(subject).shape.object?.properties.keys() ?? [])] : [],
  );
  return [...new Set(tested)].flatMap((key) => {
    const values = object && resolve(propertyNode(object, key)).shape.values?.filter((value) => value !== null);
    if (!values || values.length < 2) return [];
    const options = values.map((value): Node => ({
      ...ANY,
      object: { ...ANY_OBJECT, properties: new Map([[key, literals([value])]]) },
    }));
    return [{ kind: 'condition', options, plainOptions: options }];
  });
}
