import { FakeError } from '../../errors/fake-error.js';
import { LIMITS } from '../../errors/limits.js';
import { memoize } from '../../values/memoize.js';
import { EACH, isIndex, type Segment } from '../../values/path.js';
import { covers, namedKeys } from '../tree/members.js';
import { ANY } from '../tree/nodes.js';
import { resolve, type Resolved } from './resolve.js';
import { Type, type Node, type Shape } from '../tree/tree.js';

export const NULLISH = Type.null | Type.undefined;

/** Lists the resolved node and, recursively, every option of its unions and conditions. */
export const alternativesOf = memoize((node: Node): readonly Resolved[] => {
  const depths = new Map([[resolve(node), 0]]);
  for (const [{ choices }, depth] of depths) {
    if (depth > LIMITS.schemaDepth)
      throw new FakeError(
        'LIMIT_EXCEEDED',
        `unions and conditions are nested more than ${LIMITS.schemaDepth} levels deep; flatten them`,
      );
    for (const { kind, plainOptions } of choices) {
      const options = kind === 'negation' ? [] : plainOptions.map(resolve);
      for (const option of options) if (!depths.has(option)) depths.set(option, depth + 1);
    }
  }
  return [...depths.keys()];
});

/** The mask of the preferred types across all options, or of the allowed types if none is preferred. */
export const likelyTypes = memoize((node: Node): number => {
  const { types } = resolve(node).shape;
  return alternativesOf(node).reduce((mask, { shape }) => mask | (shape.preferred & types), 0) || types;
});

/** Every schema that some option of `node` has for `segment`. None means that the schema knows no such member. */
export function membersAt(node: Node, segment: Segment): Node[] {
  const shapes = alternativesOf(node).map(({ shape }) => shape);
  const members = shapes
    .flatMap((shape) => shapeMembers(shape, segment))
    .filter((member) => resolve(member).shape.types !== 0);
  if (members.length > 0) return members;
  const takesKeys =
    likelyTypes(node) & Type.object && !shapes.some(({ object }) => object?.properties.size || object?.entries.length);
  const takesIndexes =
    likelyTypes(node) & Type.array && !shapes.some(({ array }) => array) && (segment === EACH || isIndex(segment));
  return takesKeys || takesIndexes ? [ANY] : [];
}

export function transforms(node: Node): boolean {
  return alternativesOf(node).some(({ refinements }) => refinements.some((refinement) => refinement.transforms));
}

export function keysOf(node: Node): string[] {
  return [...new Set(alternativesOf(node).flatMap(({ shape }) => (shape.object ? namedKeys(shape.object) : [])))];
}

function shapeMembers({ types, object, array }: Shape, segment: Segment): Node[] {
  const members: (Node | undefined)[] = [];
  if (object && types & Type.object) {
    if (segment === EACH) members.push(...object.properties.values());
    else members.push(object.properties.get(segment) ?? (object.required.has(segment) ? ANY : undefined));
    for (const rule of object.entries) if (segment === EACH || covers(rule, segment)) members.push(rule.value);
  }
  if (array && types & Type.array) {
    if (segment === EACH) members.push(...array.prefix, array.rest);
    else if (isIndex(segment)) members.push(array.prefix[Number(segment)] ?? array.rest);
  }
  return members.filter((member) => member !== undefined);
}
