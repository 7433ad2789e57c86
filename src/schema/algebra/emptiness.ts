import { intersect } from './intersect.js';
import { elementNode } from '../tree/members.js';
import { typeNames } from '../tree/nodes.js';
import { wholeRangeOf } from '../check/number-rules.js';
import {
  Type,
  type ArrayRules,
  type Node,
  type NumberRules,
  type Range,
  type Shape,
  type TypeName,
} from '../tree/tree.js';
import { fits } from '../check/violation.js';
import { propertyNode } from './property-node.js';
import type { Resolved } from './resolve.js';

/** How many levels deep to look for a contradiction. A deeper one is found during generation. */
const HORIZON = 12;

export interface EmptinessTests {
  /** True only if it is proven that no value fits. False may also mean that the answer is unknown. */
  readonly isEmpty: (node: Node) => boolean;
  /** True only if it is proven that no value fits both nodes. */
  readonly areDisjoint: (a: Node, b: Node) => boolean;
  /** The mask of the types of `shape` for which no contradiction is found in its rules. */
  readonly possibleTypes: (shape: Shape) => number;
}

/**
 * Creates the tests that prove a schema to allow no value. They are mutually recursive with `resolve`, which asks them
 * which options of a `oneOf` overlap, so it is passed in rather than imported.
 */
export function createEmptinessTests(
  resolve: (node: Node) => Resolved,
  settledPart: (resolved: Resolved) => Node,
): EmptinessTests {
  const known = new WeakMap<Node, boolean>();

  function isEmpty(node: Node, horizon = HORIZON): boolean {
    let verdict = known.get(node);
    if (verdict !== undefined || horizon === 0) return verdict ?? false;
    known.set(node, false);
    const resolved = resolve(node);
    const settled = settledPart(resolved);
    verdict =
      !typeNames(resolved.shape.types).some((type) => canBe(resolved.shape, type, horizon - 1)) ||
      (resolved.choices.some(({ kind }) => kind === 'negation') && deniesOwnPart(node)) ||
      resolved.choices.some(({ plainOptions }) =>
        plainOptions.every((option) => isEmpty(intersect(settled, option), horizon - 1)),
      );
    known.set(node, verdict);
    return verdict;
  }

  function areDisjoint(a: Node, b: Node): boolean {
    const [own, other] = [resolve(a).shape, resolve(b).shape];
    if (own.values) return !own.values.some((value) => fits(b, value));
    return !(own.types & other.types) || hasClashingTags(own, other) || isEmpty(intersect(a, b));
  }

  /**
   * Whether two object shapes have disjoint values for a required discriminator. This is much faster than merging them.
   */
  function hasClashingTags(a: Shape, b: Shape): boolean {
    if ((a.types & b.types) !== Type.object || !a.object || !b.object) return false;
    for (const key of a.object.required) {
      const [own, other] = [a.object.properties.get(key), b.object.properties.get(key)];
      if (own && other && resolve(own).shape.values && areDisjoint(own, other)) return true;
    }
    return false;
  }

  function possibleTypes(shape: Shape): number {
    return typeNames(shape.types).reduce((mask, type) => (canBe(shape, type, HORIZON) ? mask | Type[type] : mask), 0);
  }

  function canBe(shape: Shape, type: TypeName, horizon: number): boolean {
    const isLeft = (value: unknown): boolean => !shape.excluded?.includes(value);
    switch (type) {
      case 'null':
        return isLeft(null);
      case 'boolean':
        return isLeft(true) || isLeft(false);
      case 'string':
        return !shape.string || (hasRoom(shape.string.length) && !deniesOwnPattern(shape));
      case 'number':
        return !shape.number || hasNumbers(shape.number);
      case 'array':
        return !shape.array || hasArrays(shape.array, horizon);
      case 'object': {
        const rules = shape.object;
        if (!rules) return true;
        if (!hasRoom(rules.size) || rules.required.size > rules.size.max) return false;
        return ![...rules.required].some((key) => isEmpty(propertyNode(rules, key), horizon));
      }
      default:
        return true;
    }
  }

  function hasArrays(rules: ArrayRules, horizon: number): boolean {
    const { length, prefix, rest, contains } = rules;
    if (!hasRoom(length)) return false;
    for (let at = 0; at < Math.min(length.min, prefix.length + 1); at++) {
      if (isEmpty(elementNode(rules, at), horizon)) return false;
    }
    return contains.every(({ node, count }) => {
      if (!hasRoom(count) || count.min > length.max) return false;
      return count.min === 0 || [...prefix, rest].some((element) => !isEmpty(intersect(element, node), horizon));
    });
  }

  return { isEmpty, areDisjoint, possibleTypes };
}

/**
 * Whether the node both requires and negates the same schema, as happens when the options of a `oneOf` share a field.
 */
function deniesOwnPart(node: Node): boolean {
  const parts = conjunctsOf(node);
  const isImplied = (denied: Node): boolean =>
    [...conjunctsOf(denied)].every((part) => parts.has(part) || part.kind === 'ref' || part.kind === 'all');
  return [...parts].some((part) => part.kind === 'not' && isImplied(part.node));
}

function conjunctsOf(node: Node): Set<Node> {
  const parts = new Set([node]);
  for (const part of parts) {
    if (part.kind === 'ref') parts.add(part.target());
    if (part.kind === 'all') for (const inner of part.parts) parts.add(inner);
  }
  return parts;
}

function hasRoom({ min, max }: Range): boolean {
  return min <= max;
}

function deniesOwnPattern({ string }: Shape): boolean {
  return !!string?.negatedPatterns.some((denied) =>
    string.patterns.some((wanted) => String(wanted) === String(denied)),
  );
}

function hasNumbers(rules: NumberRules): boolean {
  const { min, max, minExclusive, maxExclusive, integer } = rules;
  const steps = integer ? [1, ...rules.multiplesOf] : rules.multiplesOf;
  if (rules.notMultiplesOf.some((denied) => steps.some((step) => step % denied === 0))) return false;
  if (!integer) return min < max || (min === max && !minExclusive && !maxExclusive);
  return hasRoom(wholeRangeOf(rules));
}
