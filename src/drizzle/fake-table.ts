import type { Table } from 'drizzle-orm';
import { refuseExtra } from '../errors/extra-arguments.js';
import { Fake } from '../fluent/fake.js';
import { checkOptions } from '../fluent/settings.js';
import type { Builder } from '../fluent/types/builder.js';
import type { FakeOptions } from '../fluent/types/options.js';
import { readTable, type TableRow } from './read-table.js';
import type { RowSchema } from './types.js';

interface TableOptions<Row> extends FakeOptions {
  /** A schema that the rows must fit as well, such as one from drizzle-zod. */
  readonly schema?: RowSchema<Row> | undefined;
}

/**
 * Opens a stream of typical rows for one table, with no database. The builder is the same as from `Fake`.
 * @example const admin = fakeTable(users).build({ role: 'admin' });
 */
export function fakeTable<T extends Table>(
  table: T,
  options?: TableOptions<TableRow<T>>,
  ...extra: []
): Builder<TableRow<T>> {
  refuseExtra('fakeTable', [table, options, ...extra], 2);
  const own = checkOptions(options, ['schema']);
  return Fake(readTable(table, { refine: options?.schema }).schema, { optionals: 'typical', ...own });
}
