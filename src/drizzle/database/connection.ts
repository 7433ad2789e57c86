import { is, type Column, type SQL, type Table } from 'drizzle-orm';
import { MySqlDatabase } from 'drizzle-orm/mysql-core';
import { PgDatabase } from 'drizzle-orm/pg-core';
import { BaseSQLiteDatabase } from 'drizzle-orm/sqlite-core';
import { FakeError, messageOf } from '../../errors/fake-error.js';
import type { Fields } from '../../values/records.js';
import type { Casing, Dialect } from '../tables/description.js';

/** What to read: columns or expressions, by the name that they get in a row. */
export type Selection = Readonly<Record<string, Column | SQL>>;

interface Query {
  getSQL(): SQL;
  execute(): unknown;
  all(): unknown;
}

/** What the databases and transactions of every dialect have in common, as far as we use it. */
interface Database {
  readonly dialect?: { readonly casing?: { convert?(key: string): string } };
  select(selection: Selection): { from(source: Table | SQL): Query & { orderBy(order: SQL): Query } };
  insert(table: Table): { values(row: Fields): { returning(selection: Selection): Query } };
  execute(statement: SQL): PromiseLike<unknown>;
  run(statement: SQL): unknown;
  transaction(work: (transaction: Database) => unknown): unknown;
}

/**
 * Work on a database, which yields each driver's result and is given its value. A synchronous driver commits as soon as
 * a transaction's callback returns, so this cannot be an async function.
 */
export type Work<Result = void> = Generator<unknown, Result, unknown>;

/** One way to talk to the databases of all dialects and drivers. */
export class Connection {
  private constructor(
    private readonly db: Database,
    readonly dialect: Dialect,
  ) {}

  static to(db: unknown): Connection {
    const dialect = dialectOf(db);
    if (dialect) return new Connection(db as Database, dialect);
    throw new FakeError(
      'INVALID_ARGUMENT',
      'seed needs what drizzle(…) returns for PostgreSQL, SQLite or MySQL, or a transaction, as its first argument',
    );
  }

  /** The `casing` that the database was opened with. Drizzle keeps only its effect. */
  get casing(): Casing | undefined {
    const name = this.db.dialect?.casing?.convert?.('aB_c');
    return name === 'a_b_c' ? 'snake_case' : name === 'aBC' ? 'camelCase' : undefined;
  }

  /** `purpose` completes "could not", for the error. */
  *run(purpose: string, statement: SQL): Work {
    yield* attempt(purpose, () => (this.dialect === 'sqlite' ? this.db.run(statement) : this.db.execute(statement)));
  }

  *select<Row = Fields>(purpose: string, selection: Selection, source: Table | SQL, order?: SQL): Work<Row[]> {
    const query = this.db.select(selection).from(source);
    return (yield* attempt(purpose, () => this.#rowsOf(order ? query.orderBy(order) : query))) as Row[];
  }

  /** Runs an insert that ends in `returning`. Drizzle's own builder carries it, so that the values are decoded. */
  *insertReturning(purpose: string, table: Table, statement: SQL, selection: Selection): Work<Fields[]> {
    const query = this.db.insert(table).values({}).returning(selection);
    query.getSQL = () => statement;
    return (yield* attempt(purpose, () => this.#rowsOf(query))) as Fields[];
  }

  async inTransaction(work: (transaction: Connection) => Work): Promise<void> {
    try {
      await this.db.transaction((transaction) => perform(work(new Connection(transaction, this.dialect))));
    } catch (error) {
      throw error instanceof FakeError ? error : refusal('complete the transaction', error);
    }
  }

  #rowsOf(query: Query): unknown {
    return this.dialect === 'sqlite' ? query.all() : query.execute();
  }
}

/** Does the work at once, as far as the driver allows. */
export function perform<Result>(work: Work<Result>): Result | Promise<Result> {
  const resume = (first: IteratorResult<unknown, Result>): Result | Promise<Result> => {
    let step = first;
    while (!step.done && !isThenable(step.value)) step = work.next(step.value);
    if (step.done) return step.value;
    return Promise.resolve(step.value).then(
      (value) => resume(work.next(value)),
      (error) => resume(work.throw(error)),
    );
  };
  return resume(work.next());
}

function dialectOf(db: unknown): Dialect | undefined {
  if (typeof db !== 'object' || db === null || !Object.getPrototypeOf(db)) return undefined;
  if (is(db, PgDatabase)) return 'postgresql';
  if (is(db, BaseSQLiteDatabase)) return 'sqlite';
  return is(db, MySqlDatabase) ? 'mysql' : undefined;
}

function isThenable(value: unknown): boolean {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

function* attempt(purpose: string, send: () => unknown): Work<unknown> {
  try {
    return yield send();
  } catch (error) {
    throw refusal(purpose, error);
  }
}

/** Drizzle wraps the driver's error in one that quotes the statement and every parameter, which hides the reason. */
function refusal(purpose: string, error: unknown): FakeError {
  const cause = (error as Error | undefined)?.cause ?? error;
  const { detail } = (cause ?? {}) as { detail?: unknown };
  const reason = typeof detail === 'string' ? `${messageOf(cause)} (${detail})` : messageOf(cause);
  return new FakeError('INVALID_RESULT', `could not ${purpose}: ${reason}`, { cause });
}
