import type { ValidateFunction } from 'ajv';
import { zodToJsonSchema } from 'zod-to-json-schema';
import { toJSONSchema } from 'zod/v4/core';
import { isObject, type Fields } from '../../values/records.js';
import { createCompiler } from '../ajv/ajv.js';
import type { Issue } from '../validator.js';
import { isZod4, type Schema } from './definition.js';
import { PUBLISHED, StandIn } from './stand-in.js';
import { parsePointer } from '../../values/json-pointer.js';

const SUBSCHEMAS = ['items', 'prefixItems', 'additionalItems', 'additionalProperties', 'anyOf', 'allOf', 'not'];
const SUBSCHEMAS_BY_NAME = ['properties', '$defs'];
const LIMITS = /^(min|max|exclusiveM)/;
// Patterns lose their flags, formats are defined otherwise, and `multipleOf` rounds otherwise, so those are left out.
const KEPT = ['type', 'required', 'enum', 'const', '$ref'];

/** The JSON Schema of a schema's input, loosened so that it accepts what Zod does, short of limits in `meta`. */
export function project(schema: Schema): Fields {
  const standIn = new StandIn(schema);
  const projected = isZod4(schema)
    ? toJSONSchema(standIn.schema as never, { io: 'input', reused: 'ref', metadata: standIn.metadata })
    : zodToJsonSchema(standIn.schema as never, { removeAdditionalStrategy: 'strict' });
  return loosen(projected, standIn.countsUnits) as Fields;
}

export function compileProjection(schema: Schema): (input: unknown) => boolean {
  return createCompiler('draft-07')(project(schema));
}

/** What Ajv holds against an input, if anything. */
export type Objection = (input: unknown) => Issue | undefined;

export function compileObjection(schema: Schema): Objection {
  const check = compileProjection(schema) as ValidateFunction;
  return (input) => {
    if (check(input)) return undefined;
    // A union reports each of its options, and the one that the value was meant for gets deepest.
    const errors = (check.errors ?? []).toSorted((a, b) => b.instancePath.length - a.instancePath.length);
    const { instancePath = '', keyword = 'schema' } = errors[0] ?? {};
    const path = parsePointer(instancePath);
    return { path, keyword, message: `Ajv rejects it by "${keyword}" in the JSON Schema projection` };
  };
}

function loosen(json: unknown, countsUnits: boolean): unknown {
  if (Array.isArray(json)) return json.map((part) => loosen(part, countsUnits));
  if (!isObject(json)) return json;
  const loosened: Fields = {};
  for (const [keyword, value] of Object.entries(json)) {
    if (keyword === PUBLISHED) {
      loosened.allOf = [value];
    } else if (SUBSCHEMAS.includes(keyword)) {
      loosened[keyword] = loosen(value, countsUnits);
    } else if (SUBSCHEMAS_BY_NAME.includes(keyword) && isObject(value)) {
      const entries = Object.entries(value).map(([name, part]) => [name, loosen(part, countsUnits)]);
      loosened[keyword] = Object.fromEntries(entries);
    } else if (LIMITS.test(keyword) ? Number.isFinite(value) : KEPT.includes(keyword)) {
      // Ajv counts code points, of which two units may make one.
      loosened[keyword] = keyword === 'minLength' && countsUnits ? Math.ceil(Number(value) / 2) : value;
    }
  }
  return 'prefixItems' in loosened ? asDraft7Tuple(loosened) : loosened;
}

/** Ajv's draft 7 stops at a union's first match, and its 2020-12 does not; but Zod 4.0 writes draft 7 tuples wrongly. */
function asDraft7Tuple({ prefixItems, items, ...others }: Fields): Fields {
  return { ...others, items: prefixItems, additionalItems: items ?? true };
}
