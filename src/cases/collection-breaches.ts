import { isEmpty } from '../schema/emptiness.js';
import { elementNode } from '../schema/members.js';
import { ANY, ANY_ARRAY, ANY_SIZE, shapeOf } from '../schema/nodes.js';
import type { ArrayRules, Node } from '../schema/tree.js';
import { fits } from '../schema/violation.js';
import { clone } from '../values/clone.js';
import { contentKey } from '../values/equality.js';
import { SIDES } from './bounds.js';
import { replacing, startingFrom, type Breach, type Candidate } from './breach.js';
import type { Examples } from './examples.js';
import { CASE_LIMITS } from './limits.js';
import { ofSize, sizeBoundsOf, type SizeBound } from './sizes.js';
import { concerns, ownShape, spells, wholeShape, type Spot } from './spot.js';

const DRAWS = 24;

/** The sizes of arrays, sets, maps and files, and the other rules of arrays and files. */
export function collectionBreaches(spot: Spot, examples: Examples): Breach[] {
  const sizes = sizeBoundsOf(spot).filter(
    ({ type, side, size }) => type !== 'string' && type !== 'object' && (side === 'max' || size > 0),
  );
  const { array, file } = ownShape(spot);
  const otherType = (held: unknown): Candidate[] => {
    const { name, lastModified } = held as File;
    return [{ value: new File([held as File], name, { type: 'application/x-unlisted', lastModified }) }];
  };
  return [
    ...sizes.map((bound) => sizeBreach(spot, examples, bound)),
    ...(array && concerns(spot, 'array') ? arrayBreaches(spot, examples, array) : []),
    ...(file?.mimeTypes
      ? [
          {
            label: 'wrong media type',
            keyword: 'contentMediaType',
            starts: startingFrom(shapeOf('file')),
            candidates: otherType,
          },
        ]
      : []),
  ];
}

export function pastLabel({ side, keyword, size }: Omit<SizeBound, 'type'>): string {
  return `${side === 'min' ? 'below' : 'above'} ${keyword} ${size}`;
}

function sizeBreach(spot: Spot, examples: Examples, bound: SizeBound): Breach {
  const { type, side, keyword, size } = bound;
  const past = side === 'min' ? size - 1 : size + 1;
  const { array = ANY_ARRAY, set, map, file } = wholeShape(spot);
  if (type === 'file') {
    const node = shapeOf('file', { file: { ...file, size: { min: past, max: past } } });
    return replacing(pastLabel(bound), keyword, () => examples.sample(spot, node));
  }
  function resize(held: unknown): unknown {
    if (held instanceof Set) return new Set(resized(spot, examples, [...held], past, () => set?.element ?? ANY, true));
    if (!(held instanceof Map))
      return resized(spot, examples, held as unknown[], past, (at) => elementNode(array, at), array.unique);
    const keys = resized(spot, examples, [...held.keys()], past, () => map?.key ?? ANY, true);
    const values = resized(spot, examples, [...held.values()], past, () => map?.value ?? ANY, false);
    return new Map(keys.map((key, at) => [key, values[at]]));
  }
  return {
    label: pastLabel(bound),
    keyword,
    starts: startingFrom(ofSize(type, size), shapeOf(type)),
    *candidates(held) {
      if (Array.isArray(held) && array.contains.length > 0)
        yield* redrawn(spot, examples, { length: { min: past, max: past } });
      yield { value: resize(held) };
    },
  };
}

/** Cut or extended to `length`. Where no element is left that fits, it repeats one. */
function resized(
  spot: Spot,
  examples: Examples,
  held: readonly unknown[],
  length: number,
  nodeAt: (index: number) => Node,
  isUnique: boolean,
): unknown[] {
  const list = held.slice(0, length);
  const seen = new Set(isUnique ? list.map((element) => contentKey(element)) : []);
  for (
    let draw = 0, misses = 0;
    list.length < length && misses < DRAWS + 4 * held.length && !examples.isSpent;
    draw++
  ) {
    const drawn = examples.sample(spot, nodeAt(list.length), draw, spot.overlay?.child(String(list.length)));
    if (drawn.length === 0) break;
    if (isUnique && seen.size === seen.add(contentKey(drawn[0])).size) misses++;
    else list.push(...drawn);
  }
  while (list.length < length) list.push(list.length > 0 ? clone(list.at(-1)) : 'extra');
  return list;
}

function redrawn(spot: Spot, examples: Examples, changes: Partial<ArrayRules>): Candidate[] {
  const array = { ...(wholeShape(spot).array ?? ANY_ARRAY), ...changes };
  return examples.sample(spot, shapeOf('array', { array }), 0, spot.overlay).map((value) => ({ value }));
}

function arrayBreaches(spot: Spot, examples: Examples, own: ArrayRules): Breach[] {
  const whole = wholeShape(spot).array ?? own;
  const breaches: Breach[] = [];
  if (own.unique) {
    const candidates = (held: unknown): Candidate[] => {
      const list = held as unknown[];
      const last = list.length - 1;
      const copies = [0, last - 1].map((at) => list.with(last, clone(list[at])));
      return [
        ...copies.filter((copy) => fits(shapeOf('array', { array: { ...whole, unique: false } }), copy)),
        ...copies,
      ].map((value) => ({ value }));
    };
    breaches.push({
      label: 'duplicate element',
      keyword: 'uniqueItems',
      starts: startingFrom(ofSize('array', 2, Infinity)),
      candidates,
    });
  }
  const count = own.prefix.length;
  if (isEmpty(own.rest) && count < whole.length.max) {
    const keyword = ['additionalItems', 'unevaluatedItems'].find((name) => spells(spot, name)) ?? 'items';
    const candidates = (held: unknown): Candidate[] => [{ value: [...(held as unknown[]), 'extra'] }];
    breaches.push({ label: 'extra element', keyword, starts: startingFrom(ofSize('array', count)), candidates });
  }
  for (const rule of own.contains) {
    for (const side of SIDES) {
      const size = rule.count[side];
      const past = side === 'min' ? size - 1 : size + 1;
      if (past < 0 || size > CASE_LIMITS.elements) continue;
      const keyword = side === 'min' && !spells(spot, 'minContains') ? 'contains' : `${side}Contains`;
      const contains = whole.contains.map((other) =>
        other === rule ? { ...rule, count: { min: past, max: past } } : other,
      );
      breaches.push({
        label: keyword === 'contains' ? 'lacks what it must contain' : pastLabel({ side, keyword, size }),
        keyword,
        candidates: () => [
          ...redrawn(spot, examples, { contains }),
          ...redrawn(spot, examples, { contains, length: ANY_SIZE }),
        ],
      });
    }
  }
  return breaches;
}
