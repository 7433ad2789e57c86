import type { ValidateFunction } from 'ajv';
import { zodToJsonSchema } from 'zod-to-json-schema';
import { isObject, type Fields } from '../../values/records.js';
import { createCompiler, type ValueCheck } from '../ajv/ajv.js';
import type { Issue } from '../validator.js';
import { isZod4, type Schema } from './definition.js';
import { PUBLISHED, StandIn } from './stand-in.js';
import { zodCore } from './v4/core.js';
import { parsePointer } from '../../values/json-pointer.js';

const SUBSCHEMAS = ['items', 'prefixItems', 'additionalItems', 'additionalProperties', 'anyOf', 'allOf', 'not'];
const SUBSCHEMAS_BY_NAME = ['properties', '$defs'];
const LIMITS = /^(min|max|exclusiveM)/;
// `pattern`, `format` and `multipleOf` are not kept: patterns lose their flags, and Ajv checks the other two
// differently from Zod.
const KEPT = ['type', 'required', 'enum', 'const', '$ref'];

/**
 * Converts a Zod schema's input side to JSON Schema, loosened to accept all that Zod accepts, apart from limits
 * declared in `meta`.
 */
export function project(schema: Schema): Fields {
  const standIn = new StandIn(schema);
  const projected = isZod4(schema)
    ? zodCore().toJSONSchema(standIn.schema as never, { io: 'input', reused: 'ref', metadata: standIn.metadata() })
    : zodToJsonSchema(standIn.schema as never, { removeAdditionalStrategy: 'strict' });
  return loosen(projected, standIn.countsUnits) as Fields;
}

/** A projection has no ids, so several can share a compiler. Ajv retains all that it compiles, so only a few do. */
const PROJECTIONS_PER_COMPILER = 16;
let shared: { readonly compile: (schema: object) => ValueCheck; uses: number } | undefined;

export function compileProjection(schema: Schema): ValueCheck {
  const projection = project(schema);
  if (!shared || shared.uses === PROJECTIONS_PER_COMPILER) shared = { compile: createCompiler('draft-07'), uses: 0 };
  shared.uses++;
  return shared.compile(projection);
}

/** Returns the issue that Ajv finds in an input, if any. */
export type AjvCheck = (input: unknown) => Issue | undefined;

export function compileAjvCheck(schema: Schema): AjvCheck {
  const check = compileProjection(schema) as ValidateFunction;
  return (input) => {
    if (check(input)) return undefined;
    // Ajv reports an error for each option of a union. The deepest one most likely belongs to the intended option.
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
      // Ajv counts code points, and one code point can be two UTF-16 units, so a minimum in units is halved.
      loosened[keyword] = keyword === 'minLength' && countsUnits ? Math.ceil(Number(value) / 2) : value;
    }
  }
  return 'prefixItems' in loosened ? asDraft7Tuple(loosened) : loosened;
}

/**
 * Rewrites a 2020-12 tuple for draft 7, in which Ajv stops at a union's first match. Zod 4.0's own draft 7 output gets
 * tuples wrong.
 */
function asDraft7Tuple({ prefixItems, items, ...others }: Fields): Fields {
  return { ...others, items: prefixItems, additionalItems: items ?? true };
}
