import { keysOf } from '../../../schema/algebra/navigate.js';
import type { Node } from '../../../schema/tree/tree.js';
import { getField, isObject, isPlainObject } from '../../../values/records.js';
import { memberOf } from '../../wire/text-values.js';
import { isWriteOnly } from './write-only.js';

export interface Difference {
  readonly keys: readonly string[];
  readonly sent: unknown;
  readonly read: unknown;
}

const DATE = /^\d{4}-\d\d-\d\d([T ]|$)/i;
const DAY_MS = 86_400_000;

/** Where a record lacks what was sent, beyond what tidying explains. `node` is the record's schema. */
export function differencesIn(sent: unknown, read: unknown, node: Node, keys: readonly string[] = []): Difference[] {
  if (isWriteOnly(node) || (isEmpty(sent) && (isEmpty(read) || read === undefined))) return [];
  if (isPlainObject(sent) && isPlainObject(read)) {
    return Object.entries(sent)
      .filter(([key]) => Object.hasOwn(read, key) || keysOf(node).includes(key))
      .flatMap(([key, value]) => differencesIn(value, getField(read, key), memberOf(node, key), [...keys, key]));
  }
  if (Array.isArray(sent) && Array.isArray(read)) {
    // A server may sort a list, and drop what repeats or is blank.
    const isKept = (item: unknown): boolean =>
      isEmpty(item) || read.some((other) => differencesIn(item, other, memberOf(node, 0)).length === 0);
    const mayBeMerged = sent.some(isObject) && read.length > 0;
    return mayBeMerged || sent.slice(0, 50).every(isKept) ? [] : [{ keys, sent, read }];
  }
  // An id may come back as the object that it names.
  if (read !== undefined && read !== null && isObject(sent) !== isObject(read)) return [];
  return isAlike(sent, read) ? [] : [{ keys, sent, read }];
}

export function isEmpty(value: unknown): boolean {
  return (
    value === null ||
    (typeof value === 'string' ? value.trim() === '' : isObject(value) && Object.keys(value).length === 0)
  );
}

function isAlike(sent: unknown, read: unknown): boolean {
  if (read === undefined || read === null) return sent === false || sent === 0 ? read === undefined : false;
  if (typeof sent === 'boolean') return sent === read || Number(sent) === read || String(sent) === read;
  // Money is rounded to cents, and a float column keeps seven digits.
  if (typeof sent === 'number')
    return (
      Math.abs(sent - Number(read)) <=
      Math.max(0.01, Math.abs(sent) * (Number.isInteger(sent) && Math.abs(sent) < 2 ** 24 ? 0 : 1e-6))
    );
  if (typeof sent !== 'string') return false;
  // A name, such as a role's, may come back as the id that it stands for.
  if (typeof read === 'number' && Number.isNaN(Number(sent))) return true;
  if (DATE.test(sent) && DATE.test(String(read))) {
    const hasZones = [sent, String(read)].every((text) => /:\d\d.*(z|[+-]\d\d:?\d\d)$/i.test(text));
    return !(Math.abs(Date.parse(sent) - Date.parse(String(read))) >= (hasZones ? 60_000 : DAY_MS));
  }
  return tidied(sent) === tidied(String(read));
}

/** A text without the differences that trimming, folding case and escaping for HTML make. */
function tidied(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/&(amp|quot|apos|lt|gt|#\d+|#x[\da-f]+);|[&"'<>/]/g, '')
    .replace(/[\s_-]+|\.$/g, '');
}
