import { EACH, type Path } from '../../values/path.js';
import { wholeRangeOf } from '../check/number-rules.js';
import { resolve } from './resolve.js';
import { Type, type Node } from '../tree/tree.js';
import { propertyNode } from './property-node.js';

/**
 * An upper bound on the number of distinct values at `path`. It is infinite if the value can be absent or null, or if a
 * choice or a refinement on the way could allow more values.
 */
export function mostValuesAt(node: Node, [key, ...rest]: Path): number {
  const { shape, choices, refinements } = resolve(node);
  if (choices.length + refinements.length > 0 || shape.types === 0) return Infinity;
  if (key !== undefined) {
    const isCertain = key !== EACH && shape.types === Type.object && shape.object?.required.has(key);
    return isCertain && shape.object ? mostValuesAt(propertyNode(shape.object, key), rest) : Infinity;
  }
  if (shape.types & (Type.null | Type.undefined)) return Infinity;
  if (shape.values) return shape.values.length;
  if (shape.types === Type.boolean) return 2;
  if (shape.types !== Type.number || !shape.number?.integer) return Infinity;
  const { min, max } = wholeRangeOf(shape.number);
  return min <= max ? max - min + 1 : Infinity;
}
