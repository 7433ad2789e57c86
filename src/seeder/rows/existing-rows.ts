import { withoutAccents } from '../../names/spelling.js';
import { LOAD, type SelfLoading } from '../../schema/self-loading.js';
import type { Issue, Validator, Verdict } from '../../schema/validator.js';
import { contentKey } from '../../values/equality.js';
import type { Fields } from '../../values/records.js';
import type { Connection, Work } from '../sql/connection.js';
import { matching } from '../sql/insert-rows.js';
import { columnOf, linkedKeys, theirs, type ForeignKey, type TableDescription } from '../tables/description.js';
import type { Target } from './target.js';

/** A unique key, and a test of whether a row repeats it. */
export interface TakenKey {
  readonly keys: readonly string[];
  has(row: Fields): boolean;
  /** Takes note of a new row. Only a key that ignores case needs that, since `unique` finds exact repeats. */
  readonly note?: ((row: Fields) => void) | undefined;
}

/** Reads the unique and numbered columns of a table's rows. */
export function* readKeys(connection: Connection, table: TableDescription): Work<Fields[]> {
  const columns = table.columns.filter(
    ({ key, identity }) => identity || table.isSingleton || table.uniqueKeys.flat().includes(key),
  );
  return columns.length > 0 ? yield* connection.select({ table, columns }) : [];
}

/** Reads the rows that a foreign key can point to, in a fixed order, so that a seed picks the same ones each time. */
export function readParents(connection: Connection, table: TableDescription, keys: readonly string[]): Work<Fields[]> {
  const order = keys.map((key) => connection.name(columnOf(table, key).name)).join(', ');
  return connection.select({ table, columns: table.columns, order });
}

/** Reads the row of `table` that `row` points to through `link`. */
export function* readParent(
  connection: Connection,
  table: TableDescription,
  link: ForeignKey,
  row: Fields,
): Work<Fields | undefined> {
  const key = Object.fromEntries(link.keys.map((own) => [theirs(link, own), row[own]]));
  const where = matching(connection, table, link.foreignKeys, key);
  return (yield* connection.select({ table, columns: table.columns, where }))[0];
}

export function takenKeys(table: TableDescription, rows: readonly Fields[]): TakenKey[] {
  return table.uniqueKeys.flatMap((keys): TakenKey[] => {
    const isCaseless = keys.map((key) => columnOf(table, key).ignoresCase || table.caselessKeys.includes(key));
    const contentOf = (row: Fields): string =>
      contentKey(keys.map((key, at) => (isCaseless[at] ? folded(row[key]) : row[key])));
    const isSet = (row: Fields): boolean => keys.every((key) => row[key] !== null && row[key] !== undefined);
    const taken = new Set(rows.filter(isSet).map(contentOf));
    if (!isCaseless.includes(true)) return rows.length > 0 ? [{ keys, has: (row) => taken.has(contentOf(row)) }] : [];

    const spellingOf = (row: Fields): string => contentKey(keys.map((key) => row[key]));
    const spellings = new Map<string, string>();
    const has = (row: Fields): boolean => {
      const content = contentOf(row);
      return taken.has(content) || (spellings.has(content) && spellings.get(content) !== spellingOf(row));
    };
    return [{ keys, has, note: (row) => void (isSet(row) && spellings.set(contentOf(row), spellingOf(row))) }];
  });
}

function folded(value: unknown): unknown {
  return typeof value === 'string' ? withoutAccents(value).toLowerCase().trimEnd() : value;
}

/** The table's schema, refined so that a row repeats no key that is taken. */
export function schemaWithout(target: Target, taken: readonly TakenKey[]): object {
  const { schema } = target;
  if (taken.length === 0) return schema;
  const linked = linkedKeys(target);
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
