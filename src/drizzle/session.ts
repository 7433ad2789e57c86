import { entityKind, sql, type SQL } from 'drizzle-orm';
import { FakeError } from '../errors/fake-error.js';
import type { Selection, Session, Statement } from '../seeder/sql/connection.js';
import type { Dialect, TableDescription } from '../seeder/tables/description.js';
import { isObject, type Fields } from '../values/records.js';
import type { Casing } from './describe-table.js';
import { direct, embedded } from './statement.js';

interface Query {
  where(condition: SQL | undefined): Query;
  orderBy(order: SQL): Query;
  execute(): unknown;
  all(): unknown;
}

interface Insert {
  overridingSystemValue(): Insert;
  values(rows: readonly Fields[]): { returning(selection: object): Query };
}

/** What the databases and transactions of every dialect have in common, as far as we use it. */
interface Database {
  readonly _?: { readonly fullSchema?: object; readonly relations?: object };
  /** Only Drizzle 0.x keeps a casing here. */
  readonly dialect?: { readonly casing?: { convert?(key: string): string } };
  select(selection: object): { from(source: object): Query };
  insert(table: object): Insert;
  execute(statement: SQL): PromiseLike<unknown>;
  run(statement: SQL): unknown;
  transaction(work: (transaction: Database) => unknown): unknown;
}

/** The classes of databases are told by their kinds, since their names and exports differ between versions. */
const KINDS: readonly (readonly [RegExp, Dialect])[] = [
  [/^(Base)?Pg(Async)?Database$/, 'postgresql'],
  [/^(Base)?SQLite(Async)?Database$/, 'sqlite'],
  [/^MySql(Async)?Database$/, 'mysql'],
];

/** Reaches a database through Drizzle, so that values are encoded and decoded as the application's are. */
export class DrizzleSession implements Session {
  private constructor(
    private readonly db: Database,
    readonly dialect: Dialect,
  ) {}

  static of(db: unknown, caller: string): DrizzleSession {
    for (let kind: unknown = isObject(db) && db.constructor; kind; kind = Object.getPrototypeOf(kind)) {
      const name = String(Reflect.get(kind as object, entityKind));
      const dialect = KINDS.find(([pattern]) => pattern.test(name))?.[1];
      if (dialect) return new DrizzleSession(db as Database, dialect);
    }
    throw new FakeError(
      'INVALID_ARGUMENT',
      `${caller} needs what drizzle(…) returns for PostgreSQL, SQLite or MySQL, or a transaction, as its first argument`,
    );
  }

  /** The `casing` that the database was opened with. Drizzle keeps only its effect. */
  get casing(): Casing | undefined {
    const name = this.db.dialect?.casing?.convert?.('aB_c');
    return name === 'a_b_c' ? 'snake_case' : name === 'aBC' ? 'camelCase' : undefined;
  }

  /** The `schema` that the database was opened with, or its `relations` in Drizzle 1.0. */
  get schema(): object | undefined {
    const { fullSchema, relations } = this.db._ ?? {};
    return [relations, fullSchema].find((given) => given && Object.keys(given).length > 0);
  }

  checkDialect(name: string, { dialect }: TableDescription): void {
    if (dialect !== this.dialect)
      throw new FakeError('INVALID_ARGUMENT', `"${name}" is a ${dialect} table, but the database is ${this.dialect}`);
  }

  run(statement: Statement): unknown {
    const whole = this.db.dialect?.casing ? direct(statement) : embedded(statement);
    return this.dialect === 'sqlite' ? this.db.run(whole) : this.db.execute(whole);
  }

  query(statement: Statement, fields: readonly string[]): unknown {
    const selection = Object.fromEntries(fields.map((field) => [field, sql`${sql.identifier(field)}`]));
    return this.#rowsOf(this.db.select(selection).from(sql`(${embedded(statement)}) as found`));
  }

  select(selection: Selection): unknown {
    const { table, where, order } = selection;
    const query = this.db
      .select(fieldsOf(selection))
      .from(table.table)
      .where(where && embedded(where));
    return this.#rowsOf(order ? query.orderBy(sql.raw(order)) : query);
  }

  /** Drizzle's own insert takes the place of the statement, since only that decodes what is returned. */
  insert(_statement: Statement, rows: readonly Fields[], returning: Selection): unknown {
    const { table, columns } = returning.table;
    const insert = this.db.insert(table);
    const isOverriding = columns.some(({ key, identity }) => identity?.isStrict && rows[0]?.[key] !== undefined);
    return this.#rowsOf(
      (isOverriding ? insert.overridingSystemValue() : insert).values(rows).returning(fieldsOf(returning)),
    );
  }

  transaction(work: (session: Session) => unknown): unknown {
    return this.db.transaction((transaction) => work(new DrizzleSession(transaction, this.dialect)));
  }

  #rowsOf(query: Query): unknown {
    return this.dialect === 'sqlite' ? query.all() : query.execute();
  }
}

function fieldsOf({ columns }: Selection): object {
  return Object.fromEntries(columns.map(({ key, origin }) => [key, origin]));
}
