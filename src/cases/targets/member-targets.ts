import { rulesAt } from '../../plan/inspect/site-rules.js';
import type { Edit } from '../../plan/steps/step.js';
import { intersect } from '../../schema/algebra/intersect.js';
import { elementNode } from '../../schema/tree/members.js';
import { likelyTypes, NULLISH } from '../../schema/algebra/navigate.js';
import { keysCoveredBy } from '../../schema/algebra/negate.js';
import { ANY, ANY_ARRAY, ANY_OBJECT, shapeOf } from '../../schema/tree/nodes.js';
import { Type, type Node } from '../../schema/tree/tree.js';
import { EACH, type Segment } from '../../values/path.js';
import type { Examples } from '../examples.js';
import { describesType, ownShape, wholeShape, type CaseTarget } from './case-target.js';
import { propertyNode } from '../../schema/algebra/property-node.js';
import { isEmpty } from '../../schema/algebra/resolve.js';

const SOME = { min: 1, max: Infinity };
const KEY_DRAWS = 4;

/** The fields of an object, one entry for each rule of a record, and one element for each schema of a list. */
export function* memberTargets(caseTarget: CaseTarget, examples: Examples): Generator<CaseTarget> {
  if (describesType(caseTarget, 'object'))
    yield* [...fieldTargets(caseTarget, examples), ...entryTargets(caseTarget, examples)];
  if (describesType(caseTarget, 'array')) yield* [...elementTargets(caseTarget), ...containedTargets(caseTarget)];
  const [own, whole] = [ownShape(caseTarget), wholeShape(caseTarget)];
  if (own.set && whole.set) yield member(caseTarget, ['0'], EACH, own.set.element, whole.set.element);
  if (own.map && whole.map) {
    const filled: Edit = {
      kind: 'narrow',
      path: caseTarget.path,
      node: shapeOf('map', { map: { size: SOME, key: ANY, value: ANY } }),
    };
    const owner = { ...caseTarget, routes: caseTarget.routes.map((route) => [...route, filled]) };
    yield member(owner, ['keys', '0'], EACH, own.map.key, whole.map.key);
    yield member(owner, ['values', '0'], EACH, own.map.value, whole.map.value);
  }
}

/** A key that fits `source`, which the object neither declares nor has a step for. */
export function freeKey(
  caseTarget: CaseTarget,
  examples: Examples,
  source: Node,
  taken: object = {},
): string | undefined {
  const rules = wholeShape(caseTarget).object ?? ANY_OBJECT;
  for (let draw = 0; draw < KEY_DRAWS; draw++) {
    const [key] = examples.sample(caseTarget, intersect(source, shapeOf('string')), draw);
    if (typeof key !== 'string') return undefined;
    if (!rules.properties.has(key) && !(key in taken) && !caseTarget.editTree?.keys.includes(key)) return key;
  }
  return undefined;
}

/** Whether the chain or a rule leaves the field out. */
export function isLeftOut({ site, editTree }: CaseTarget, { compiledChain }: Examples): boolean {
  if (editTree?.isDemanded) return false;
  if (editTree?.ignore || rulesAt(site).isIgnored) return true;
  return !compiledChain.nestedObjects && (likelyTypes(site.node) & ~NULLISH) === Type.object;
}

export function fieldTarget(caseTarget: CaseTarget, key: string): CaseTarget {
  const [own = ANY_OBJECT, whole = ANY_OBJECT] = [ownShape(caseTarget).object, wholeShape(caseTarget).object];
  return member(caseTarget, [key], key, propertyNode(own, key), propertyNode(whole, key));
}

function fieldTargets(caseTarget: CaseTarget, examples: Examples): CaseTarget[] {
  const required = wholeShape(caseTarget).object?.required;
  const covered =
    caseTarget.role === 'option' && caseTarget.parent ? wholeShape(caseTarget.parent).object?.properties : undefined;
  return [...(ownShape(caseTarget).object?.properties.keys() ?? [])]
    .map((key): CaseTarget => ({
      ...fieldTarget(caseTarget, key),
      role: required?.has(key) || covered?.has(key) ? 'required' : 'optional',
    }))
    .filter((field) => !isLeftOut(field, examples));
}

function entryTargets(caseTarget: CaseTarget, examples: Examples): CaseTarget[] {
  const whole = wholeShape(caseTarget).object ?? ANY_OBJECT;
  return (ownShape(caseTarget).object?.entries ?? []).flatMap((rule) => {
    const key = isEmpty(rule.value)
      ? undefined
      : freeKey(caseTarget, examples, intersect(keysCoveredBy(rule), whole.keys ?? ANY));
    return key === undefined
      ? []
      : [{ ...member(caseTarget, [key], EACH, rule.value, propertyNode(whole, key)), role: 'optional' }];
  });
}

function elementTargets(caseTarget: CaseTarget): CaseTarget[] {
  const [own = ANY_ARRAY, whole = ANY_ARRAY] = [ownShape(caseTarget).array, wholeShape(caseTarget).array];
  const element = (index: number): CaseTarget =>
    member(caseTarget, [String(index)], EACH, elementNode(own, index), elementNode(whole, index));
  return [...own.prefix.keys(), ...(own.rest === ANY ? [] : [freeIndex(caseTarget, own.prefix.length)])]
    .filter((index) => index < whole.length.max && !isEmpty(elementNode(whole, index)))
    .map(element);
}

/**
 * A target for the element that `contains` requires. The array gets no more matches than the minimum, so breaking this
 * one makes it invalid.
 */
function containedTargets(caseTarget: CaseTarget): CaseTarget[] {
  const whole = wholeShape(caseTarget).array ?? ANY_ARRAY;
  const index = freeIndex(caseTarget, whole.prefix.length);
  const rules = (ownShape(caseTarget).array?.contains ?? []).filter(({ count }) => count.min > 0);
  return rules.map(({ node, count: { min } }): CaseTarget => {
    const found = member(caseTarget, [String(index)], EACH, node, intersect(elementNode(whole, index), node));
    const fewest = shapeOf('array', { array: { ...ANY_ARRAY, contains: [{ node, count: { min, max: min } }] } });
    const edits: Edit[] = [
      { kind: 'narrow', path: caseTarget.path, node: fewest },
      { kind: 'narrow', path: found.path, node },
    ];
    return {
      ...found,
      routes: caseTarget.routes.map((route) => [...route, ...edits]),
      tags: [...caseTarget.tags, 'contains'],
    };
  });
}

/** The first index from `start` on that no step names. */
function freeIndex({ editTree }: CaseTarget, start: number): number {
  let index = start;
  while (editTree?.keys.includes(String(index))) index++;
  return index;
}

function member(parent: CaseTarget, keys: readonly string[], segment: Segment, focus: Node, whole: Node): CaseTarget {
  return {
    ...parent,
    path: [...parent.path, ...keys],
    site: parent.site.child(segment, whole),
    focus,
    editTree: keys.reduce((editTree, key) => editTree?.child(key), parent.editTree),
    parent,
    role: 'required',
    name: undefined,
  };
}
