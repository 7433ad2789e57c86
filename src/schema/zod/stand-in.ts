import { once } from '../../values/memoize.js';
import { JSON_TYPES, Type } from '../tree/tree.js';
import { typeOf } from '../tree/nodes.js';
import { isMeantToBeOptional } from './absence.js';
import { anything, copy, extraKeysChange, optional, plainUnion, plainString } from './copy.js';
import type { Check, Definition, Schema } from './definition.js';
import { definitionOf, annotationsOf } from './editions.js';
import { limitsIn } from './meta-limits.js';
import { schemaTest } from './schema-test.js';
import { zodCore } from './v4/core.js';

// A recursive getter can create schemas without end, so parts beyond these limits are replaced by a schema that allows
// anything.
const MOST_SCHEMAS = 2000;
const MOST_LEVELS = 40;

/**
 * The keyword that holds the limits which a schema's `meta` adds to its JSON Schema. Zod itself does not check them.
 */
export const PUBLISHED = 'x-published';

/**
 * A simplified copy of a Zod schema, for conversion to JSON Schema. It keeps only what JSON Schema expresses exactly,
 * so it accepts all that the original accepts. It has no callbacks or defaults, so converting it runs none of the
 * user's code.
 */
export class StandIn {
  /** Whether some string's length is counted in UTF-16 units. */
  countsUnits = false;
  readonly schema: Schema;
  /** This is made on first use, since Zod 3 has no `meta` and needs none. */
  readonly metadata = once(() => zodCore().registry<Record<string, unknown>>());
  readonly #alone = new Map<Schema, Schema>();
  readonly #intersected = new Map<Schema, Schema>();

  constructor(original: Schema) {
    this.schema = this.#forElement(original, 0);
  }

  /**
   * JSON Schema cannot express undefined outside an object's field, so an element that may be undefined allows
   * anything.
   */
  #forElement(schema: Schema, level: number): Schema {
    return mayTakeUndefined(schema) ? optional(anything(schema)) : this.#for(schema, level, false);
  }

  #forField(schema: Schema, level: number): Schema {
    const standIn = this.#for(schema, level, false);
    return mayTakeUndefined(schema) ? optional(standIn) : standIn;
  }

  #for(schema: Schema, level: number, isIntersected: boolean): Schema {
    const made = isIntersected ? this.#intersected : this.#alone;
    if (!made.has(schema)) {
      if (made.size > MOST_SCHEMAS || level > MOST_LEVELS) return anything(schema);
      made.set(schema, this.#withLimits(schema, this.#make(schema, level + 1, isIntersected) ?? anything(schema)));
    }
    return made.get(schema) as Schema;
  }

  #withLimits(original: Schema, standIn: Schema): Schema {
    const limits = limitsIn(annotationsOf(original));
    if (limits.length === 0) return standIn;
    // Several schemas may share one simplified copy, so this schema's limits are attached to a new wrapper around it.
    const wrapper = plainUnion(anything(original), [standIn]);
    this.metadata().add(wrapper as never, { [PUBLISHED]: Object.fromEntries(limits) });
    return wrapper;
  }

  #make(schema: Schema, level: number, isIntersected: boolean): Schema | undefined {
    const definition = definitionOf(schema);
    if (definition.coerces) return undefined;
    this.countsUnits ||= definition.checks.some((check) => check.kind === 'size' && check.countsUnits);
    const same = (part: Schema): Schema => this.#for(part, level, isIntersected);
    const element = (part: Schema): Schema => this.#forElement(part, level);
    const changes = definition.checks.some(rewritesValue) ? { checks: [] } : {};
    switch (definition.type) {
      case 'scalar':
        return Type[definition.name] & JSON_TYPES ? copy(schema, undefined, changes) : undefined;
      case 'literal':
        return definition.values.length > 0 && definition.values.every(isJsonScalar) ? schema : undefined;
      case 'template':
        return plainString(schema);
      case 'never':
        return schema;
      case 'array':
      case 'tuple':
        return copy(schema, element, changes);
      case 'object': {
        const opens = isIntersected && definition.extra === 'refuse';
        const map = (part: Schema, slot: string): Schema =>
          slot === 'shape' ? this.#forField(part, level) : element(part);
        return copy(schema, map, opens ? extraKeysChange(schema, 'strip') : {});
      }
      case 'record': {
        const valueType = isIntersected || definition.isLoose ? anything(schema) : element(definition.value);
        return copy(schema, undefined, { keyType: plainString(schema), valueType });
      }
      case 'union':
        // A plain union replaces an exclusive or discriminated one, because the loosened options may overlap.
        return definition.options.length > 0 ? plainUnion(schema, definition.options.map(same)) : undefined;
      case 'intersection':
        return copy(schema, (part) => this.#for(part, level, true));
      case 'lazy':
      case 'nullable':
        return copy(schema, same, { checks: [] });
      default: {
        const input = inputOf(definition);
        return input && same(input);
      }
    }
  }
}

/** The inner schema that validates the raw input, or undefined if there is none, as with `catch` and `preprocess`. */
function inputOf(definition: Definition): Schema | undefined {
  if (definition.type === 'pipe') return definition.from;
  if (['catch', 'success', 'promise', 'preprocess'].includes(definition.type)) return undefined;
  return 'inner' in definition ? definition.inner : undefined;
}

const mayTakeUndefined: (schema: Schema) => boolean = schemaTest((schema) => {
  const definition = definitionOf(schema);
  if (definition.coerces || definition.type === 'any' || definition.type === 'opaque') return true;
  if (definition.type === 'nonoptional') return mayTakeUndefined(definition.inner);
  return ('inner' in definition && !inputOf(definition)) || isMeantToBeOptional(definition, mayTakeUndefined);
});

/** Whether a check changes the value that later checks see. That includes Zod 4's URL check, which trims it. */
function rewritesValue(check: Check): boolean {
  return check.kind === 'overwrite' || (check.kind === 'text' && check.rules.formats?.[0]?.name === 'uri');
}

function isJsonScalar(value: unknown): boolean {
  return typeof value === 'number' ? Number.isFinite(value) : (typeOf(value) & JSON_TYPES & ~Type.object) !== 0;
}
