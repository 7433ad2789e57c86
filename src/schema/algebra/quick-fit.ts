import { ANY_NUMBER, ANY_STRING } from '../tree/nodes.js';
import { compileNumberTest } from '../check/number-rules.js';
import { resolve } from './resolve.js';
import { compileStringTest } from '../check/string-rules.js';
import { Type, type Node } from '../tree/tree.js';
import { fits } from '../check/violation.js';

/**
 * Compiles `fits` for one node, with a fast path for a plain string or number. If `checksSpelling` is false, only the
 * length of a plain string is checked.
 */
export function compileFit(node: Node, checksSpelling = true): (value: unknown) => boolean {
  const { shape, choices, filters } = resolve(node);
  const { types, number } = shape;
  const string = checksSpelling ? shape.string : shape.string && { ...ANY_STRING, length: shape.string.length };
  if (choices.length + filters.length === 0 && !shape.values && !shape.excluded) {
    if (types === Type.string) {
      const fitsRules = compileStringTest(string ?? ANY_STRING);
      return (value) => typeof value === 'string' && fitsRules(value);
    }
    if (types === Type.number) {
      const fitsRules = compileNumberTest(number ?? ANY_NUMBER);
      return (value) => typeof value === 'number' && fitsRules(value);
    }
  }
  return (value) => fits(node, value);
}
