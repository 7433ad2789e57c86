import { isZod4, type Definition, type Schema } from './definition.js';
import { definitionOf } from './editions.js';
import { parseOnce } from './parser.js';
import { schemaTest } from './schema-test.js';
import { internalsOf } from './v4/internals.js';

/**
 * Whether a field with this schema is optional by intent, and Zod accepts its absence. `z.any()`, `catch` and coercion
 * also accept absence, but they count as required so that they get a value.
 */
export const mayBeAbsent: (schema: Schema) => boolean = schemaTest((schema) => {
  const definition = definitionOf(schema);
  if (!isMeantToBeOptional(definition, mayBeAbsent)) return false;
  // Zod 4 distinguishes a missing key from one that holds undefined, and sets `optin` only where the key may be
  // missing.
  if (isZod4(schema) && definition.type !== 'preprocess' && internalsOf(schema).optin === undefined) return false;
  const mayObject = definition.checks.length > 0 || definition.type === 'pipe';
  return !mayObject || parseOnce(schema, undefined).kind !== 'invalid';
});

/** Whether the schema names undefined as one of its inputs, given what `isOptional` says of its parts. */
export function isMeantToBeOptional(definition: Definition, isOptional: (part: Schema) => boolean): boolean {
  switch (definition.type) {
    case 'optional':
    case 'exactOptional':
    case 'default':
      return true;
    case 'scalar':
      return definition.name === 'undefined';
    case 'literal':
      return definition.values.includes(undefined);
    case 'alias':
    case 'lazy':
    case 'nullable':
    case 'catch':
    case 'preprocess':
    case 'transform':
      return definition.inner !== undefined && isOptional(definition.inner);
    case 'pipe':
      return isOptional(definition.from);
    case 'union':
      return definition.options.some(isOptional);
    case 'intersection':
      return isOptional(definition.left) && isOptional(definition.right);
    default:
      return false;
  }
}
