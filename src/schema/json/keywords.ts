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

const SCHEMA_KEYWORDS: ReadonlySet<string> = new Set([
  ...'$schema $ref $defs definitions type enum const required dependencies format pattern uniqueItems'.split(' '),
  ...[SUBSCHEMA_KEYWORDS, LIST_KEYWORDS, MAP_KEYWORDS, COUNT_KEYWORDS, NUMBER_KEYWORDS].flat(),
  ...SINCE_2019,
  ...['openapi', 'swagger'],
]);

/** Whether an object has any key that marks it as a JSON Schema or an OpenAPI document. */
export function hasKeywords(value: Fields): boolean {
  return Object.keys(value).some((key) => SCHEMA_KEYWORDS.has(key));
}

/**
 * Whether it is an OpenAPI document. One that also has `$ref` or `type` at its top is a schema that refers into the
 * document.
 */
export function isApiDocument(value: Fields): boolean {
  const isSchemaKeyword = (key: string): boolean =>
    SCHEMA_KEYWORDS.has(key) && !/^(openapi|swagger|definitions)$/.test(key);
  const version = value.openapi ?? value.swagger;
  return typeof version === 'string' && isObject(value.info) && !Object.keys(value).some(isSchemaKeyword);
}

const ANNOTATION =
  /^(title|(markdownD|d)escription|default|examples?|deprecated|nullable|(read|write)Only|content(Encoding|MediaType|Schema)|xml|externalDocs|discriminator|errorMessage)$/;
const JSON_TYPE = /^(string|number|integer|boolean|object|array|null)$/;

function isAnnotation(key: string, value: unknown): boolean {
  return key === 'id' ? typeof value === 'string' && /[#/:.]/.test(value) : ANNOTATION.test(key);
}

/**
 * Whether a keyword looks like an ordinary data field here, such as `items` with a list or `format` with an unknown
 * name.
 */
function looksLikeField(key: string, value: unknown): boolean {
  if (key === 'items') return Array.isArray(value);
  if (key === 'format') return typeof value !== 'string' || !Object.hasOwn(FORMATS, value);
  return key === 'required' && typeof value === 'boolean';
}

/** Whether the object contains an unmistakable schema at any depth, as a map from names to schemas does. */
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

/**
 * Whether an object seems to be sample data that was passed by mistake. By the specification it would be a schema that
 * allows anything.
 */
export function looksLikeData(value: Fields): boolean {
  let dataScore = 0;
  for (const [key, part] of Object.entries(value)) {
    if (isAnnotation(key, part) || looksLikeField(key, part)) dataScore--;
    else if (SCHEMA_KEYWORDS.has(key) || /^(\$|x-|(const|faker)$)/.test(key)) return false;
    else dataScore++;
  }
  // A numeric `id` marks data, since a schema's id is always a string.
  return (dataScore > 0 || typeof value.id === 'number') && !holdsSchema(value);
}
