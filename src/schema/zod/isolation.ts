import { clone } from '../../values/clone.js';
import { getField, isObject, isPlainObject, setField } from '../../values/records.js';
import type { Definition, Schema } from './definition.js';
import { definitionOf, holdsThroughout } from './editions.js';

/** Whether a callback of the schema may write into the input that it is handed. */
export function mayChangeInput(schema: Schema): boolean {
  return !holdsThroughout(schema, (definition) => !('convert' in definition) && definition.type !== 'preprocess');
}

/** The types whose output is a new container, or is the output of one of their parts. */
const REBUILT = new Set(['array', 'tuple', 'union', 'optional', 'exactOptional', 'nullable', 'default', 'alias']);

/**
 * Whether the parser must get a copy of the input. It need not if every conversion reads a primitive and no object of
 * the input passes into the output.
 */
export function needsOwnInput(schema: Schema): boolean {
  return mayChangeInput(schema) && !holdsThroughout(schema, keepsInputApart);
}

function keepsInputApart(definition: Definition): boolean {
  if (definition.type === 'object') return definition.extra !== 'keep';
  if (definition.type !== 'transform' && definition.type !== 'pipe')
    return REBUILT.has(definition.type) || isPrimitive(definition);
  const from = definition.type === 'pipe' ? definition.from : definition.inner;
  return from !== undefined && isPrimitive(definitionOf(from));
}

/** Whether an output may hold an object that belongs to the schema. Zod copies a default's top level at most. */
export function mayShareDefaults(schema: Schema): boolean {
  return !holdsThroughout(schema, (definition) => definition.type !== 'default' || isPrimitive(definition));
}

function isPrimitive(definition: Definition): boolean {
  if (definition.type === 'scalar') return ['string', 'number', 'boolean', 'bigint'].includes(definition.name);
  if (definition.type === 'literal') return true;
  const isWrapper = ['default', 'optional', 'nullable'].includes(definition.type) && 'inner' in definition;
  return isWrapper && definition.inner !== undefined && isPrimitive(definitionOf(definition.inner));
}

/**
 * Deep-copies, in place, the parts of `output` that `input` lacks. Those come from defaults, and would otherwise be
 * shared between results.
 */
export function withOwnDefaults(input: unknown, output: unknown): unknown {
  if (input === output || !isObject(output)) return output;
  if (input === undefined) return Object.isFrozen(output) ? output : clone(output);
  if (!isObject(input) || !(isPlainObject(output) || Array.isArray(output))) return output;
  for (const [key, part] of Object.entries(output)) {
    const own = withOwnDefaults(getField(input, key), part);
    if (own !== part && !Object.isFrozen(output)) setField(output, key, own);
  }
  return output;
}
