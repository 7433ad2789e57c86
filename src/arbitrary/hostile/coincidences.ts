import { tidy } from '../../cases/constraints/neighbours.js';
import { DAY } from '../../generators/formats/instant-text.js';
import type { Random } from '../../generators/random.js';
import type { Plan } from '../../plan/core/plan.js';
import { isEmpty } from '../../schema/algebra/resolve.js';
import { fits } from '../../schema/check/violation.js';
import { ANY, typeOf } from '../../schema/tree/nodes.js';
import { clone } from '../../values/clone.js';
import { isEqual } from '../../values/equality.js';
import { getField, isObject, isPlainObject, type Fields } from '../../values/records.js';
import { isPlausible } from '../parts/guards.js';
import { isScalar, withField, type Change, type Place } from '../parts/place.js';
import { scaleOf, type Scale } from '../parts/scale.js';
import { totalsIn } from '../parts/totals.js';
import { AWKWARD_KEYS, CALLED_KEYS, drawFragment, drawWord } from './fragments.js';
import { leanOf } from './mood.js';
import { hostileScalar } from './scalars.js';

/** Proposes changes to an input, or none if it has no place for them. */
type Coincidence = (places: readonly Place[], random: Random, plan: Plan) => readonly Change[];

const TRIES = 6;
/** The patterns for keys are not guarded against backtracking, so keys stay short. */
const LONGEST_KEY = 20;

function isList({ value, hasFixedLength }: Place): boolean {
  return Array.isArray(value) && value.length > 0 && !hasFixedLength;
}

/** Whether the value is an object that takes keys which its schema does not name. */
function isOpen(place: Place): boolean {
  return isPlainObject(place.value) && !!place.shape.object?.entries.some(({ value }) => !isEmpty(value));
}

/** Favours the outermost fields, so that a long list does not crowd them out. */
function pickPlace(places: readonly Place[], random: Random): Place | undefined {
  const outermost = random.chance(0.3) ? places.filter(({ owner }) => !owner?.owner) : [];
  return random.pick(outermost.length > 0 ? outermost : places);
}

/** The places that code is most likely to compare with `target`: its column, its siblings, or else any of its type. */
function peersOf(target: Place, places: readonly Place[], random: Random): Place[] {
  const alike = places.filter((place) => place !== target && typeOf(place.value) === typeOf(target.value));
  const isNamesake = ({ key, owner }: Place): boolean =>
    Array.isArray(owner?.value) ? owner.key === target.owner?.key : key === target.key;
  const groups = [alike.filter(isNamesake), alike.filter(({ owner }) => owner === target.owner)];
  const close = groups.filter((group) => group.length > 0);
  return close.length > 0 && random.chance(0.7) ? random.pick(close) : alike;
}

/** A value takes that of a peer, or one that is nearly the same. */
function meet(valueFrom: (source: Place, target: Place, random: Random) => unknown): Coincidence {
  return (places, random) => {
    const scalars = places.filter(isScalar);
    for (let count = 0; count < TRIES && scalars.length > 1; count++) {
      const target = pickPlace(scalars, random) as Place;
      const peers = peersOf(target, scalars, random);
      for (let draw = 0; draw < Math.min(3, peers.length); draw++) {
        const change: Change = [target, valueFrom(random.pick(peers), target, random)];
        if (!isEqual(change[1], target.value) && isPlausible(change)) return [change];
      }
    }
    return [];
  };
}

const NEAR_TEXTS: readonly ((text: string, random: Random) => string)[] = [
  (text) => (text === text.toUpperCase() ? text.toLowerCase() : text.toUpperCase()),
  (text) => (text === text.toLowerCase() ? text.replace(/[a-z]/, (first) => first.toUpperCase()) : text.toLowerCase()),
  (text, random) => (random.chance(0.5) ? `${text} ` : ` ${text}`),
  (text, random) => text + (random.chance(0.5) ? drawFragment(random) : random.pick(['a', '1', '0'])),
  (text, random) => `${text}${random.pick(['.', '/', '-', '_', ':'])}${drawWord(random).toLowerCase()}`,
  (text) => [...text].slice(0, -1).join(''),
  (text) => text.normalize(text === text.normalize('NFD') ? 'NFC' : 'NFD'),
];

function near(source: Place, target: Place, random: Random): unknown {
  const [from, to] = [scaleOf(source.value), scaleOf(target.value)];
  if (typeof source.value === 'number' && random.chance(0.3) && fits(target.node, String(source.value)))
    return String(source.value);
  if (from && to) return to.at(nearPosition(from, to.unit, random));
  return typeof source.value === 'string' ? random.pick(NEAR_TEXTS)(source.value, random) : undefined;
}

function nearPosition({ kind, position }: Scale, unit: number, random: Random): number {
  const sign = random.chance(0.5) ? 1 : -1;
  if (kind === 'number') return random.pick([position + sign, position + sign, -position, position * 2, position / 2]);
  const distances = [unit, DAY, DAY, random.below(DAY), random.below(DAY / 8), DAY * random.between(2, 40), DAY * 365];
  return position + sign * random.pick(distances);
}

