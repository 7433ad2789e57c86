import { isEmpty } from '../schema/emptiness.js';
import { intersect } from '../schema/intersect.js';
import { propertyNode } from '../schema/members.js';
import { keysCoveredBy } from '../schema/negate.js';
import { ANY, ANY_OBJECT, shapeOf } from '../schema/nodes.js';
import { resolve } from '../schema/resolve.js';
import type { Node, ObjectRules } from '../schema/tree.js';
import { fits } from '../schema/violation.js';
import { withValueAt, type Fields } from '../values/records.js';
import { startingFrom, type Breach, type Candidate } from './breach.js';
import { pastLabel } from './collection-breaches.js';
import type { Examples } from './examples.js';
import { fieldSpot, freeKey, isLeftOut } from './member-spots.js';
import { ofSize, sizeBoundsOf } from './sizes.js';
import { concerns, ownShape, spells, wholeShape, type Spot, type Wish } from './spot.js';

const OBJECT = shapeOf('object');
const UNKNOWN_KEY = 'unexpected';

export function objectBreaches(spot: Spot, examples: Examples): Breach[] {
  const own = concerns(spot, 'object') ? (ownShape(spot).object ?? ANY_OBJECT) : undefined;
  return own
    ? [...missingFields(spot, examples, own), ...extraKeys(spot, examples, own), ...countBreaches(spot, examples)]
    : [];
}

/** The object with one more entry, whose value fits what applies to that key, if any can. */
export function withEntry(spot: Spot, examples: Examples, held: unknown, key: string): Candidate {
  const rules = { ...(wholeShape(spot).object ?? ANY_OBJECT), keys: undefined };
  const [value = 'extra'] = examples.sample(spot, propertyNode(rules, key), 0, spot.overlay?.child(key));
  return { value: withValueAt(held, [key], value), below: [key] };
}

/** A start that leaves room for the change, so that the count of properties stays legal. */
export function roomFor(spot: Spot, change: 1 | -1): Wish[] {
  const { min, max } = (wholeShape(spot).object ?? ANY_OBJECT).size;
  const isTight = change > 0 ? max < Infinity : min > 0;
  return startingFrom(
    ...(isTight ? [ofSize('object', Math.max(min, min - change), Math.min(max, max - change))] : []),
    OBJECT,
  );
}

function missingFields(spot: Spot, examples: Examples, own: ObjectRules): Breach[] {
  // A dependency is the one condition that no subschema of the user's stands behind.
  const isDependent = spot.role === 'option' && spot.focus.kind === 'shape' && spot.parent !== undefined;
  const dependency =
    isDependent && ['dependentRequired', 'dependencies'].find((name) => spells(spot.parent as Spot, name));
  const starts = roomFor(spot, -1);
  return [...own.required]
    .filter((key) => !spot.overlay?.child(key)?.isDemanded && !isLeftOut(fieldSpot(spot, key), examples))
    .map((key) => ({
      label: 'missing',
      keyword: dependency || 'required',
      starts,
      candidates: (held) => [{ value: withValueAt(held, [key], undefined), below: [key] }],
    }));
}

function extraKeys(spot: Spot, examples: Examples, own: ObjectRules): Breach[] {
  const starts = roomFor(spot, 1);
  const adding = (label: string, keyword: string, keyIn: (held: Fields) => string | undefined): Breach => ({
    label,
    keyword,
    starts,
    candidates(held) {
      const key = keyIn(held as Fields);
      return key === undefined || spot.overlay?.child(key)?.ignore ? [] : [withEntry(spot, examples, held, key)];
    },
  });
  const unknownKey = (source: Node) => (held: Fields) => {
    const allowed = intersect(source, wholeShape(spot).object?.keys ?? ANY);
    const isFree = fits(allowed, UNKNOWN_KEY) && !(UNKNOWN_KEY in held);
    return isFree ? UNKNOWN_KEY : (freeKey(spot, examples, allowed, held) ?? freeKey(spot, examples, source, held));
  };
  const isClosedLate = resolve(spot.focus).closers.some(({ properties }) => properties && isEmpty(properties));
  const closer =
    spells(spot, 'unevaluatedProperties') && !spells(spot, 'additionalProperties')
      ? 'unevaluatedProperties'
      : 'additionalProperties';
  return [
    ...own.entries
      .filter(({ value }) => isEmpty(value))
      .map((rule) =>
        adding('extra key', rule.kind === 'matching' ? 'patternProperties' : closer, unknownKey(keysCoveredBy(rule))),
      ),
    ...(isClosedLate ? [adding('extra key', 'unevaluatedProperties', unknownKey(ANY))] : []),
    ...[...own.properties].filter(([, node]) => isEmpty(node)).map(([key]) => adding('not allowed', 'not', () => key)),
  ];
}

function countBreaches(spot: Spot, examples: Examples): Breach[] {
  const rules = wholeShape(spot).object ?? ANY_OBJECT;
  function* fewer(held: unknown): Generator<Candidate> {
    const keys = Object.keys(held as Fields).filter((key) => !spot.overlay?.child(key)?.isDemanded);
    const key = keys.findLast((name) => !rules.required.has(name)) ?? keys.at(-1);
    if (key !== undefined) yield { value: withValueAt(held, [key], undefined) };
  }
  function* more(held: unknown): Generator<Candidate> {
    const isOpen = (key: string | undefined): key is string =>
      key !== undefined &&
      !Object.hasOwn(held as Fields, key) &&
      !isEmpty(propertyNode(rules, key)) &&
      !isLeftOut(fieldSpot(spot, key), examples);
    const sources = [...rules.entries.map(keysCoveredBy), ANY].map((source) => intersect(source, rules.keys ?? ANY));
    const key =
      [...rules.properties.keys()].find(isOpen) ??
      sources.map((source) => freeKey(spot, examples, source, held as Fields)).find(isOpen);
    yield { value: withEntry(spot, examples, held, key ?? UNKNOWN_KEY).value };
  }
  return sizeBoundsOf(spot)
    .filter(({ type, side, size }) => type === 'object' && (side === 'max' || size > 0))
    .map((bound) => ({
      label: pastLabel(bound),
      keyword: bound.keyword,
      starts: startingFrom(ofSize('object', bound.size)),
      candidates: bound.side === 'min' ? fewer : more,
    }));
}
