import { unlessRefused } from '../../errors/bugs.js';
import type { Plan } from '../../plan/core/plan.js';
import { probeRun } from '../../plan/core/run.js';
import { Scope } from '../../plan/core/scope.js';
import { MINIMAL } from '../../plan/options/preferences.js';
import { intersect } from '../../schema/algebra/intersect.js';
import { alternativesOf } from '../../schema/algebra/navigate.js';
import { resolve, settledPart } from '../../schema/algebra/resolve.js';
import { fits } from '../../schema/check/violation.js';
import { typeOf } from '../../schema/tree/nodes.js';
import type { Node } from '../../schema/tree/tree.js';
import { memoize } from '../../values/memoize.js';
import { isObject, isPlainObject, type Fields } from '../../values/records.js';
import { weightOf } from '../../values/weight.js';
import { listIn, listLike, type Place } from '../parts/place.js';
import { chunksOf, simplerTexts } from './texts.js';

const MOST_OPTIONS = 16;
const MOST_DESCENDANTS = 32;
/** From simple to less so, for a place that takes any type. */
const BLANKS = [null, false, 0, '', [], {}];

/** Values with fewer parts than the place's own, or of a simpler option. Some may not fit. */
export function* smallerValues(place: Place, plan: Plan): Generator<unknown> {
  const { value, isFree } = place;
  if (isFree && value !== undefined) yield* simplerOptions(place, plan);
  const list = place.hasFixedLength ? undefined : listIn(value);
  for (const [start, size] of chunksOf(list?.length ?? 0))
    if (list && list.length - size >= place.leastLength) yield listLike(value, list.toSpliced(start, size));
  if (isPlainObject(value)) yield* withFewerFields(place, value);
  if (isFree && isObject(value)) yield* descendantsOf(place);
}

function* withFewerFields({ shape, editTree }: Place, fields: Fields): Generator<Fields> {
  const spare = Object.keys(fields).filter(
    (key) => !shape.object?.required.has(key) && !editTree?.child(key)?.isDemanded,
  );
  for (const [start, size] of chunksOf(spare.length)) {
    const dropped = new Set(spare.slice(start, start + size));
    yield Object.fromEntries(Object.entries(fields).filter(([key]) => !dropped.has(key)));
  }
}

/** A part of a tree may take the place of the whole. */
function descendantsOf(place: Place): unknown[] {
  const isUnion = alternativesOf(place.node).length > 1 || !place.shape.preferred;
  return place
    .list()
    .filter((below) => below !== place && (isUnion || below.shape === place.shape))
    .sort((a, b) => a.path.length - b.path.length)
    .slice(0, MOST_DESCENDANTS)
    .map(({ value }) => value)
    .filter((value) => typeof value === 'string' || fits(place.node, value));
}

/** One option is simpler than another if its values have fewer parts, or as many and it comes first. */
function* simplerOptions({ node, value, shape }: Place, plan: Plan): Generator<unknown> {
  if (value === null) return;
  yield null;
  const weight = weightOf(value);
  const options = optionsOf(node);
  if (options.length === 0 && !shape.values) {
    const own = BLANKS.findIndex((blank) => typeOf(blank) === typeOf(value));
    yield* BLANKS.filter((blank, at) => at > 0 && at < own && (!shape.preferred || shape.preferred & typeOf(blank)));
  }
  const own = options.findIndex((option) => fits(option, value));
  for (const [index, option] of options.slice(0, MOST_OPTIONS).entries()) {
    const made = index === own ? [] : smallestOf(plan)(option);
    yield* [...made, ...made.map((other) => withSharedFields(other, value, option))].filter(
      (other) => other !== undefined && (weightOf(other) - weight || index - own) < 0,
    );
  }
}

/** The cause of a failure may lie in a field that both options have. */
function withSharedFields(other: unknown, value: unknown, option: Node): unknown {
  if (!isPlainObject(other) || !isPlainObject(value)) return undefined;
  const { properties } = resolve(option).shape.object ?? {};
  const isShared = ([key, field]: [string, unknown]): boolean => {
    const node = properties?.get(key);
    return node !== undefined && fits(node, field);
  };
  return { ...other, ...Object.fromEntries(Object.entries(value).filter(isShared)) };
}

/** The options of a node's unions at any depth, each with what holds for all of them. */
const optionsOf = memoize((node: Node): readonly Node[] => {
  const [whole, ...options] = alternativesOf(node);
  if (!whole?.choices.some(({ kind }) => kind === 'union')) return [];
  return options
    .filter(({ choices }) => !choices.some(({ kind }) => kind === 'union'))
    .map((option) => intersect(settledPart(whole), settledPart(option)));
});

const smallestOf = memoize((plan: Plan) =>
  memoize((option: Node): unknown[] => {
    const run = probeRun(plan);
    const make = (): unknown =>
      plan.root.branch(option, []).make(run.itemAddress.random.at(0), Scope.atRoot(run), undefined);
    return unlessRefused(() => run.withPreferences(MINIMAL, () => plan.faker.aside(make)));
  }),
);

/** The object with a simpler key in the place of one that the schema does not name. */
export function* withSimplerKeys({ value, shapes, editTree }: Place): Generator<Fields> {
  if (!isPlainObject(value)) return;
  const isNamed = (key: string): boolean =>
    shapes.some(({ object }) => object?.properties.has(key)) || !!editTree?.keys.includes(key);
  for (const key of Object.keys(value).filter((one) => !isNamed(one)))
    for (const other of new Set(simplerTexts(key, undefined)))
      if (!Object.hasOwn(value, other) && !isNamed(other))
        yield Object.fromEntries(Object.entries(value).map(([one, field]) => [one === key ? other : one, field]));
}
