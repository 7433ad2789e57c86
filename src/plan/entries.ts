import { DeadEnd } from '../errors/dead-end.js';
import { keyOf, type Random } from '../generators/random.js';
import { WORDS } from '../generators/words.js';
import { isEmpty } from '../schema/emptiness.js';
import { intersect } from '../schema/intersect.js';
import { propertyNode } from '../schema/members.js';
import { alternativesOf } from '../schema/navigate.js';
import { keysCoveredBy } from '../schema/negate.js';
import { ANY, shapeOf } from '../schema/nodes.js';
import type { Node, ObjectRules } from '../schema/tree.js';
import { fits } from '../schema/violation.js';
import { memoize, once } from '../values/memoize.js';
import { EACH } from '../values/path.js';
import { setField, type Fields } from '../values/records.js';
import { recurs } from './branches.js';
import { DistinctDraws } from './distinct-draws.js';
import { ABSENT, type Frame, type Layout } from './frame.js';
import { jointEntries, type WantedEntry } from './joint-entries.js';
import { drawLength, isCrowded } from './lengths.js';
import type { Run } from './run.js';
import type { Site } from './site.js';

const ENTRIES = 0xe7791;
const STEPS_PER_KEY = 5;
const STRING = shapeOf('string');

/** Completes an object whose named fields are made: adds the entries of a record, and meets the counts. */
export function compileEntries(site: Site, rules: ObjectRules, layout: Layout): (fields: Fields, frame: Frame) => void {
  const valueSite = memoize((node: Node) => site.child(EACH, node));
  const keySite = memoize((node: Node) => site.child(EACH, intersect(intersect(node, rules.keys ?? ANY), STRING), []));
  const keySources = once(() => keySourcesOf(rules));
  const capacity = Math.max(rules.size.min, site.plan.settings.arrayLength.max, 1);
  // Another key does not help where it leads to a value that keeps failing.
  const mostFailures = site.isLean ? 2 : 6;

  function makeEntry(fields: Fields, frame: Frame, key: string, index: number, narrowing: Node = ANY): void {
    const entry = valueSite(intersect(propertyNode(rules, key), narrowing));
    frame.scope.run.grow(1);
    setField(
      fields,
      key,
      entry.make(frame.random.at(keyOf(key)), frame.scope.atElement(key, index, capacity), frame.overlay?.child(key)),
    );
  }

  function drawKey(source: Node, random: Random, frame: Frame): string {
    const keys = keySite(source);
    const word = random.exhaustive ? undefined : random.at(0).pick(WORDS);
    const isFit = word !== undefined && fits(keys.node, word) && passesRefinements(keys.node, word, frame.scope.run);
    return isFit ? word : (keys.make(random, frame.scope, undefined) as string);
  }

  /** Adds up to `wanted` entries with new keys, trying hard for the first `needed`, and gives how many it added. */
  function addEntries(
    fields: Fields,
    frame: Frame,
    sources: readonly Node[],
    wanted: number,
    needed: number,
    narrowing?: Node,
  ): number {
    const { run } = frame.scope;
    const random = frame.random.at(ENTRIES);
    const draws = new DistinctDraws(random, 4 + 2 * Math.min(sources.length, 8));
    const failures = new Map<Node, number>();
    let added = 0;
    for (let attempt = 0; added < wanted && sources.length > 0 && (added < needed || attempt < 4); attempt++) {
      const source = attempt === 0 ? random.at(added) : draws.next(attempt, added)?.(random.at(added));
      if (!source) break;
      const { size } = run;
      let value: Node | undefined;
      try {
        // The last source is the least specific, so it waits until the others have had a turn.
        const key = drawKey(
          source.pick(attempt < 4 && sources.at(-1) === ANY && sources.length > 1 ? sources.slice(0, -1) : sources),
          source,
          frame,
        );
        const isFree =
          !Object.hasOwn(fields, key) &&
          !layout.slots.has(key) &&
          !(key in Object.prototype) &&
          !frame.overlay?.child(key)?.ignore;
        run.spend(STEPS_PER_KEY);
        value = propertyNode(rules, key);
        if (!isFree || (failures.get(value) ?? 0) >= mostFailures + added) continue;
        makeEntry(fields, frame, key, added, narrowing);
        [added, attempt] = [added + 1, -1];
      } catch (error) {
        const failure = run.recover(error, size);
        if (failure.code === 'INVALID_ASSIGNMENT') throw failure;
        if (value) failures.set(value, (failures.get(value) ?? 0) + 1);
      }
    }
    return added;
  }

  /** Makes an entry that meets `wanted`, unless one does already. */
  function meet(fields: Fields, frame: Frame, wanted: WantedEntry): void {
    frame.scope.run.spend(STEPS_PER_KEY + layout.slots.size);
    if (isMet(fields, wanted)) return;
    for (const key of layout.slots.keys()) {
      if (
        !fits(wanted.key, key) ||
        frame.overlay?.touches([key]) ||
        isEmpty(intersect(propertyNode(rules, key), wanted.value))
      )
        continue;
      return makeEntry(fields, frame, key, 0, wanted.value);
    }
    const sources = keySources().map((source) => intersect(source, wanted.key));
    if (addEntries(fields, frame, sources, 1, 1, wanted.value) > 0) return;
    throw new DeadEnd(
      'SEARCH_EXHAUSTED',
      'no entry was found that tells this object from one that the schema excludes; assign it, or correct the schema',
    );
  }

  function meetAll(fields: Fields, frame: Frame, all: readonly WantedEntry[]): void {
    const { max } = rules.size;
    if (max < Infinity) {
      const named = [...layout.slots.keys()];
      const foreign = all.filter((wanted) => !isMet(fields, wanted) && !named.some((key) => fits(wanted.key, key)));
      const left = Math.max(0, max - foreign.length);
      if (Object.keys(fields).length > left) dropOptionals(fields, frame, layout, left);
      const room = max - Object.keys(fields).length;
      for (const wanted of jointEntries(foreign, room, frame.random.at(ENTRIES + 2))) meet(fields, frame, wanted);
    }
    for (const wanted of all) meet(fields, frame, wanted);
    if (Object.keys(fields).length <= max) return;
    throw new DeadEnd('SEARCH_EXHAUSTED', `the entries that it needs did not fit in ${max} properties; assign it`);
  }

  function wantedEntries(frame: Frame): number {
    const { run } = frame.scope;
    const isRecord =
      rules.entries.length > 0 || rules.keys !== undefined || run.mood.isVaried || frame.random.exhaustive;
    if (!isRecord || rules.properties.size > 0 || layout.share === 0 || isCrowded(run, site.path.length)) return 0;
    if (rules.entries.some(({ value }) => recurs(valueSite(value)))) return 0;
    return drawLength(frame.random.at(-ENTRIES), rules.size, run.mood.arrayLength);
  }

  return (fields, frame) => {
    const { overlay } = frame;
    overlay?.keys.forEach(
      (key, index) => !layout.slots.has(key) && overlay.child(key)?.isDemanded && makeEntry(fields, frame, key, index),
    );
    if (Object.keys(fields).length > rules.size.max) dropOptionals(fields, frame, layout, rules.size.max);
    if (rules.someEntries?.length) meetAll(fields, frame, rules.someEntries);
    let count = Object.keys(fields).length;
    for (const slot of layout.slots.values()) {
      const value = count >= rules.size.min || Object.hasOwn(fields, slot.key) ? ABSENT : frame.make(slot, true);
      if (value !== ABSENT) count += (setField(fields, slot.key, value), 1);
    }
    const wanted = Math.max(rules.size.min, wantedEntries(frame), overlay?.demandsElements ? 1 : 0);
    if (wanted > count) count += addEntries(fields, frame, keySources(), wanted - count, rules.size.min - count);
    if (count < rules.size.min) {
      throw new DeadEnd(
        'UNSATISFIABLE',
        `it needs ${rules.size.min} properties, but only ${count} could be made; ${frame.scope.run.ignored.length > 0 ? 'ignore fewer fields' : 'correct the schema'}`,
      );
    }
  };
}

