import { ANY_ARRAY, ANY_NUMBER, ANY_STRING, literals, shapeOf } from '../tree/nodes.js';
import { Type, type Node, type Range, type TypeName } from '../tree/tree.js';
import type { ZodIssue } from './issues.js';

const TYPE_ALIASES: Readonly<Record<string, TypeName>> = { record: 'object', tuple: 'array', nonoptional: 'string' };
const FORMAT_ALIASES: Readonly<Record<string, string>> = { url: 'uri', datetime: 'date-time' };

/**
 * Builds a node for the values that would resolve an issue. This is the only way to learn about a schema that a
 * transform parses with internally, as generated SDKs do.
 */
export function wantedBy(issue: ZodIssue): Node | undefined {
  const { code, expected, values, options } = issue;
  if (values ?? options) return literals(values ?? options ?? []);
  if (code === 'invalid_literal') return literals([expected]);
  if (code === 'invalid_type') return typeNamed(String(expected));
  if (code === 'too_small' || code === 'too_big') return bounded(issue);
  return code === 'invalid_format' || code === 'invalid_string' ? formatted(issue) : undefined;
}

function typeNamed(name: string): Node | undefined {
  if (name === 'int' || name === 'integer') return shapeOf('number', { number: { ...ANY_NUMBER, integer: true } });
  const type = Object.hasOwn(Type, name) ? (name as TypeName) : TYPE_ALIASES[name];
  return type && shapeOf(type);
}

function bounded({ origin, type, minimum, maximum, inclusive }: ZodIssue): Node | undefined {
  const kind = origin ?? type;
  const range: Range = { min: Number(minimum ?? -Infinity), max: Number(maximum ?? Infinity) };
  const length = { ...range, min: Math.max(0, range.min) };
  if (kind === 'string') return shapeOf('string', { string: { ...ANY_STRING, length } });
  if (kind === 'array') return shapeOf('array', { array: { ...ANY_ARRAY, length } });
  const number = { ...ANY_NUMBER, ...range, minExclusive: !inclusive, maxExclusive: !inclusive };
  return kind === 'number' || kind === 'int' ? shapeOf('number', { number }) : undefined;
}

function formatted({ format, validation, pattern }: ZodIssue): Node | undefined {
  const name = String(format ?? validation);
  const [, source, flags = ''] = /^\/(.*)\/([a-z]*)$/s.exec(String(pattern)) ?? [];
  const patterns = source === undefined ? [] : [new RegExp(source, flags.replace('g', ''))];
  return shapeOf('string', { string: { ...ANY_STRING, patterns, formats: [{ name: FORMAT_ALIASES[name] ?? name }] } });
}
