import type { CollectionBuilder } from '../fluent/types/collection-builder.js';
import type { Per } from '../fluent/types/datasets/per.js';
import type { FakeOptions } from '../fluent/types/options.js';
import type { StandardSchema } from '../fluent/types/schemas.js';

/** The tables of a database that has no type argument. */
export type UntypedTables = Record<string, Record<string, unknown>>;

/** What a select gives for a column, which may be one of Kysely's `ColumnType`s, such as `Generated<number>`. */
type Selected<Column> = Column extends { readonly __select__: infer Value } ? Value : Column;
type Inserted<Column> = Column extends { readonly __insert__: infer Value } ? Value : Column;

type Row<Table> = { [Column in keyof Table]: Selected<Table[Column]> } & {};
type Overrides<Table> = {
  readonly [Column in keyof Table]?: Selected<Table[Column]> | Inserted<Table[Column]> | undefined;
};

type Count<Tables> = number | Per<keyof Tables & string>;
type Steps<Table> = (rows: CollectionBuilder<Row<Table>>) => { build(): readonly unknown[] };

interface TableSettings<Tables, Table> {
  /** The number of rows, or `per(parent, count)`. With 0, the table is left as it is, and others point to its rows. */
  readonly count?: Count<Tables> | undefined;
  /** A schema that the rows must fit as well. It may leave columns out. */
  readonly schema?: StandardSchema<unknown, object> | undefined;
  /** Builder steps. They come after those for the table's keys, and so override them. */
  readonly steps?: Steps<Table> | undefined;
}

/**
 * The options of `seed`: its own, and those of `Fake`. `optionals` is `'typical'` by default.
 * @example { count: 100, seed: 1, tables: { teams: 5, members: per('teams', [2, 8]) } }
 */
export interface SeedOptions<Tables = UntypedTables> extends FakeOptions {
  /** The rows for each table that has no count of its own, as far as its keys allow. The default is 10. */
  readonly count?: number | undefined;
  /** `true` first deletes the rows of every table, except those of migrations and those whose own count is 0. */
  readonly reset?: boolean | undefined;
  /** Is told when links had to cross tenants. The default writes to the console. */
  readonly onWarning?: ((message: string) => void) | undefined;
  /** For each table: its count, its steps, or `{ count, schema, steps }`. */
  readonly tables?:
    | {
        readonly [Name in keyof Tables]?:
          Count<Tables> | Steps<Tables[Name]> | TableSettings<Tables, Tables[Name]> | undefined;
      }
    | undefined;
}

export interface DatabaseOptions {
  /** `true` allows a URL whose host is not loopback. */
  readonly allowRemote?: boolean | undefined;
}

/** A database whose catalogue has been read. */
export interface Database<Tables = UntypedTables> {
  /** The foreign keys that are not declared and were inferred from names, as `posts.user_id → users.id`. */
  readonly inferredKeys: readonly string[];
  /**
   * Fills every table with typical rows that point to each other, in one transaction, and gives the new rows.
   * @example const { users } = await db.seed({ count: 100, seed: 1 });
   */
  seed(options?: SeedOptions<Tables>): Promise<{ [Name in keyof Tables]: Row<Tables[Name]>[] }>;
  /**
   * Inserts one row, with only the parents that it needs, and gives it as it is stored.
   * @example const card = await db.create('cards', { title: 'Mine', board_id: board.id });
   */
  create<Name extends keyof Tables & string>(
    table: Name,
    overrides?: Overrides<Tables[Name]>,
  ): Promise<Row<Tables[Name]>>;
  /** Closes the connection that was opened for a URL. A client that was given stays open. */
  close(): Promise<void>;
}
