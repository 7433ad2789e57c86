import {
  COUNT_KEYWORDS,
  LIST_KEYWORDS,
  MAP_KEYWORDS,
  NUMBER_KEYWORDS,
  SINCE_2019,
  SUBSCHEMA_KEYWORDS,
} from '../../schema/json/vocabulary.js';
import type { Fields } from '../../values/records.js';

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