/** Every element has the same value in one field. */
const tie: Coincidence = (places, random) => {
  const source = pickPlace(places.filter(isScalar), random);
  const column = source?.column;
  const others = column?.includes('*') ? places.filter((place) => place !== source && place.column === column) : [];
  return others.map((place): Change => [place, source?.value]).filter(isPlausible);
};

const repeatElement: Coincidence = (places, random) => {
  const place = pickPlace(places.filter(isList), random);
  const list = place?.value as unknown[];
  return place ? [[place, list.toSpliced(random.between(0, list.length), 0, clone(random.pick(list)))]] : [];
};

/** A list is in order, or in reverse order, by its elements or by one of their fields. */
const sortList: Coincidence = (places, random) => {
  const place = pickPlace(places.filter(isList), random);
  if (!place?.isFree) return [];
  const list = place.value as unknown[];
  const key = isPlainObject(list[0]) ? random.pick(Object.keys(list[0])) : undefined;
  const rankOf = (element: unknown): string | number => {
    const value = key === undefined ? element : getField(element, key);
    return scaleOf(value)?.position ?? (isObject(value) ? 0 : String(value));
  };
  const sign = random.chance(0.6) ? 1 : -1;
  const ranked = list.map((element) => ({ element, rank: rankOf(element) }));
  ranked.sort((a, b) => sign * (a.rank < b.rank ? -1 : Number(a.rank > b.rank)));
  return [[place, ranked.map(({ element }) => element)]];
};

/** A number is the length or the sum of something beside it, or just misses that. */
const matchTotal: Coincidence = (places, random) => {
  const numbers = places.filter(({ value, owner }) => typeof value === 'number' && isPlainObject(owner?.value));
  const place = pickPlace(numbers, random);
  const totals = place ? [...totalsIn(place.owner?.value as Fields, place.key).values()] : [];
  if (!place || totals.length === 0) return [];
  // A total is kept as a person would write it, which a sum of floats may just miss.
  return [[place, tidy(random.pick(totals)) + random.pick([0, 0, 0, 0, -1, 1])]];
};

/** An open object gets a key that is awkward, nearly one that it has, or a value from elsewhere. */
const addKey: Coincidence = (places, random) => {
  const place = pickPlace(places.filter(isOpen), random);
  const held = place && random.pick(place.members);
  if (!place || !held) return [];
  const texts = places.map(({ value }) => value).filter((value) => typeof value === 'string');
  const nearKey = (): string => random.pick(NEAR_TEXTS)(held.key, random);
  const keys = [random.pick(AWKWARD_KEYS), nearKey(), nearKey(), nearKey(), random.pick(texts) ?? ''];
  const isNew = (key: string): boolean =>
    key.length <= LONGEST_KEY &&
    !CALLED_KEYS.includes(key) &&
    place.shapes.every(({ object }) => !object?.properties.has(key) && fits(object?.keys ?? ANY, key));
  const key = random.shuffled(keys).find(isNew);
  return key === undefined ? [] : [[place, withField(place.value as Fields, key, clone(held.value))]];
};

/** A text names a key of some object. */
const nameKey: Coincidence = (places, random) => {
  const entry = pickPlace(
    places.filter(({ owner }) => owner && isOpen(owner)),
    random,
  );
  const texts = entry ? places.filter(({ value }) => typeof value === 'string') : [];
  const target = pickPlace(texts, random);
  return entry && target ? [[target, entry.key]] : [];
};

/** An optional field is there and holds undefined, which a spread or `in` tells from one that is absent. */
const holdUndefined: Coincidence = (places, random, { schema }) => {
  const place = pickPlace(
    places.filter(({ value }) => isPlainObject(value)),
    random,
  );
  const rules = schema.parses ? place?.shape.object : undefined;
  const keys = [...(rules?.properties.keys() ?? [])].filter(
    (key) => !rules?.required.has(key) && getField(place?.value, key) === undefined && !place?.editTree?.child(key),
  );
  return place && keys.length > 0 ? [[place, withField(place.value as Fields, random.pick(keys), undefined)]] : [];
};

/** One value is drawn again. This makes odd what a refinement's search, or an ordinary build, left plain. */
export const redrawScalar: Coincidence = (places, random, plan) => {
  const place = pickPlace(places.filter(isScalar), random);
  const draw = place && hostileScalar(plan, place.shape, typeOf(place.value));
  return place && draw ? [[place, draw(random, leanOf(random, random))]] : [];
};

const equal = /* @__PURE__ */ meet((source) => source.value);
const nearlyEqual = /* @__PURE__ */ meet(near);

/** What independent draws would almost never give. An entry is listed as often as it should be tried. */
// prettier-ignore
export const COINCIDENCES: readonly Coincidence[] = [
  equal, equal, equal, equal, nearlyEqual, nearlyEqual, nearlyEqual, tie, repeatElement, sortList, matchTotal, matchTotal, addKey,
  addKey, nameKey, holdUndefined,
];
