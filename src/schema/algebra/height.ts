import { LIMITS } from '../../errors/limits.js';
import { memoize } from '../../values/memoize.js';
import { elementNode } from '../tree/members.js';
import { typeNames } from '../tree/nodes.js';
import { resolve } from './resolve.js';
import type { Node, Shape, TypeName } from '../tree/tree.js';
import { propertyNode } from './property-node.js';

type HeightMeasure = (node: Node) => number;

/** How deeply the smallest value of a node nests: 0 for a scalar, and infinite if every value must recurse forever. */
export const heightOf: HeightMeasure = measuring(({ types }) => types);

/** Like `heightOf`, but it considers only each shape's preferred types. */
export const intendedHeightOf: HeightMeasure = measuring(({ types, preferred }) => types & preferred || types);

function measuring(typesOf: (shape: Shape) => number): HeightMeasure {
  const boundsOf = memoize<Node, { tooFew: number; enough: number }>(() => ({ tooFew: -1, enough: Infinity }));

  function endsWithin(node: Node, levels: number): boolean {
    const bounds = boundsOf(node);
    if (levels >= bounds.enough || levels <= bounds.tooFew) return levels >= bounds.enough;
    const { tooFew } = bounds;
    // Assume failure while this node is being decided, so that a cycle of references terminates.
    bounds.tooFew = levels;
    const { shape, choices } = resolve(node);
    const ends =
      typeNames(typesOf(shape)).some((type) => shape.values !== undefined || typeEndsWithin(shape, type, levels)) &&
      choices.every(({ plainOptions }) => plainOptions.some((option) => endsWithin(option, levels)));
    if (ends) Object.assign(bounds, { tooFew, enough: levels });
    return ends;
  }

  function typeEndsWithin(shape: Shape, type: TypeName, levels: number): boolean {
    const members = neededMembers(shape, type);
    return !members || (levels > 0 && members.every((member) => endsWithin(member, levels - 1)));
  }

  return memoize((node: Node): number => {
    for (let levels = 0; levels <= LIMITS.depth; levels++) if (endsWithin(node, levels)) return levels;
    return Infinity;
  });
}

/** The schemas of the members that even the smallest value of this type must have, or undefined for a scalar. */
function neededMembers({ object, array, set, map, promise }: Shape, type: TypeName): Node[] | undefined {
  switch (type) {
    case 'object':
      return object ? [...object.required].map((key) => propertyNode(object, key)) : [];
    case 'array': {
      if (!array) return [];
      const length = Math.min(array.length.min, array.prefix.length + 1);
      const contained = array.contains.filter(({ count }) => count.min > 0).map(({ node }) => node);
      return [...Array.from({ length }, (_, at) => elementNode(array, at)), ...contained];
    }
    case 'set':
      return set?.size.min ? [set.element] : [];
    case 'map':
      return map?.size.min ? [map.key, map.value] : [];
    case 'promise':
      return promise ? [promise.value] : [];
    default:
      return undefined;
  }
}
