import { memoize } from '../../../values/memoize.js';
import { allOf, NEVER, ref } from '../../tree/nodes.js';
import type { Node } from '../../tree/tree.js';
import { copy, extraKeysChange } from '../copy.js';
import { partsOf, type Schema } from '../definition.js';
import { definitionOf, annotationsOf } from '../editions.js';
import { schemaTest } from '../schema-test.js';
import { objectOf, remaining } from './objects.js';
import type { ReadNode } from './refined.js';

/** Reads an intersection for the Zod releases that reject an unknown key only if both sides reject it. */
export function readPooledIntersection(sides: readonly Schema[], read: ReadNode): Node {
  const parts = sides.map((side) =>
    opened(side) === side ? read(side) : ref(() => read(opened(side)), annotationsOf(side)),
  );
  const keys = closedKeys(sides);
  return allOf(keys ? [...parts, objectOf({ entries: [remaining(keys, NEVER)] })] : parts);
}

/** Returns a copy of the schema that accepts unknown keys at its top level. */
const opened: (schema: Schema) => Schema = memoize((schema) => {
  if (!mayRefuseKeys(schema)) return schema;
  const { type } = definitionOf(schema);
  if (type === 'object') return copy(schema, undefined, extraKeysChange(schema, 'strip'));
  return type === 'record' ? copy(schema, undefined, { mode: 'loose' }) : copy(schema, opened);
});

const mayRefuseKeys: (schema: Schema) => boolean = schemaTest((schema) => {
  const definition = definitionOf(schema);
  if (definition.type === 'object') return definition.extra === 'refuse';
  if (definition.type === 'record') return !definition.isLoose;
  if (['array', 'tuple', 'set', 'map', 'function'].includes(definition.type)) return false;
  return partsOf(definition).some(mayRefuseKeys);
});

/** Returns all declared keys if every one of these schemas consists only of strict objects, and otherwise undefined. */
function closedKeys(schemas: readonly Schema[]): string[] | undefined {
  const lists = schemas.map(definitionOf).map((definition) => {
    if (definition.type === 'object')
      return definition.extra === 'refuse' ? [...definition.fields().keys()] : undefined;
    return definition.type === 'intersection' || definition.type === 'alias'
      ? closedKeys(partsOf(definition))
      : undefined;
  });
  return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}
