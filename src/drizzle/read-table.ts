import type { Table } from 'drizzle-orm';
import type { StandardSchema } from '../fluent/types/schemas.js';
import { clausesIn } from '../seeder/tables/checks.js';
import type { TableDescription } from '../seeder/tables/description.js';
import { tableSchema } from '../seeder/tables/table-schema.js';
import { describeTable, type Casing } from './describe-table.js';

/** A generated row. It has every column but those that the database computes, which the types cannot tell apart. */
export type TableRow<T extends Table> = T['$inferSelect'];

export interface TableOptions {
  readonly casing?: Casing | undefined;
  /** A schema that rows must fit as well, such as one from drizzle-zod. */
  readonly refine?: object | undefined;
}

export interface ReadTable<T extends Table = Table> extends TableDescription {
  /** The schema of a row, for `Fake`. Rows hold their identity and serial columns, so that others can refer to them. */
  readonly schema: StandardSchema<TableRow<T>, TableRow<T>>;
}

export function readTable<T extends Table>(table: T, options: TableOptions = {}): ReadTable<T> {
  const description = describeTable(table, options.casing);
  return {
    ...description,
    schema: tableSchema(description, clausesIn(description), options.refine) as unknown as ReadTable<T>['schema'],
  };
}
