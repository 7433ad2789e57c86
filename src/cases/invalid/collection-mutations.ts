import { elementNode } from '../../schema/tree/members.js';
import { ANY, ANY_ARRAY, ANY_SIZE, shapeOf } from '../../schema/tree/nodes.js';
import type { ArrayRules, Node } from '../../schema/tree/tree.js';
import { fits } from '../../schema/check/violation.js';
import { clone } from '../../values/clone.js';
import { contentKey } from '../../values/equality.js';
import { SIDES } from '../constraints/bounds.js';
import { replacing, startingFrom, type Mutation, type MutatedValue } from './mutation.js';
import type { Examples } from '../examples.js';
import { CASE_LIMITS } from '../limits.js';
import { ofSize, sizeBoundsOf, type SizeBound } from '../constraints/sizes.js';
import { describesType, ownShape, hasKeyword, wholeShape, type CaseTarget } from '../targets/case-target.js';
import { isEmpty } from '../../schema/algebra/resolve.js';

const DRAWS = 24;

/** Mutations that break the size of an array, set, map or file, or another rule of an array or file. */
export function collectionMutations(caseTarget: CaseTarget, examples: Examples): Mutation[] {
  const sizes = sizeBoundsOf(caseTarget).filter(
    ({ type, side, size }) => type !== 'string' && type !== 'object' && (side === 'max' || size > 0),
  );
  const { array, file } = ownShape(caseTarget);
  const otherType = (current: unknown): MutatedValue[] => {
    const { name, lastModified } = current as File;
    return [{ value: new File([current as File], name, { type: 'application/x-unlisted', lastModified }) }];
  };
  return [
    ...sizes.map((bound) => sizeMutation(caseTarget, examples, bound)),
    ...(array && describesType(caseTarget, 'array') ? arrayMutations(caseTarget, examples, array) : []),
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

function sizeMutation(caseTarget: CaseTarget, examples: Examples, bound: SizeBound): Mutation {
  const { type, side, keyword, size } = bound;
  const past = side === 'min' ? size - 1 : size + 1;
  const { array = ANY_ARRAY, set, map, file } = wholeShape(caseTarget);
  if (type === 'file') {
    const node = shapeOf('file', { file: { ...file, size: { min: past, max: past } } });
    return replacing(pastLabel(bound), keyword, () => examples.sample(caseTarget, node));
  }
  function resize(current: unknown): unknown {
    if (current instanceof Set)
      return new Set(resized(caseTarget, examples, [...current], past, () => set?.element ?? ANY, true));
    if (!(current instanceof Map))
      return resized(caseTarget, examples, current as unknown[], past, (at) => elementNode(array, at), array.unique);
    const keys = resized(caseTarget, examples, [...current.keys()], past, () => map?.key ?? ANY, true);
    const values = resized(caseTarget, examples, [...current.values()], past, () => map?.value ?? ANY, false);
    return new Map(keys.map((key, at) => [key, values[at]]));
  }
  return {
    label: pastLabel(bound),
    keyword,
    starts: startingFrom(ofSize(type, size), shapeOf(type)),
    *candidates(current) {
      if (Array.isArray(current) && array.contains.length > 0)
        yield* redrawn(caseTarget, examples, { length: { min: past, max: past } });
      yield { value: resize(current) };
    },
  };
}

/** Cuts or extends a list to `length`. If no further fitting element can be generated, the last one is repeated. */
function resized(
  caseTarget: CaseTarget,
  examples: Examples,
  current: readonly unknown[],
  length: number,
  nodeAt: (index: number) => Node,
  isUnique: boolean,
): unknown[] {
  const list = current.slice(0, length);
  const seen = new Set(isUnique ? list.map((element) => contentKey(element)) : []);
  for (
    let draw = 0, misses = 0;
    list.length < length && misses < DRAWS + 4 * current.length && !examples.isOverBudget;
    draw++
  ) {
    const drawn = examples.sample(
      caseTarget,
      nodeAt(list.length),
      draw,
      caseTarget.editTree?.child(String(list.length)),
    );
    if (drawn.length === 0) break;
    if (isUnique && seen.size === seen.add(contentKey(drawn[0])).size) misses++;
    else list.push(...drawn);
  }
  while (list.length < length) list.push(list.length > 0 ? clone(list.at(-1)) : 'extra');
  return list;
}

function redrawn(caseTarget: CaseTarget, examples: Examples, changes: Partial<ArrayRules>): MutatedValue[] {
  const array = { ...(wholeShape(caseTarget).array ?? ANY_ARRAY), ...changes };
  return examples.sample(caseTarget, shapeOf('array', { array }), 0, caseTarget.editTree).map((value) => ({ value }));
}

function arrayMutations(caseTarget: CaseTarget, examples: Examples, own: ArrayRules): Mutation[] {
  const whole = wholeShape(caseTarget).array ?? own;
  const mutations: Mutation[] = [];
  if (own.unique) {
    const candidates = (current: unknown): MutatedValue[] => {
      const list = current as unknown[];
      const last = list.length - 1;
      const copies = [0, last - 1].map((at) => list.with(last, clone(list[at])));
      return [
        ...copies.filter((copy) => fits(shapeOf('array', { array: { ...whole, unique: false } }), copy)),
        ...copies,
      ].map((value) => ({ value }));
    };
    mutations.push({
      label: 'duplicate element',
      keyword: 'uniqueItems',
      starts: startingFrom(ofSize('array', 2, Infinity)),
      candidates,
    });
  }
  const count = own.prefix.length;
  if (isEmpty(own.rest) && count < whole.length.max) {
    const keyword = ['additionalItems', 'unevaluatedItems'].find((name) => hasKeyword(caseTarget, name)) ?? 'items';
    const candidates = (current: unknown): MutatedValue[] => [{ value: [...(current as unknown[]), 'extra'] }];
    mutations.push({ label: 'extra element', keyword, starts: startingFrom(ofSize('array', count)), candidates });
  }
  for (const rule of own.contains) {
    for (const side of SIDES) {
      const size = rule.count[side];
      const past = side === 'min' ? size - 1 : size + 1;
      if (past < 0 || size > CASE_LIMITS.elements) continue;
      const keyword = side === 'min' && !hasKeyword(caseTarget, 'minContains') ? 'contains' : `${side}Contains`;
      const contains = whole.contains.map((other) =>
        other === rule ? { ...rule, count: { min: past, max: past } } : other,
      );
      mutations.push({
        label: keyword === 'contains' ? 'lacks what it must contain' : pastLabel({ side, keyword, size }),
        keyword,
        candidates: () => [
          ...redrawn(caseTarget, examples, { contains }),
          ...redrawn(caseTarget, examples, { contains, length: ANY_SIZE }),
        ],
      });
    }
  }
  return mutations;
}
