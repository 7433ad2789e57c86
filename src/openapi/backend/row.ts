import { valueAt, withValueAt, getField, isObject, isPlainObject, type Fields } from '../../values/records.js';

export type RowKey = string | number;

/** A stored record. It is never changed in place, so the rows that a back end starts with can be used again. */
export interface Row {
  /** Its number within the resource, which stays when the key changes and is never used twice. */
  readonly id: number;
  readonly key: RowKey;
  /** The `id` of the row that it belongs to, by resource name. */
  readonly owners: Readonly<Record<string, number>>;
  /** The `id` of the row that a field such as `author` shows, by field name. */
  readonly embedded: Readonly<Record<string, number>>;
  readonly fields: Fields;
  /** The viewers who have set a personal mark, such as a favourite, by its root. */
  readonly marks?: Readonly<Record<string, readonly number[]>>;
  /** The values in its path that come before its key, by variable, where no field holds them. */
  readonly prefix?: Readonly<Record<string, string>>;
  /** The number of the file that was uploaded to it. */
  readonly file?: number;
  /** A hash of what a user was created with. It tells them from another who has the same `id` after a reset. */
  readonly stamp?: number;
}

/** A viewer is one of these, or else the `id` of a user's row. */
export const DEFAULT_USER = -1;
export const ANONYMOUS = 0;

/** The value by which another row names this one. */
export function valueOf(row: Row, field: readonly string[] | undefined): unknown {
  return field ? valueAt(row.fields, field) : row.key;
}

export function isSame(one: unknown, other: unknown): boolean {
  return one !== undefined && one !== null && !isObject(one) && !isObject(other) && String(one) === String(other);
}

/** The sent fields over the others. JSON:API keeps the server's fields and the client's in one object. */
export function overlaid(base: Fields, sent: Fields): Fields {
  const [known, given] = [base.attributes, sent.attributes];
  const both = isPlainObject(known) && isPlainObject(given) ? { attributes: { ...known, ...given } } : {};
  return { ...base, ...sent, ...both };
}

/** Like `withValueAt`, and it also makes the objects on the way. */
export function placed(root: unknown, [name, ...rest]: readonly string[], value: unknown): unknown {
  if (name === undefined) return value;
  return withValueAt(isObject(root) ? root : {}, [name], placed(getField(root, name), rest, value));
}
