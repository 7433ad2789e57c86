import { ANY_OBJECT } from '../../schema/tree/nodes.js';
import { setField, type Fields } from '../../values/records.js';
import type { Maker, Site } from '../core/site.js';
import { checkSize } from '../inspect/lengths.js';
import { sizeBudgetOf } from '../inspect/size-budget.js';
import { slotsOf, type Slot } from '../inspect/slots.js';
import { compileEntries } from './entries.js';
import { ABSENT, PartialObject, type ObjectLayout } from './partial-object.js';
import { unroll, type MakeFields } from './unrolled-fields.js';

/** Generating code for the object's fields pays off after about this many objects. */
const WARM_AFTER = 100;

export function compileObject(site: Site): Maker {
  const rules = site.resolved.shape.object ?? ANY_OBJECT;
  checkSize({ ...rules.size, min: Math.max(rules.size.min, rules.required.size) }, 'object', 'properties');
  const layout: ObjectLayout = {
    slots: slotsOf(site),
    share: site.isMinimal ? 0 : sizeBudgetOf(site.plan).shareAt(site.path.length + 1),
  };
  const slots = [...layout.slots.values()];
  const ranked = inRankOrder(site, slots);
  const complete = compileEntries(site, rules, layout);
  const isSettled =
    slots.length > 0 &&
    !site.plan.settings.isHostile &&
    rules.size.min <= rules.required.size &&
    rules.size.max >= slots.length &&
    !rules.someEntries?.length;

  let unrolled: MakeFields | undefined;
  let made = 0;

  return (random, scope, editTree) => {
    scope.run.budget.grow(slots.length);
    const partial = new PartialObject(layout, random, scope, editTree);
    if (ranked) for (const slot of ranked) partial.valueOf(slot);
    if (made < WARM_AFTER && ++made === WARM_AFTER) unrolled = unroll(slots);
    const fields = unrolled?.(partial) ?? makeFields(partial, slots);
    if (!isSettled || (editTree && (rules.size.min > 0 || !editTree.staysWithin(layout.slots))))
      complete(fields, partial);
    return fields;
  };
}

function makeFields(partial: PartialObject, slots: readonly Slot[]): Fields {
  for (const slot of slots) partial.valueOf(slot);
  const fields: Fields = {};
  for (const slot of slots) {
    const value = partial.valueOf(slot);
    if (value === ABSENT) partial.scope.run.budget.shrink(1);
    else setField(fields, slot.key, value);
  }
  return fields;
}

function inRankOrder(site: Site, slots: readonly Slot[]): Slot[] | undefined {
  if (!site.plan.settings.rules.some(({ effect }) => effect.kind === 'order')) return undefined;
  return [...slots].sort((a, b) => a.rules.rank - b.rules.rank);
}
