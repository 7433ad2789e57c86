import { EACH, pathsBelow, type Path } from '../../values/path.js';
import { getField } from '../../values/records.js';
import { mayBeAbsent } from './absence.js';
import { anything, checksToCarry, copy, extraKeysChange, plainUnion, skippable, switching } from './copy.js';
import type { RecordStructure, Schema } from './definition.js';
import { definitionOf } from './editions.js';
import { zodCore } from './v4/core.js';
import { internalsOf } from './v4/internals.js';

/** Copies a schema so that the fields at `waived` are optional. Everything else, including callbacks, is unchanged. */
export function relax(schema: Schema, waived: readonly Path[]): Schema {
  const paths = waived.filter((path) => path.length > 0);
  if (paths.length === 0) return schema;
  const definition = definitionOf(schema);
  switch (definition.type) {
    case 'object':
    case 'tuple': {
      const keys = definition.type === 'object' ? [...definition.fields().keys()] : Object.keys(definition.items);
      const takesOthers = typeof (definition.type === 'object' ? definition.extra : definition.rest) === 'object';
      const undeclared = takesOthers ? paths.filter(([first]) => !keys.includes(first as string)) : [];
      return relaxEntries(schema, undeclared, (entry) =>
        copy(schema, (part, _slot, key) =>
          key === undefined ? entry(part) : relaxField(part, pathsBelow(paths, key)),
        ),
      );
    }
    case 'record':
      if (definition.isExhaustive) return relax(asObject(schema, definition), paths);
      return relaxCollection(schema, paths);
    case 'array':
    case 'set':
    case 'map':
      return relaxCollection(schema, paths);
    case 'union':
      if (definition.isExclusive || paths.some((path) => path.length === 1)) {
        return relaxUnion(schema, definition.options, paths);
      }
  }
  return copy(schema, (part) => relax(part, paths));
}

function relaxField(field: Schema, paths: readonly Path[]): Schema {
  const relaxed = relax(field, paths);
  return paths.some((path) => path.length === 0) && !mayBeAbsent(field) ? skippable(relaxed) : relaxed;
}

function relaxCollection(schema: Schema, paths: readonly Path[]): Schema {
  return relaxEntries(schema, paths, (entry) =>
    copy(schema, (part, slot) => (slot === 'keyType' ? part : entry(part))),
  );
}

/** Relaxes a container whose entries share one schema, where a waived path may name a single entry. */
function relaxEntries(
  like: Schema,
  paths: readonly Path[],
  build: (entry: (part: Schema) => Schema) => Schema,
): Schema {
  const forEach = paths.filter(([first]) => first === EACH).map((path) => path.slice(1));
  const keys = paths.flatMap(([first, second]) => (typeof first === 'string' && second !== undefined ? first : []));
  if (keys.length === 0) return build((part) => relaxField(part, forEach));
  // Zod does not pass an entry's key to its schema, so the current container is remembered and the entry is looked up
  // in it. This is safe because Zod starts on all entries of one container before it starts on another.
  let container: unknown;
  const entryAt = (key: string): unknown => (container instanceof Map ? container.get(key) : getField(container, key));
  const relaxed = build((part) => {
    const named = keys.map((key) => ({ key, schema: relax(part, pathsBelow(paths, key)) }));
    const others = relaxField(part, forEach);
    return switching(part, (entry) => named.find(({ key }) => entryAt(key) === entry)?.schema ?? others);
  });
  return switching(like, (value) => ((container = value), relaxed));
}

/**
 * Relaxes a union. The waived field may be its discriminator, so options that declare all of the value's keys are tried
 * first.
 */
function relaxUnion(union: Schema, options: readonly Schema[], paths: readonly Path[]): Schema {
  const relaxed = options.map((option) => relax(option, paths));
  const closed = relaxed.flatMap((option) => {
    const definition = definitionOf(option);
    const strips = definition.type === 'object' && definition.extra === 'strip';
    return strips ? copy(option, undefined, extraKeysChange(option, 'refuse')) : [];
  });
  return plainUnion(union, [...closed, ...relaxed]);
}

/**
 * Converts a Zod 4 record that must hold every key to the equivalent object, so that single keys can be made optional.
 */
function asObject(record: Schema, { key, value, isLoose }: RecordStructure): Schema {
  const keys = [...(internalsOf(key).values ?? [])].filter((name) => name != null) as PropertyKey[];
  return new (zodCore().$ZodObject)({
    type: 'object',
    shape: Object.fromEntries(keys.map((name) => [name, value as never])),
    checks: checksToCarry(record) as never,
    ...(isLoose ? { catchall: anything(record) as never } : extraKeysChange(record, 'refuse')),
  });
}
