import { DeadEnd } from '../../errors/dead-end.js';
import { keyOf, type Random } from '../../generators/random.js';
import { WORDS } from '../../generators/words.js';
import { intersect } from '../../schema/algebra/intersect.js';
import { alternativesOf } from '../../schema/algebra/navigate.js';
import { keysCoveredBy } from '../../schema/algebra/negate.js';
import { propertyNode } from '../../schema/algebra/property-node.js';
import { isEmpty } from '../../schema/algebra/resolve.js';
import { fits } from '../../schema/check/violation.js';
import { ANY, shapeOf } from '../../schema/tree/nodes.js';
import type { Node, ObjectRules } from '../../schema/tree/tree.js';
import { memoize, once } from '../../values/memoize.js';
import { EACH } from '../../values/path.js';
import { setField, type Fields } from '../../values/records.js';
import type { Run } from '../core/run.js';
import type { Site } from '../core/site.js';
import { recurs } from '../inspect/branch-list.js';
import { fieldOf } from '../inspect/field.js';
import { drawLength, isOverSizeBudget } from '../inspect/lengths.js';
import { ENTRY_KEYS, STEP_COSTS } from '../options/search-limits.js';
import { DistinctDraws } from './distinct-draws.js';
import { jointEntries, type WantedEntry } from './joint-entries.js';
import { ABSENT, type PartialObject, type ObjectLayout } from './partial-object.js';

const ENTRIES = 0xe7791;
const STRING = shapeOf('string');

/**
 * Compiles the step that follows an object's named fields: it adds a record's entries and meets the limits on property
 * counts.
 */
