import { ANY_STRING, shapeOf } from '../../tree/nodes.js';
import type { Node } from '../../tree/tree.js';
import { escapePattern } from '../checks.js';
import { copy } from '../copy.js';
import { isSchema, type Schema } from '../definition.js';
import { definitionOf } from '../editions.js';
import { internalsOf } from '../v4/internals.js';
import { isAccepted, isNumeric, numberTexts } from './number-samples.js';
import { refined } from './refined.js';
import { sizeOf } from './rules.js';

/**
 * Reads a template literal. Zod's own pattern ignores number bounds and allows any character in strings, so a narrower
 * one is used.
 */
export function readTemplate(schema: Schema, pattern: RegExp, parts: readonly unknown[]): Node {
  const narrowed = parts.map((part) => (isSchema(part) ? narrowPart(part) : undefined));
  if (definitionOf(schema).checks.length > 0 || narrowed.every((source) => source === undefined))
    return matching(pattern);
  const sources = parts.map((part, index) => narrowed[index] ?? sourceOf(schema, part));
  return refined(schema, matching(new RegExp(`^${sources.join('')}$`)));
}

function matching(pattern: RegExp): Node {
  return shapeOf('string', { string: { ...ANY_STRING, patterns: [pattern] } });
}

function narrowPart(part: Schema): string | undefined {
  if (isNumeric(part)) {
    const texts = numberTexts(part);
    // An id needs more room than the small numbers give.
    const large = texts.includes('100') && isAccepted(part, 999_999) && isAccepted(part, 101) ? ['[1-9]\\d{2,5}'] : [];
    return texts.length > 0 ? `(?:${[...texts.map(escapePattern), ...large].join('|')})` : undefined;
  }
  const definition = definitionOf(part);
  if (definition.type !== 'scalar') return undefined;
  if (definition.name !== 'string' || definition.checks.some((check) => check.kind !== 'size')) return undefined;
  const { min, max } = sizeOf(definition.checks);
  return min > max ? undefined : `[a-z]{${Math.max(min, Math.min(4, max))},${Math.min(max, Math.max(8, min))}}`;
}

function sourceOf(template: Schema, part: unknown): string {
  return internalsOf(copy(template, undefined, { parts: [part] })).pattern.source.slice(1, -1);
}
