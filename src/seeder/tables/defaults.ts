import type { ColumnDescription } from './description.js';
import { tokensOf } from './tokens.js';

const CONSTANT = /^[\s(]*(?:_\w+)?(?:'(?:[^']|'')*'|-?[\d.]+|true|false|null)[\s)]*(?:::[\w\s."[\](),]+)?$/i;
const CLOCK_OR_UUID =
  /^(?!.*(?:interval|\|\||concat|replace|'[+-]\d)).*(?:\bnow\b|current_(?:date|time)|localtime|_timestamp|unixepoch|uuid)/is;

/** The object or array that a column's default spells, even as text. */
export function jsonDefaultOf(column: ColumnDescription): object | undefined {
  const sample = constantDefaultOf(column) ?? (column.type.mode === 'json' ? column.makeDefault?.() : undefined);
  if (typeof sample === 'string') return containerIn(sample);
  const isContainer = Array.isArray(sample) || (sample && Object.getPrototypeOf(sample) === Object.prototype);
  return isContainer ? (sample as object) : undefined;
}

/** The object or array in a text, if it is the JSON of one. */
export function containerIn(text: string): object | undefined {
  try {
    return /^\s*[[{]/.test(text) ? (JSON.parse(text) as object) : undefined;
  } catch {
    return undefined;
  }
}

/** A default's value, or the text that its SQL quotes. */
export function constantDefaultOf({ default: given }: Pick<ColumnDescription, 'default'>): unknown {
  if (!given || 'value' in given) return given?.value;
  return CONSTANT.test(given.sql) ? tokensOf(given.sql).find(({ kind }) => kind === 'text')?.text : undefined;
}

/** The SQL of a default whose values have a form that only the database knows, such as `'usr_' || nanoid()`. */
export function opaqueDefaultOf({ default: given, identity, type }: ColumnDescription): string | undefined {
  if (identity || !given || 'value' in given || CONSTANT.test(given.sql)) return undefined;
  const isImitated = CLOCK_OR_UUID.test(given.sql) && (type.mode === 'date' || /date|time|uuid/.test(type.sql));
  return isImitated ? undefined : given.sql;
}
