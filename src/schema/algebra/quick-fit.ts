import { ANY_NUMBER, ANY_STRING } from '../tree/nodes.js';
import { compileNumberTest } from '../check/number-rules.js';
import { resolve } from './resolve.js';
import { compileStringTest, sureLengthsOf } from '../check/string-rules.js';
import { Type, type Node } from '../tree/tree.js';
import { fits } from '../check/violation.js';

function isPlain(node: Node): boolean {
  const { shape, choices, filters } = resolve(node);
  return choices.length + filters.length === 0 && !shape.values && !shape.excluded;
}

/**
 * Compiles `fits` for one node, with a fast path for a plain string or number. If `checksSpelling` is false, only the
 * length of a plain string is checked.
 */
export function compileFit(node: Node, checksSpelling = true): (value: unknown) => boolean {
  const { shape } = resolve(node);
  const { types, number } = shape;
  const string = checksSpelling ? shape.string : shape.string && { ...ANY_STRING, length: shape.string.length };
  if (isPlain(node)) {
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

/** The source of a test that the variable `name` passes only if it passes `compileFit(node, false)`. */
export function sureFitSource(node: Node, name: string): string {
  const { types, string = ANY_STRING, number = ANY_NUMBER } = resolve(node).shape;
  if (!isPlain(node)) return 'false';
  if (types === Type.boolean) return `typeof ${name} === 'boolean'`;
  const lengths = types === Type.string && sureLengthsOf({ ...ANY_STRING, length: string.length });
  if (lengths)
    return `typeof ${name} === 'string' && ${name}.length >= ${Number(lengths.min)} && ${name}.length <= ${Number(lengths.max)}`;
  if (types !== Type.number || number.multiplesOf.length + number.notMultiplesOf.length > 0) return 'false';
  const above = number.minExclusive || number.min === -Infinity ? '>' : '>=';
  const below = number.maxExclusive || number.max === Infinity ? '<' : '<=';
  const isType = number.integer ? `Number.isInteger(${name})` : `typeof ${name} === 'number'`;
  return `${isType} && ${name} ${above} ${Number(number.min)} && ${name} ${below} ${Number(number.max)}`;
}