export function compileEntries(
  site: Site,
  rules: ObjectRules,
  layout: ObjectLayout,
): (fields: Fields, partial: PartialObject) => void {
  const valueSite = memoize((node: Node) => site.child(EACH, node));
  const keySite = memoize((node: Node) => site.child(EACH, intersect(intersect(node, rules.keys ?? ANY), STRING), []));
  const keySources = once(() => keySourcesOf(rules));
  const suggestedKeys = once(() => site.plan.settings.rules.find((rule) => rule.keysOf)?.keysOf?.(fieldOf(site)) ?? []);
  const { isHostile } = site.plan.settings;
  const capacity = Math.max(rules.size.min, site.plan.settings.arrayLength.max, 1);
  const mostFailures = site.isMinimal ? ENTRY_KEYS.minimalFailures : ENTRY_KEYS.failures;

  function makeEntry(fields: Fields, partial: PartialObject, key: string, narrowing: Node = ANY): void {
    const entry = valueSite(intersect(propertyNode(rules, key), narrowing));
    partial.scope.run.budget.grow(1);
    setField(
      fields,
      key,
      entry.make(
        partial.random.at(keyOf(key)),
        partial.scope.atElement(key, partial.entries++, capacity),
        partial.editTree?.child(key),
      ),
    );
  }

  function drawKey(source: Node, random: Random, partial: PartialObject, attempt: number): string {
    const keys = keySite(source);
    // The suggested keys are few, so a third try takes any word.
    const words = attempt < 2 && suggestedKeys().length > 0 ? suggestedKeys() : WORDS;
    const word = random.exhaustive ? undefined : random.at(0).pick(words);
    const isFit = word !== undefined && fits(keys.node, word) && passesRefinements(keys.node, word, partial.scope.run);
    return isFit ? word : (keys.make(random, partial.scope, undefined) as string);
  }

  /**
   * Adds up to `wanted` entries with new keys, and returns how many it added. Only the first `needed` get a full
   * search.
   */
  function addEntries(
    fields: Fields,
    partial: PartialObject,
    sources: readonly Node[],
    wanted: number,
    needed: number,
    narrowing?: Node,
  ): number {
    const { run } = partial.scope;
    const random = partial.random.at(ENTRIES);
    const draws = new DistinctDraws(
      random,
      ENTRY_KEYS.quickTries + 2 * Math.min(sources.length, ENTRY_KEYS.countedPatterns),
    );
    const failures = new Map<Node, number>();
    let added = 0;
    for (
      let attempt = 0;
      added < wanted && sources.length > 0 && (added < needed || attempt < ENTRY_KEYS.quickTries);
      attempt++
    ) {
      const source = attempt === 0 ? random.at(added) : draws.next(attempt, added)?.(random.at(added));
      if (!source) break;
      const { size } = run.budget;
      let value: Node | undefined;
      try {
        // `ANY` is the least specific schema for a key, so the first tries use the patterns alone.
        const key = drawKey(
          source.pick(
            attempt < ENTRY_KEYS.quickTries && sources.at(-1) === ANY && sources.length > 1
              ? sources.slice(0, -1)
              : sources,
          ),
          source,
          partial,
          attempt,
        );
        const isFree =
          !Object.hasOwn(fields, key) &&
          !layout.slots.has(key) &&
          (isHostile || !(key in Object.prototype)) &&
          !partial.editTree?.child(key)?.ignore;
        run.budget.spend(STEP_COSTS.key);
        value = propertyNode(rules, key);
        if (!isFree || (failures.get(value) ?? 0) >= mostFailures + added) continue;
        makeEntry(fields, partial, key, narrowing);
        [added, attempt] = [added + 1, -1];
      } catch (error) {
        const failure = run.budget.recover(error, size);
        if (failure.code === 'INVALID_ASSIGNMENT') throw failure;
        if (value) failures.set(value, (failures.get(value) ?? 0) + 1);
      }
    }
    return added;
  }

  /** Makes an entry that meets `wanted`, unless one does already. */
  function meet(fields: Fields, partial: PartialObject, wanted: WantedEntry): void {
    partial.scope.run.budget.spend(STEP_COSTS.key + layout.slots.size);
    if (isMet(fields, wanted)) return;
    for (const key of layout.slots.keys()) {
      if (
        !fits(wanted.key, key) ||
        partial.editTree?.touches([key]) ||
        isEmpty(intersect(propertyNode(rules, key), wanted.value))
      )
        continue;
      return makeEntry(fields, partial, key, wanted.value);
    }
    const sources = keySources().map((source) => intersect(source, wanted.key));
    if (addEntries(fields, partial, sources, 1, 1, wanted.value) > 0) return;
    throw new DeadEnd(
      'SEARCH_EXHAUSTED',
      'no property was found that keeps this object from matching a schema that it must not match; assign it, or correct the schema',
    );
  }

  function meetAll(fields: Fields, partial: PartialObject, all: readonly WantedEntry[]): void {
    const { max } = rules.size;
    if (max < Infinity) {
      const named = [...layout.slots.keys()];
      const foreign = all.filter((wanted) => !isMet(fields, wanted) && !named.some((key) => fits(wanted.key, key)));
      const left = Math.max(0, max - foreign.length);
      if (Object.keys(fields).length > left) dropOptionals(fields, partial, layout, left);
      const room = max - Object.keys(fields).length;
      for (const wanted of jointEntries(foreign, room, partial.random.at(ENTRIES + 2))) meet(fields, partial, wanted);
    }
    for (const wanted of all) meet(fields, partial, wanted);
    if (Object.keys(fields).length <= max) return;
    throw new DeadEnd(
      'SEARCH_EXHAUSTED',
      `the entries that the object needs did not fit in ${max} properties; assign it`,
    );
  }

  function wantedEntries(partial: PartialObject): number {
    const { run } = partial.scope;
    const wantsVariety = isHostile || run.preferences.isVaried || partial.random.exhaustive;
    const isRecord = rules.entries.length > 0 || rules.keys !== undefined || wantsVariety;
    if (!isRecord || rules.properties.size > 0 || layout.share === 0 || isOverSizeBudget(run, site)) return 0;
    if (rules.entries.some(({ value }) => recurs(valueSite(value)))) return 0;
    return drawLength(partial.random.at(-ENTRIES), rules.size, run.preferences.arrayLength);
  }

  /** Whether a hostile object gets a key beside its named ones. A parser would strip one that no rule describes. */
  function takesStray({ random }: PartialObject): boolean {
    if (!isHostile || rules.properties.size === 0) return false;
    return random.at(~ENTRIES).chance(rules.entries.length > 0 ? 0.3 : site.plan.schema.parses ? 0 : 0.05);
  }

  return (fields, partial) => {
    const { editTree } = partial;
    for (const key of editTree?.keys ?? [])
      if (!layout.slots.has(key) && editTree?.child(key)?.isDemanded) makeEntry(fields, partial, key);
    if (Object.keys(fields).length > rules.size.max) dropOptionals(fields, partial, layout, rules.size.max);
    if (rules.someEntries?.length) meetAll(fields, partial, rules.someEntries);
    let count = Object.keys(fields).length;
    for (const slot of layout.slots.values()) {
      const value = count >= rules.size.min || Object.hasOwn(fields, slot.key) ? ABSENT : partial.make(slot, true);
      if (value !== ABSENT) count += (setField(fields, slot.key, value), 1);
    }
    const wanted = Math.max(
      rules.size.min,
      wantedEntries(partial),
      takesStray(partial) ? Math.min(count + 1, rules.size.max) : 0,
      editTree?.demandsElements ? 1 : 0,
    );
    if (wanted > count) count += addEntries(fields, partial, keySources(), wanted - count, rules.size.min - count);
    if (count < rules.size.min) {
      throw new DeadEnd(
        'UNSATISFIABLE',
        `it needs ${rules.size.min} properties, but only ${count} could be made; ${partial.scope.run.findings.ignored.length > 0 ? 'ignore fewer fields' : 'correct the schema'}`,
      );
    }
  };
}

/** Checks a key's refinements only if the run validates eagerly. Otherwise validation of the whole item does it. */
function passesRefinements(keys: Node, key: string, run: Run): boolean {
  if (!run.validatesEagerly) return true;
  return alternativesOf(keys).every(({ refinements }) =>
    refinements.every(({ validator }) => !run.judge(validator, key, [key])),
  );
}

/** The schemas to draw keys from: one for each pattern, and one for all other keys unless those are forbidden. */
function keySourcesOf({ entries }: ObjectRules): Node[] {
  const patterns = entries.filter((rule) => rule.kind === 'matching' && !isEmpty(rule.value));
  const others = entries.filter((rule) => rule.kind === 'remaining');
  return [...patterns.map(keysCoveredBy), ...(others.every((rule) => !isEmpty(rule.value)) ? [ANY] : [])];
}

function isMet(fields: Fields, wanted: WantedEntry): boolean {
  return Object.keys(fields).some((key) => fits(wanted.key, key) && fits(wanted.value, fields[key]));
}

function dropOptionals(fields: Fields, partial: PartialObject, layout: ObjectLayout, most: number): void {
  const optional = [...layout.slots.values()].filter(
    ({ key, isRequired }) => !isRequired && Object.hasOwn(fields, key) && !partial.editTree?.child(key)?.isDemanded,
  );
  for (const { key } of partial.random
    .at(ENTRIES + 1)
    .shuffled(optional)
    .slice(0, Object.keys(fields).length - most))
    delete fields[key];
}
