import { compilePattern } from '../../ajv/ajv.js';
import { ANY, ANY_ARRAY, ANY_OBJECT, ANY_STRING, literals, type ShapeRules } from '../../tree/nodes.js';
import type { Shape } from '../../tree/tree.js';
import { attempt } from '../../callbacks/attempt.js';
import { boundCheck, multipleChecks, sizeCheck } from '../checks.js';
import { rulesFor, sizeOf } from './rules.js';

/** Converts one of `limitsIn` to a shape. As in JSON Schema, it binds only values of its own type. */
export function readLimit([keyword, value]: [string, unknown]): Shape {
  if (keyword === 'enum') return literals(value as unknown[]);
  if (keyword === 'const') return literals([value]);
  if (keyword === 'uniqueItems') return { ...ANY, array: { ...ANY_ARRAY, unique: true } };
  if (keyword !== 'pattern') return { ...ANY, ...readBound(keyword, value as number) };
  // Zod accepts a schema whose `meta` has a pattern of another language, so that one limits nothing.
  return { ...ANY, string: { ...ANY_STRING, patterns: attempt(() => compilePattern(value as string)) } };
}

function readBound(keyword: string, bound: number): ShapeRules {
  if (keyword === 'multipleOf') return rulesFor('number', multipleChecks(bound));
  const side = /^(exclusiveM|m)in/.test(keyword) ? 'min' : 'max';
  if (keyword.endsWith('imum')) return rulesFor('number', [boundCheck(side, bound, !keyword.startsWith('exclusive'))]);
  const size = [side === 'min' ? sizeCheck(bound, Infinity) : sizeCheck(0, bound)];
  if (keyword.endsWith('Properties')) return { object: { ...ANY_OBJECT, size: sizeOf(size) } };
  return rulesFor(keyword.endsWith('Length') ? 'string' : 'array', size);
}
