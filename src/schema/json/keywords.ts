import {
  COUNT_KEYWORDS,
  LIST_KEYWORDS,
  MAP_KEYWORDS,
  NUMBER_KEYWORDS,
  SINCE_2019,
  SUBSCHEMA_KEYWORDS,
} from './vocabulary.js';
import { isObject, type Fields } from '../../values/records.js';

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

function isAnnotation(key: string, value: unknown): boolean {
  if (key === 'id') return typeof value === 'string';
  return /^(\$|x-|content)|^(title|description|default|examples?|deprecated|nullable|(read|write)Only|faker)$/.test(
    key,
  );
}

/** Strictly it is a schema that allows anything, but far more often it is an example, given by mistake. */
export function looksLikeData(value: Fields): boolean {
  const entries = Object.entries(value);
  return (
    entries.length > 0 &&
    !hasKeywords(value) &&
    !entries.some(([key, part]) => isAnnotation(key, part) || [part].flat().some(isObject))
  );
}
