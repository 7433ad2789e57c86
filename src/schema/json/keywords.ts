import {
  COUNT_KEYWORDS,
  LIST_KEYWORDS,
  MAP_KEYWORDS,
  NUMBER_KEYWORDS,
  SINCE_2019,
  SUBSCHEMA_KEYWORDS,
} from './vocabulary.js';
import { isObject, type Fields } from '../../values/records.js';
import { FORMATS } from '../ajv/formats.js';

const TELLING: ReadonlySet<string> = new Set([
  ...'$schema $ref $defs definitions type enum const required dependencies format pattern uniqueItems'.split(' '),
  ...[SUBSCHEMA_KEYWORDS, LIST_KEYWORDS, MAP_KEYWORDS, COUNT_KEYWORDS, NUMBER_KEYWORDS].flat(),
  ...SINCE_2019,
  ...['openapi', 'swagger'],
]);

/** Whether it is a JSON Schema or an OpenAPI document by the look of it, and not some other object. */
export function hasKeywords(value: Fields): boolean {
  return Object.keys(value).some((key) => TELLING.has(key));
}

/** A document beside a `$ref` or a `type` is only the place that the schema's references lead into. */
export function isApiDocument(value: Fields): boolean {
  const isSchemaKeyword = (key: string): boolean => TELLING.has(key) && !/^(openapi|swagger|definitions)$/.test(key);
  const version = value.openapi ?? value.swagger;
  return typeof version === 'string' && isObject(value.info) && !Object.keys(value).some(isSchemaKeyword);
}

const ANNOTATION =
  /^(title|(markdownD|d)escription|default|examples?|deprecated|nullable|(read|write)Only|content(Encoding|MediaType|Schema)|xml|externalDocs|discriminator|errorMessage)$/;
const JSON_TYPE = /^(string|number|integer|boolean|object|array|null)$/;

function isAnnotation(key: string, value: unknown): boolean {
  return key === 'id' ? typeof value === 'string' && /[#/:.]/.test(value) : ANNOTATION.test(key);
}

/** Keywords that are also everyday field names say little, unless their value is one that a schema would have. */
function isEveryday(key: string, value: unknown): boolean {
  if (key === 'items') return Array.isArray(value);
  if (key === 'format') return typeof value !== 'string' || !Object.hasOwn(FORMATS, value);
  return key === 'required' && typeof value === 'boolean';
}

/** Whether something within is a schema beyond doubt, as in a document that wraps its schemas in names. */
function holdsSchema(value: Fields): boolean {
  const parts = new Set([value]);
  for (const part of parts) {
    const { type, $ref, $schema, properties, enum: values, allOf, anyOf, oneOf } = part;
    if ([type].flat().some((name) => typeof name === 'string' && JSON_TYPE.test(name))) return true;
    if (typeof ($ref ?? $schema) === 'string' || Array.isArray(values ?? allOf ?? anyOf ?? oneOf)) return true;
    if (isObject(properties) && Object.values(properties).some(isObject)) return true;
    for (const child of Object.values(part)) if (isObject(child)) parts.add(child);
  }
  return false;
}

/** Strictly it is a schema that allows anything, but far more often it is an example, given by mistake. */
export function looksLikeData(value: Fields): boolean {
  let lead = 0;
  for (const [key, part] of Object.entries(value)) {
    if (isAnnotation(key, part) || isEveryday(key, part)) lead--;
    else if (TELLING.has(key) || /^(\$|x-|(const|faker)$)/.test(key)) return false;
    else lead++;
  }
  // No schema has a number for its id.
  return (lead > 0 || typeof value.id === 'number') && !holdsSchema(value);
}