/** Until a run is careful, it leaves refinements to the verdict on the whole item. */
function passesRefinements(keys: Node, key: string, run: Run): boolean {
  if (!run.isCareful) return true;
  return alternativesOf(keys).every(({ refinements }) =>
    refinements.every(({ validator }) => !run.judge(validator, key, [key])),
  );
}

/** Schemas for keys that can have a value: one for each pattern, and one for all others unless those are barred. */
function keySourcesOf({ entries }: ObjectRules): Node[] {
  const patterns = entries.filter((rule) => rule.kind === 'matching' && !isEmpty(rule.value));
  const others = entries.filter((rule) => rule.kind === 'remaining');
  return [...patterns.map(keysCoveredBy), ...(others.every((rule) => !isEmpty(rule.value)) ? [ANY] : [])];
}

function isMet(fields: Fields, wanted: WantedEntry): boolean {
  return Object.keys(fields).some((key) => fits(wanted.key, key) && fits(wanted.value, fields[key]));
}

function dropOptionals(fields: Fields, frame: Frame, layout: Layout, most: number): void {
  const optional = [...layout.slots.values()].filter(
    ({ key, isRequired }) => !isRequired && Object.hasOwn(fields, key) && !frame.overlay?.child(key)?.isDemanded,
  );
  for (const { key } of frame.random
    .at(ENTRIES + 1)
    .shuffled(optional)
    .slice(0, Object.keys(fields).length - most))
    delete fields[key];
}
