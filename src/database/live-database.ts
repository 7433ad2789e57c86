import { FakeError } from '../errors/fake-error.js';
import { suggest } from '../errors/suggest.js';
import { createRow } from '../seeder/create/create-row.js';
import { familyOf, readOverrides, type Family } from '../seeder/create/family.js';
import { readRequest } from '../seeder/rows/read-request.js';
import { seedTables, type OnProgress } from '../seeder/seed-tables.js';
import { Connection, perform } from '../seeder/sql/connection.js';
import { columnOf, type SqlType, type TableDescription } from '../seeder/tables/description.js';
import { memoize } from '../values/memoize.js';
import { isPlainObject, type Fields } from '../values/records.js';
import { readCatalogue, type Catalogue } from './catalogue/read-catalogue.js';
import { driverOf } from './drivers/driver.js';
import type { Opened } from './drivers/openers.js';
import { DriverSession } from './session.js';
import { decode } from './values.js';

/** A connection and its catalogue. The library and the command line share it. */
export class LiveDatabase {
  readonly #familyOf = memoize((table: object): Family => familyOf(table, this.catalogue.describe));

  private constructor(
    private readonly connection: Connection,
    readonly catalogue: Catalogue,
    readonly close: () => Promise<void>,
  ) {}

  static async read({ client, schema, close }: Opened): Promise<LiveDatabase> {
    let closing: Promise<unknown> | undefined;
    const closeOnce = async (): Promise<void> => void (await (closing ??= Promise.resolve(close())));
    try {
      const connection = new Connection(new DriverSession(client, driverOf(client)));
      return new LiveDatabase(connection, await perform(readCatalogue(connection, schema)), closeOnce);
    } catch (error) {
      await closeOnce().catch(() => undefined);
      throw error;
    }
  }

  async seed(options: unknown, onProgress?: OnProgress): Promise<Record<string, Fields[]>> {
    const { named } = this.catalogue;
    if (named.size === 0)
      throw new FakeError('INVALID_SCHEMA', 'the database has no tables to fill; run its migrations first');
    if (isPlainObject(options) && isPlainObject(options.tables))
      for (const name of Object.keys(options.tables)) this.#tableNamed(name);
    const request = readRequest(this.catalogue, options);
    // A table with a count of 0 is as one that Drizzle's `seed` was not given, so a reset leaves it alone.
    const targets = request.targets.filter(({ count }) => count !== 0 || !request.reset);
    const made = await seedTables(this.connection, { ...request, targets }, onProgress);
    const convertersOf = await this.#converters();
    for (const [{ columns }, rows] of made)
      for (const { key, type } of columns) {
        const convert = convertersOf(type);
        if (convert) for (const row of rows) if (row[key] != null) row[key] = convert(row[key]);
      }
    const rowsOf = new Map([...made].map(([{ part }, rows]) => [part, rows]));
    return Object.fromEntries([...named.keys()].map((name) => [name, rowsOf.get(name) ?? []]));
  }

  create(name: string, overrides: unknown): Promise<Fields> {
    const family = this.#familyOf(this.#tableNamed(name).table);
    const given = Object.entries(readOverrides(family, overrides));
    const values = given.map(([key, value]) => [key, decode(columnOf(family.root, key).type, value)]);
    return createRow(this.connection, family, Object.fromEntries(values));
  }

  #tableNamed(name: string): TableDescription {
    const { named, migrations } = this.catalogue;
    const table = named.get(name) ?? [...named.values()].find((one) => `${one.namespace}.${one.name}` === name);
    if (table) return table;
    if (migrations.includes(name))
      throw new FakeError('INVALID_ARGUMENT', `"${name}" records migrations, and is never touched`);
    throw new FakeError(
      'INVALID_ARGUMENT',
      `the database has no table ${JSON.stringify(name)}; ${suggest(String(name), [...named.keys()])}`,
    );
  }

  /** Gives seeded values the form in which the driver would read them, where that differs from ours. */
  async #converters(): Promise<(type: SqlType) => ((value: unknown) => unknown) | undefined> {
    const { dialect } = this.connection;
    const [probe] =
      dialect === 'postgresql'
        ? await perform(this.connection.query('read a number', ['wide'], () => 'select 1::bigint'))
        : [];
    return ({ sql, mode }) => {
      if (sql === 'bigint' && typeof probe?.wide === 'string') return String;
      if (sql === 'bigint' && typeof probe?.wide === 'bigint') return (value) => BigInt(value as number);
      if (mode === 'boolean' && dialect !== 'postgresql') return Number;
      if (mode === 'json' && dialect === 'sqlite')
        return (value) => (typeof value === 'string' ? value : JSON.stringify(value));
      return undefined;
    };
  }
}
