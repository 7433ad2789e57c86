import { flagOf } from '../../schema/json/json-values.js';
import { memoize } from '../../values/memoize.js';
import { getField, isObject, type Fields } from '../../values/records.js';
import { listOf } from '../document/fields.js';
import type { References } from '../document/references.js';

/** Reads a schema together with all that it takes in through `$ref` and `allOf`. */
export class Lineage {
  /** The schema, then its ancestors. */
  readonly #members = memoize((schema: Fields): Fields[] => {
    const found = new Set([schema]);
    for (const member of found) {
      this.references.enter(member);
      for (const parent of [this.targetOf(member), ...listOf(member.allOf)]) if (isObject(parent)) found.add(parent);
    }
    return [...found];
  });

  constructor(readonly references: References) {}

  of(schema: unknown): readonly Fields[] {
    return isObject(schema) ? this.#members(schema) : [];
  }

  targetOf(schema: Fields): unknown {
    return typeof schema.$ref === 'string' ? this.references.find(schema.$ref, schema) : undefined;
  }

  /** The schema at the end of a chain of `$ref`s. */
  dereferenced(schema: unknown): Fields | undefined {
    return this.of(schema).find(({ $ref }) => $ref === undefined);
  }

  /** All the subschemas that the schema and its ancestors declare for a property. */
  declarationsOf(schema: unknown, property: string): Fields[] {
    return this.of(schema).flatMap(({ properties }) => this.of(getField(properties, property)));
  }

  /** The properties that some part of the lineage marks with `flag`. */
  propertiesMarked(schema: Fields, flag: string): string[] {
    return this.of(schema)
      .flatMap(({ properties }) => (isObject(properties) ? Object.entries(properties) : []))
      .filter(([, property]) => this.of(property).some((part) => flagOf(part[flag]) === true))
      .map(([name]) => name);
  }
}
