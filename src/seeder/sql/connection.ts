import { FakeError, messageOf } from '../../errors/fake-error.js';
import type { Fields } from '../../values/records.js';
import type { ColumnDescription, Dialect, TableDescription } from '../tables/description.js';

/** Binds the parameters of a statement. Each call gives a placeholder, so call it in the order of the text. */
export interface Writer {
  value(column: ColumnDescription, value: unknown): string;
  text(text: string): string;
}

export type Statement = (writer: Writer) => string;

export interface Selection {
  readonly table: TableDescription;
  readonly columns: readonly ColumnDescription[];
  readonly where?: Statement | undefined;
  readonly order?: string | undefined;
  /** True for rows that go to the user, and so hold what the user's own query would give. */
  readonly isResult?: boolean | undefined;
}

/** What a reader supplies to reach its database. Each method gives its result, or a promise of it. */
export interface Session {
  readonly dialect: Dialect;
  run(statement: Statement): unknown;
  /** Gives the rows of a query whose columns are `fields`. */
  query(statement: Statement, fields: readonly string[]): unknown;
  select(selection: Selection): unknown;
  /** Inserts rows and gives the selected columns of each. `statement` is that insert, without its `returning`. */
  insert(statement: Statement, rows: readonly Fields[], returning: Selection): unknown;
  /** Within a transaction, this makes a savepoint. */
  transaction(work: (session: Session) => unknown): unknown;
}

/**
 * Work on a database, which yields each driver's result and is given its value. A synchronous driver commits as soon as
 * a transaction's callback returns, so this cannot be an async function.
 */
export type Work<Result = void> = Generator<unknown, Result, unknown>;

/** One way to talk to the databases of all dialects and drivers. A `purpose` completes "could not", for the error. */
export class Connection {
  readonly dialect: Dialect;
  #depth = 0;

  constructor(private readonly session: Session) {
    this.dialect = session.dialect;
  }

  name(name: string): string {
    return quoted(name, this.dialect);
  }

  table(table: Pick<TableDescription, 'name' | 'namespace'>): string {
    return qualified(table, this.dialect);
  }

  *run(purpose: string, statement: Statement | string): Work {
    yield* attempt(purpose, () => this.session.run(typeof statement === 'string' ? () => statement : statement));
  }

  query<Row = Fields>(purpose: string, fields: readonly (keyof Row & string)[], statement: Statement): Work<Row[]> {
    return attempt(purpose, () => this.session.query(statement, fields));
  }

  select(selection: Selection): Work<Fields[]> {
    return attempt(`read "${selection.table.name}"`, () => this.session.select(selection));
  }

  insert(statement: Statement, rows: readonly Fields[], returning: Selection): Work<Fields[]> {
    return attempt(`insert into "${returning.table.name}"`, () => this.session.insert(statement, rows, returning));
  }

  /** Undoes the work if it fails, and leaves the open transaction usable. */
  *inSavepoint<Result>(work: Work<Result>): Work<Result> {
    const name = `fluent_fake_${++this.#depth}`;
    yield* this.run('make a savepoint', `savepoint ${name}`);
    try {
      const result = yield* work;
      yield* this.run('release a savepoint', `release savepoint ${name}`);
      return result;
    } catch (error) {
      try {
        yield* this.run('undo a savepoint', `rollback to savepoint ${name}`);
        yield* this.run('release a savepoint', `release savepoint ${name}`);
      } catch {
        // The transaction has ended, and the first error says why.
      }
      throw error;
    } finally {
      this.#depth--;
    }
  }

  /** Reads outside our own transaction. In PostgreSQL, a query that fails would spoil the user's, so it gets a savepoint. */
  async read<Result>(work: (connection: Connection) => Work<Result>): Promise<Result> {
    return this.dialect === 'postgresql' ? this.inTransaction(work) : perform(work(this));
  }

  async inTransaction<Result>(work: (transaction: Connection) => Work<Result>): Promise<Result> {
    try {
      return (await this.session.transaction((session) => perform(work(new Connection(session))))) as Result;
    } catch (error) {
      throw error instanceof FakeError ? error : refusal('complete the transaction', error);
    }
  }
}

export function quoted(name: string, dialect: Dialect): string {
  const quote = dialect === 'mysql' ? '`' : '"';
  return quote + name.replaceAll(quote, quote + quote) + quote;
}

export function qualified({ name, namespace }: Pick<TableDescription, 'name' | 'namespace'>, dialect: Dialect): string {
  return (namespace === undefined ? [name] : [namespace, name]).map((part) => quoted(part, dialect)).join('.');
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

export function* batchesOf<Item>(items: readonly Item[], most: number): Generator<readonly Item[]> {
  const size = Math.max(1, Math.floor(most));
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}

function isThenable(value: unknown): boolean {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

function* attempt<Result>(purpose: string, send: () => unknown): Work<Result> {
  try {
    return (yield send()) as Result;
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

export function isRefusal(error: unknown): error is FakeError {
  return error instanceof FakeError && error.code === 'INVALID_RESULT';
}
