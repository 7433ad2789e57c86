import { phraseOf } from '../../names/spelling.js';
import type { Shape } from './shapes.js';

const OFTEN_UNIQUE =
  /(^| )(e?mail|e?mail address|user ?name|nick ?name|login|handle|slug|sku|isbn|ean|upc|gtin|vin|iban|ssn|barcode|code|key|id|uuid|guid|identifier|reference|ref|number|serial|phone|mobile|name|title|label|alias|domain|subdomain|host ?name|url|uri|path|token)( \d+)?$/;
const SHARED =
  /^(first|last|middle|given|family|country|currency|language|zip|postal|post|state|status|area|house|street) (name|code|number)$/;

/** The names of a record's fields that a server may refuse to hold twice, which a schema has no keyword for. */
export function uniqueFieldsIn(record: Shape): string[] {
  return [...record.fields()].filter(([name, field]) => mayBeUnique(name, field)).map(([name]) => name);
}

function mayBeUnique(name: string, field: Shape): boolean {
  const isFixed = field.is('boolean') || field.keyword('enum') !== undefined || field.keyword('const') !== undefined;
  if (!field.isScalar || isFixed || field.isReadOnly) return false;
  if (field.keyword('x-unique') ?? field.keyword('unique')) return true;
  if (
    /\bunique/i.test(String(field.keyword('description'))) ||
    /^(email|uuid|hostname)$/.test(String(field.keyword('format')))
  )
    return true;
  return isOftenUnique(name);
}

export function isOftenUnique(name: string): boolean {
  const words = phraseOf(name);
  return OFTEN_UNIQUE.test(words) && !SHARED.test(words);
}
