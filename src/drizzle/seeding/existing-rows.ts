import { getTableColumns, getTableName, sql, type Column } from 'drizzle-orm';
import { LOAD, type SelfLoading } from '../../schema/self-loading.js';
import type { Issue, Validator, Verdict } from '../../schema/validator.js';
import { contentKey } from '../../values/equality.js';
import type { Fields } from '../../values/records.js';
import type { Connection, Work } from '../database/connection.js';
import type { ForeignKey } from '../tables/description.js';
import type { Target } from './read-request.js';

/** A unique key, and a test of whether a row repeats it. */
export interface TakenKey {
  readonly keys: readonly string[];
  has(row: Fields): boolean;
}

/** Reads the unique and numbered columns of a table's rows. */
export function* readKeys(connection: Connection, { table, name, columns, uniqueKeys }: Target): Work<Fields[]> {
  const wanted = columns.filter(({ key, identity }) => identity || uniqueKeys.flat().includes(key));
  const selection = Object.fromEntries(wanted.map(({ key, column }) => [key, column]));
  return wanted.length > 0 ? yield* connection.select(`read "${name}"`, selection, table) : [];
}

/** Reads the rows that a foreign key can point to, in a fixed order, so that a seed picks the same ones each time. */
export function readParents(connection: Connection, { table, foreignKeys }: ForeignKey): Work<Fields[]> {
  const columns: Record<string, Column> = getTableColumns(table);
  const order = sql.join(
    foreignKeys.map((key) => columns[key] as Column),
    sql`, `,
  );
  return connection.select(`read "${getTableName(table)}"`, columns, table, order);
}

export function takenKeys({ uniqueKeys, caselessKeys, dialect }: Target, rows: readonly Fields[]): TakenKey[] {
  const comparable = (value: unknown, key: string): unknown =>
    typeof value === 'string' && (dialect === 'mysql' || caselessKeys.includes(key)) ? value.toLowerCase() : value;
  return (rows.length > 0 ? uniqueKeys : []).map((keys) => {
    const contentOf = (row: Fields): string => contentKey(keys.map((key) => comparable(row[key], key)));
    const taken = new Set(rows.filter((row) => keys.every((key) => row[key] !== null)).map(contentOf));
    return { keys, has: (row) => taken.has(contentOf(row)) };
  });
}

/** The table's schema, refined so that a row repeats no key that is taken. */
export function schemaWithout({ schema, foreignKeys }: Target, taken: readonly TakenKey[]): object {
  if (taken.length === 0) return schema;
  const linked = foreignKeys.flatMap(({ keys }) => keys);
  const issueOf = ({ keys }: TakenKey): Issue => ({
    // The search draws the named field again, which it cannot do for a reference.
    path: [keys.findLast((key) => !linked.includes(key)) ?? (keys[0] as string)],
    message: `must not repeat the ${keys.join(' and ')} of a row that the table already holds`,
    keyword: 'custom',
  });
  const judged = (verdict: Verdict): Verdict => {
    const issues =
      verdict.kind === 'valid' ? taken.filter((key) => key.has(verdict.output as Fields)).map(issueOf) : [];
    return issues.length > 0 ? { kind: 'invalid', issues } : verdict;
  };
  const refined: SelfLoading = {
    [LOAD](read) {
      const loaded = read(schema);
      const validator: Validator = {
        validate: (input, waived) => judged(loaded.validator.validate(input, waived)),
        validateAsync: async (input, waived) => judged(await loaded.validator.validateAsync(input, waived)),
      };
      return { ...loaded, validator, tree: { kind: 'refined', inner: loaded.tree, validator, transforms: false } };
    },
  };
  return refined;
}
