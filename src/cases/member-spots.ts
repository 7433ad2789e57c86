import { rulesAt } from '../plan/site-rules.js';
import type { Edit } from '../plan/step.js';
import { isEmpty } from '../schema/emptiness.js';
import { intersect } from '../schema/intersect.js';
import { elementNode, propertyNode } from '../schema/members.js';
import { likelyTypes, NULLISH } from '../schema/navigate.js';
import { keysCoveredBy } from '../schema/negate.js';
import { ANY, ANY_ARRAY, ANY_OBJECT, shapeOf } from '../schema/nodes.js';
import { Type, type Node } from '../schema/tree.js';
import { EACH, type Segment } from '../values/path.js';
import type { Examples } from './examples.js';
import { concerns, ownShape, wholeShape, type Spot } from './spot.js';

const SOME = { min: 1, max: Infinity };
const KEY_DRAWS = 4;

/** The fields of an object, one entry for each rule of a record, and one element for each schema of a list. */
export function* memberSpots(spot: Spot, examples: Examples): Generator<Spot> {
  if (concerns(spot, 'object')) yield* [...fieldSpots(spot, examples), ...entrySpots(spot, examples)];
  if (concerns(spot, 'array')) yield* [...elementSpots(spot), ...containedSpots(spot)];
  const [own, whole] = [ownShape(spot), wholeShape(spot)];
  if (own.set && whole.set) yield member(spot, ['0'], EACH, own.set.element, whole.set.element);
  if (own.map && whole.map) {
    const filled: Edit = {
      kind: 'narrow',
      path: spot.path,
      node: shapeOf('map', { map: { size: SOME, key: ANY, value: ANY } }),
    };
    const owner = { ...spot, routes: spot.routes.map((route) => [...route, filled]) };
    yield member(owner, ['keys', '0'], EACH, own.map.key, whole.map.key);
    yield member(owner, ['values', '0'], EACH, own.map.value, whole.map.value);
  }
}

/** A key that fits `source`, which the object neither declares nor has a step for. */
export function freeKey(spot: Spot, examples: Examples, source: Node, taken: object = {}): string | undefined {
  const rules = wholeShape(spot).object ?? ANY_OBJECT;
  for (let draw = 0; draw < KEY_DRAWS; draw++) {
    const [key] = examples.sample(spot, intersect(source, shapeOf('string')), draw);
    if (typeof key !== 'string') return undefined;
    if (!rules.properties.has(key) && !(key in taken) && !spot.overlay?.keys.includes(key)) return key;
  }
  return undefined;
}

/** Whether the chain or a rule leaves the field out. */
export function isLeftOut({ site, overlay }: Spot, { recipe }: Examples): boolean {
  if (overlay?.isDemanded) return false;
  if (overlay?.ignore || rulesAt(site).isIgnored) return true;
  return !recipe.nestedObjects && (likelyTypes(site.node) & ~NULLISH) === Type.object;
}

export function fieldSpot(spot: Spot, key: string): Spot {
  const [own = ANY_OBJECT, whole = ANY_OBJECT] = [ownShape(spot).object, wholeShape(spot).object];
  return member(spot, [key], key, propertyNode(own, key), propertyNode(whole, key));
}

function fieldSpots(spot: Spot, examples: Examples): Spot[] {
  const required = wholeShape(spot).object?.required;
  const covered = spot.role === 'option' && spot.parent ? wholeShape(spot.parent).object?.properties : undefined;
  return [...(ownShape(spot).object?.properties.keys() ?? [])]
    .map((key): Spot => ({
      ...fieldSpot(spot, key),
      role: required?.has(key) || covered?.has(key) ? 'required' : 'optional',
    }))
    .filter((field) => !isLeftOut(field, examples));
}

function entrySpots(spot: Spot, examples: Examples): Spot[] {
  const whole = wholeShape(spot).object ?? ANY_OBJECT;
  return (ownShape(spot).object?.entries ?? []).flatMap((rule) => {
    const key = isEmpty(rule.value)
      ? undefined
      : freeKey(spot, examples, intersect(keysCoveredBy(rule), whole.keys ?? ANY));
    return key === undefined
      ? []
      : [{ ...member(spot, [key], EACH, rule.value, propertyNode(whole, key)), role: 'optional' }];
  });
}

function elementSpots(spot: Spot): Spot[] {
  const [own = ANY_ARRAY, whole = ANY_ARRAY] = [ownShape(spot).array, wholeShape(spot).array];
  const element = (index: number): Spot =>
    member(spot, [String(index)], EACH, elementNode(own, index), elementNode(whole, index));
  return [...own.prefix.keys(), ...(own.rest === ANY ? [] : [freeIndex(spot, own.prefix.length)])]
    .filter((index) => index < whole.length.max && !isEmpty(elementNode(whole, index)))
    .map(element);
}

/** An element that the list must contain, in a list with none to spare, so that breaking it breaks the whole. */
function containedSpots(spot: Spot): Spot[] {
  const whole = wholeShape(spot).array ?? ANY_ARRAY;
  const index = freeIndex(spot, whole.prefix.length);
  const rules = (ownShape(spot).array?.contains ?? []).filter(({ count }) => count.min > 0);
  return rules.map(({ node, count: { min } }): Spot => {
    const found = member(spot, [String(index)], EACH, node, intersect(elementNode(whole, index), node));
    const fewest = shapeOf('array', { array: { ...ANY_ARRAY, contains: [{ node, count: { min, max: min } }] } });
    const edits: Edit[] = [
      { kind: 'narrow', path: spot.path, node: fewest },
      { kind: 'narrow', path: found.path, node },
    ];
    return { ...found, routes: spot.routes.map((route) => [...route, ...edits]), tags: [...spot.tags, 'contains'] };
  });
}

/** The first index from `start` on that no step names. */
function freeIndex({ overlay }: Spot, start: number): number {
  let index = start;
  while (overlay?.keys.includes(String(index))) index++;
  return index;
}

function member(parent: Spot, keys: readonly string[], segment: Segment, focus: Node, whole: Node): Spot {
  return {
    ...parent,
    path: [...parent.path, ...keys],
    site: parent.site.child(segment, whole),
    focus,
    overlay: keys.reduce((overlay, key) => overlay?.child(key), parent.overlay),
    parent,
    role: 'required',
    name: undefined,
  };
}
