import type { Table } from 'drizzle-orm';
import type { CollectionBuilder } from '../fluent/types/collection-builder.js';
import type { FakeOptions } from '../fluent/types/options.js';
import type { Per } from '../fluent/types/datasets/per.js';
import type { StandardSchema } from '../fluent/types/schemas.js';
import type { TableRow } from './read-table.js';

/** A Drizzle database or transaction, of any driver. */
export interface Database {
  transaction(work: never): unknown;
}

type TableName<Tables> = { [Name in keyof Tables]: Tables[Name] extends Table ? Name : never }[keyof Tables] & string;

type Count<Tables> = number | Per<TableName<Tables>>;

type TableSteps<Row> = (rows: CollectionBuilder<Row>) => { build(): readonly unknown[] };

/** A schema of the table's rows. It may leave columns out. */
export type RowSchema<Row> = StandardSchema<unknown, { readonly [Key in keyof Row]?: unknown }>;

interface TableSettings<Tables, Row> {
  /** The number of rows, or `per(parent, count)`. With 0, other tables point to the rows that are already there. */
  readonly count?: Count<Tables> | undefined;
  /** A schema that the rows must fit as well, such as one from drizzle-zod. */
  readonly schema?: RowSchema<Row> | undefined;
  /** Builder steps. They come after those for the table's keys, and so override them. */
  readonly steps?: TableSteps<Row> | undefined;
}

/**
 * The options of `seed`: its own, and those of `Fake`. `optionals` is `'typical'` by default.
 * @example { count: 100, seed: 1, tables: { teams: 5, members: per('teams', [2, 8]) } }
 */
export interface SeedOptions<Tables = Record<string, Table>> extends FakeOptions {
  /** The rows for each table that has no count of its own, as far as its keys allow. The default is 10. */
  readonly count?: number | undefined;
  /** `true` first deletes the rows of the given tables, in the same transaction. */
  readonly reset?: boolean | undefined;
  /** Is told when links had to cross tenants. The default writes to the console. */
  readonly onWarning?: ((message: string) => void) | undefined;
  /** For each table: its count, its steps, or `{ count, schema, steps }`. */
  readonly tables?:
    | {
        readonly [Name in TableName<Tables>]?: Tables[Name] extends Table
          ? | Count<Tables>
            | TableSteps<TableRow<Tables[Name]>>
            | TableSettings<Tables, TableRow<Tables[Name]>>
            | undefined
          : never;
      }
    | undefined;
}

/** The inserted rows, by the name under which each table was given. */
export type SeededRows<Tables> = {
  [Name in TableName<Tables>]: Tables[Name] extends Table ? TableRow<Tables[Name]>[] : never;
} & {};
