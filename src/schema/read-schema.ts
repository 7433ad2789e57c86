import { FakeError } from '../errors/fake-error.js';
import { memoize } from '../values/memoize.js';
import { isObject, isPlainObject } from '../values/records.js';
import { show } from '../values/show.js';
import { isUserClass } from './classes/fields.js';
import { readClass } from './classes/read-class.js';
import { isApiDocument, looksLikeData } from './json/keywords.js';
import { readJsonSchema } from './json/read-json-schema.js';
import { readStandardSchema } from './libraries/read-standard-schema.js';
import type { Standard } from './libraries/standard.js';
import type { ReadOptions } from './read-options.js';
import { isSelfLoading, LOAD } from './self-loading.js';
import type { LoadedSchema } from './validator.js';
import { isZodSchema, readZod } from './zod/read-zod.js';

const DRIZZLE_TABLE = Symbol.for('drizzle:IsDrizzleTable');
const ALWAYS = {};
const NEVER = { enum: [] };

const sourcesOf = memoize((schema: object) => memoize((options: ReadOptions) => read(schema, options)));

/** Reads a schema of any supported language. The result is cached by the identity of both arguments. */
export function readSchema(schema: unknown, options: ReadOptions): LoadedSchema {
  if (typeof schema === 'boolean') return sourcesOf(schema ? ALWAYS : NEVER)(options);
  if (!isObject(schema) && typeof schema !== 'function') throw notASchema(show(schema));
  return sourcesOf(schema)(options);
}

function read(schema: object, options: ReadOptions): LoadedSchema {
  if (isSelfLoading(schema)) return schema[LOAD]((inner) => readSchema(inner, options));
  if (isZodSchema(schema)) return readZod(schema);
  const standard = (schema as { '~standard'?: Standard })['~standard'];
  if (standard && !isTaggedJsonSchema(schema)) return readStandardSchema(schema, standard, options);
  if ('ast' in schema && 'pipe' in schema)
    throw notASchema('a bare Effect schema', 'wrap it in Schema.toStandardJSONSchemaV1(Schema.toStandardSchemaV1(…))');
  if (DRIZZLE_TABLE in schema)
    throw notASchema('a Drizzle table', "write fakeTable(table), with fakeTable from 'fluent-fake/drizzle'");
  if (isUserClass(schema)) return readClass(schema, (inner) => readSchema(inner, options));
  if (!isPlainObject(schema))
    throw notASchema(
      Array.isArray(schema)
        ? 'an array'
        : typeof schema === 'function'
          ? 'a function'
          : `an instance of ${(schema.constructor as { name?: string } | undefined)?.name ?? 'a class'}`,
    );
  if (Object.values(schema).some(isZodSchema)) throw notASchema('an object of Zod schemas', 'wrap it in z.object(…)');
  if (Object.prototype.toString.call(schema) === '[object Module]' && 'default' in schema)
    throw notASchema('a module', 'give its default export');
  if (isApiDocument(schema)) throw notASchema('an OpenAPI document', "give it to openapi() from 'fluent-fake/openapi'");
  if (looksLikeData(schema)) throw notASchema(`${show(schema)}, which has no keyword such as "type",`);
  return readJsonSchema(schema, options);
}

/**
 * Detects the result of `z.toJSONSchema`: a plain JSON Schema with a hidden `~standard` key, which is read as JSON
 * Schema.
 */
function isTaggedJsonSchema(schema: object): boolean {
  const keys = Object.keys(schema);
  return (
    isPlainObject(schema) &&
    !keys.includes('~standard') &&
    ['$schema', '$ref', 'type', 'anyOf', 'oneOf', 'allOf'].some((key) => keys.includes(key))
  );
}

function notASchema(found: string, remedy = 'give a Zod schema, a JSON Schema or a Standard JSON Schema'): FakeError {
  return new FakeError('INVALID_SCHEMA', `${found} is not a schema; ${remedy}`);
}
